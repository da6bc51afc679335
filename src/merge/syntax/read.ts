import type { Format } from '../formats/format.js';
import type { Node } from './nodes.js';
import { buildTree, Malformed } from './outline.js';

export interface Problem {
  message: string;
  line?: number;
}

export interface Reading {
  /** Missing if the text cannot be read at all. */
  root?: Node;
  /** Comes with a root where the text is readable but breaks a rule, such as a comment in plain JSON. */
  problem?: Problem;
  /** Each key that stands twice in one map, by its dotted path, with a function for the line of its second use. */
  repeats: Map<string, () => number>;
}

/** Reads a text whose lines all end with `\n`. */
export function read(format: Format, text: string): Reading {
  const source = `\n${text}`;
  const lineAt = (offset: number) => Math.max(1, source.slice(0, Math.min(offset, text.length)).split('\n').length - 1);
  const problemOf = ({ message, offset }: Malformed) => ({ message, line: lineAt(offset) });
  try {
    const { root, repeats } = buildTree(source, format.outline(source), format.comment);
    const fault = format.strictFault?.(source);
    const counted = repeats.filter(({ path }) => path.at(-1) !== format.repeatableKey).reverse();
    return {
      // Nothing is edited through a tree that does not spell its source.
      root: root.text === source ? root : { kind: 'scalar', text: source, data: text, meaning: text },
      problem: fault && problemOf(fault),
      repeats: new Map(counted.map(({ path, offset }) => [path.join('.'), () => lineAt(offset)])),
    };
  } catch (error) {
    if (error instanceof Malformed) return { problem: problemOf(error), repeats: new Map() };
    // The parsers recurse, so extreme nesting exhausts the stack before its depth can be checked.
    if (error instanceof RangeError)
      return { problem: { message: 'The data is nested too deeply.' }, repeats: new Map() };
    throw error;
  }
}

/** The file's text for a root node. */
export function textOf(root: Node): string {
  return root.text.replace(/^\n/, '');
}
