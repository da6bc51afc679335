/** Variables as JSON, which keeps `19.0` a float and `10` in its place. */
export const sample = `{"s": "Hello big World", "n": 7, "f": 19.0, "z": null, "xs": [3, 1, 2], "d": {"b": 1, "10": "x", "items": 5},
  "ps": [{"name": "Ann", "age": 31}, {"name": "bob", "age": 4}, {"name": "ann", "age": 31}]}`;
