import { type Data, type DataMap, isDataMap, own } from '../../tree/data.js';

/** Keys from the root down. An item of a list goes by its identity, as `{ name: 'API' }`, since its index may change. */
export type Address = (string | DataMap)[];

/** Keys and indexes from the root down. */
export type Path = (string | number)[];

/** `add` a key, `append` an item to a list, `fill` an empty value, or `set` a value that was another. */
export type Step = { do: 'add' | 'append' | 'fill' | 'set'; at: Address; data: Data };

export interface DataRules {
  /** The key that identifies the maps in a list. */
  key?: string;
  /** A text counts as a list of one. */
  textIsList: boolean;
  /** What a text in the list at these keys goes by, if not by its spelling. */
  nameOf?(text: string, keys: string[]): string;
  /** Whether a value that was added stands for whatever is in its place, as that of a secret does. */
  standsForAny?(value: string): boolean;
}

export function equal(a: Data | undefined, b: Data | undefined): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return a === b || Object.is(a, b);
  if (Array.isArray(a) !== Array.isArray(b) || Object.keys(a).length !== Object.keys(b).length) return false;
  return Object.entries(a).every(([key, value]) => equal(value, own(b as DataMap, key)));
}

const isEmpty = (data: Data) =>
  data === null || data === '' || (typeof data === 'object' && Object.keys(data).length === 0);

export function listOf(data: Data, { textIsList }: DataRules): Data[] | undefined {
  if (Array.isArray(data)) return data;
  return textIsList && typeof data === 'string' ? [data].filter(Boolean) : undefined;
}

function identityOf(item: Data, { key }: DataRules): DataMap | undefined {
  const value = key !== undefined && isDataMap(item) ? own(item, key) : undefined;
  return value === undefined ? undefined : { [key as string]: value };
}

function indexOf(items: Data[], identity: DataMap): number {
  const fits = (item: DataMap) => Object.entries(identity).every(([key, value]) => equal(own(item, key), value));
  return items.findIndex((item) => isDataMap(item) && fits(item));
}

/** What it takes for `present` to hold all of `wanted`. */
export function stepsTo(present: Data, wanted: Data, rules: DataRules, at: Address = []): Step[] {
  if (equal(present, wanted)) return [];
  if (isDataMap(present) && isDataMap(wanted)) {
    return Object.entries(wanted).flatMap(([key, data]) => {
      const value = own(present, key);
      return value === undefined ? [{ do: 'add', at: [...at, key], data }] : stepsTo(value, data, rules, [...at, key]);
    });
  }
  const items = listOf(present, rules);
  if (items && Array.isArray(wanted)) {
    return wanted.flatMap((data) => {
      const identity = identityOf(data, rules);
      const twin = identity && items[indexOf(items, identity)];
      if (identity && twin) return stepsTo(twin, data, rules, [...at, identity]);
      const keys = at.filter((key) => typeof key === 'string');
      const named = (item: Data) => (typeof item === 'string' && rules.nameOf ? rules.nameOf(item, keys) : item);
      return items.some((item) => equal(named(item), named(data))) ? [] : [{ do: 'append', at, data }];
    });
  }
  if (rules.textIsList && equal(present, [wanted])) return [];
  return [
    { do: present === null && typeof wanted === 'object' && !isEmpty(wanted) ? 'fill' : 'set', at, data: wanted },
  ];
}

export function locate(root: Data, at: Address): { path: Path; value: Data } | undefined {
  const path: Path = [];
  let value: Data | undefined = root;
  for (const step of at) {
    const key: string | number = typeof step === 'string' ? step : Array.isArray(value) ? indexOf(value, step) : -1;
    if (typeof key === 'string') value = isDataMap(value) ? own(value, key) : undefined;
    else value = Array.isArray(value) ? value[key] : undefined;
    path.push(key);
  }
  return value === undefined ? undefined : { path, value };
}

/**
 * The paths to remove, last first, so that `present` no longer holds `added`: `[path]` itself if nothing else is in it.
 * Gives `undefined` where a value that was added has been changed.
 */
export function pathsOf(present: Data, added: Data, rules: DataRules, path: Path): Path[] | undefined {
  if (equal(present, added) || (rules.textIsList && equal([present], added))) return [path];
  if (typeof added === 'string' && rules.standsForAny?.(added)) return [path];
  if (present === null && typeof added === 'object') return [path];
  if (isDataMap(present) && isDataMap(added)) {
    const found = Object.entries(added).map(([key, data]) => {
      const value = own(present, key);
      return value === undefined ? [] : pathsOf(value, data, rules, [...path, key]);
    });
    return found.every((paths) => paths !== undefined) ? orWhole(found.flat(), Object.keys(present).length) : undefined;
  }
  const items = listOf(present, rules);
  const indexes = items && Array.isArray(added) ? indexesOf(items, added, rules) : undefined;
  return (
    items &&
    indexes &&
    orWhole(
      indexes.map((index) => [...path, index]),
      items.length,
    )
  );

  function orWhole(paths: Path[], size: number): Path[] {
    return paths.filter((each) => each.length === path.length + 1).length === size ? [path] : paths;
  }
}

/** Where the added items are in a list, last first; `undefined` if one is there by its identity but has been changed. */
export function indexesOf(items: Data[], added: Data[], rules: DataRules): number[] | undefined {
  const indexes: number[] = [];
  for (const data of added) {
    const index = items.findLastIndex((item, place) => !indexes.includes(place) && equal(item, data));
    const identity = identityOf(data, rules);
    if (index >= 0) indexes.push(index);
    else if (identity && indexOf(items, identity) >= 0) return undefined;
  }
  return indexes.sort((a, b) => b - a);
}

export function describeAddress(at: Address): string {
  return at.map((step) => (typeof step === 'string' ? step : Object.values(step).join())).join('.') || 'The file';
}
