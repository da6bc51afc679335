/** The value under `key`, made and stored if there is none. */
export function cached<K, T>(cache: Map<K, T>, key: K, make: () => NoInfer<T>): T {
  let value = cache.get(key);
  if (value === undefined) {
    value = make();
    cache.set(key, value);
  }
  return value;
}
