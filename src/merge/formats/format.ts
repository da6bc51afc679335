import type { Data } from '../../tree/data.js';
import type { Entry, Group, Scalar } from '../syntax/nodes.js';
import type { Malformed, Outline } from '../syntax/outline.js';

export interface Format {
  name: 'JSON' | 'YAML' | 'TOML' | 'INI' | '.env' | 'XML' | '.properties' | 'go.mod' | 'lines';
  /** What the entries of the root are. Of `ignores` and `rules`, the last one that matches a path counts. */
  items?: 'requirements' | 'ignores' | 'rules';
  /** Throws `Malformed`. The source is the file's text after one more `\n`. */
  outline(source: string): Outline;
  /** A sticky pattern for a comment between brackets. */
  comment?: RegExp;
  /** A quick test that may show a text to be valid and free of repeated keys, so that it need not be read. */
  isPlainlySound?(text: string): boolean;
  /** A fault that `outline` reads past. */
  strictFault?(source: string): Malformed | undefined;
  /** A key that may stand several times in one map. */
  repeatableKey?: string;
  /** For a format in which a value of one line is also a list of one. `indent` is that of its key. */
  asList?(value: Scalar, indent: string): Group;
  /** The same format with a list of documents for its root, if any of the texts has several. */
  asStream?(texts: string[]): Format | undefined;
  /** What stands between the documents of such a list. */
  separator?: string;
  /** Strings may stand in single or double quotes, and with `optional` in none. */
  quotes?: 'required' | 'optional';
  folding?: Folding;
  /** Writes new data in the manner of the given text. Lists of lines have none. */
  writer?(text: string): Writer;
}

/** Tells from lines alone where entries start, so that runs of them can be left out of a long text unread. */
export interface Folding {
  /** How deep the line lies: equal for the first lines of one group's entries. A blank line or a comment has none. */
  depthOf(line: string): number | undefined;
  startsEntry(line: string): boolean;
  /** For a line that holds a key and all of its plain value: the line without that value. */
  frameOf(line: string): string | undefined;
  /** Whether a run of lines is whole entries that nothing outside of it depends on. */
  isWhole(run: string): boolean;
  /** An entry with this name that can stand where the line does. */
  standIn(line: string, name: string): string;
}

export interface Writer {
  /** One level of indentation. */
  unit: string;
  /** The data as the format gives it back, or `undefined` if it cannot hold it. */
  stored?(data: Data): Data | undefined;
  /** The text of a value that follows its key or dash, with the space before it. */
  value(data: Data, place: Place): string;
  /** The text of a new entry, from its first character. `path` is empty in a list. */
  entry(path: string[], data: Data, place: Place): { text: string; section?: boolean };
  /** Whether new data at `path` below a section gets a header of its own. */
  wantsSection?(section: Entry, path: string[], data: Data): boolean;
  /** Whether a group on one line is broken into several once it is this wide. */
  breaks?(group: Group, width: number): boolean;
  /** Whether the map with these keys from the root keeps its keys sorted. */
  sorts?(keys: string[]): boolean;
}

/** Where new text goes. */
export interface Place {
  /** The group that gets it; none for the root itself. */
  group?: Group;
  /** The keys from the root down to that group. */
  keys: string[];
  /** Of the group's entries. */
  indent: string;
  /** It shares its line with its neighbours. */
  inline: boolean;
  /** The width of what stands before and after it on its line. */
  used: number;
}

/** The line width of Prettier and Biome. */
export const WIDTH = 80;

/** The indentation of the first indented line. */
export function indentUnit(text: string, usual: string): string {
  return /^([ \t]+)[^\s*#]/m.exec(text)?.[1] ?? usual;
}

export function indentOf(line: string): string {
  return line.slice(0, line.length - line.trimStart().length);
}

export function widthOf(text: string): number {
  return text.replaceAll('\t', '  ').length;
}
