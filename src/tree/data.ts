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
