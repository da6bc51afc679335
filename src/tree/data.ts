/** What JSON can hold. */
export type Data = string | number | boolean | null | Data[] | DataMap;

export interface DataMap {
  [key: string]: Data;
}

export function isDataMap(value: unknown): value is DataMap {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A map's own value for a key, so that `constructor` is a name like any other. */
export function own<T>(map: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return map && Object.hasOwn(map, key) ? map[key] : undefined;
}

/** A copy of plain data in which each string is what `revise` gives for it and for the keys that lead to it. */
export function mapStrings<T>(value: T, revise: (text: string, keys: string[]) => string, keys: string[] = []): T {
  if (typeof value === 'string') return revise(value, keys) as T;
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value).map(([key, each]) => [key, mapStrings(each, revise, [...keys, key])]);
  return (Array.isArray(value) ? entries.map(([, each]) => each) : Object.fromEntries(entries)) as T;
}
