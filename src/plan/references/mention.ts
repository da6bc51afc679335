/** Words in a text that may name another file of the project. */
export interface Mention {
  start: number;
  end: number;
  /** What it says, as a path with `/`. */
  path: string;
  /** `relative` to the file's folder, below one of the `roots`, or either with dots as in Python. */
  style: 'relative' | 'rooted' | 'dotted' | 'dotted-relative';
  /** The folders that it may start from, the likeliest first. */
  roots: string[];
  /** It stays as it is written, as does a name in `from package import name`, which is no module in most cases. */
  member?: boolean;
}
