import { checkNesting, spend } from '../budget.js';
import { numeric } from '../compare.js';
import { joinText, repr } from '../print.js';
import { lengthOf, splitLines } from '../python/characters.js';
import { sortBy } from '../python/collection-methods.js';
import { iterate } from '../python/iterate.js';
import { Dict, sequence, Tuple, typeName, type Value } from '../values.js';

const width = 80;

/** Python's `pprint.pformat`: sorted keys, and one item a line wherever a value does not fit on one. */
export function prettyPrint(value: Value): string {
  return layOut(sorted(value, 0), 0, 0, true);
}

function sorted(value: Value, depth: number): Value {
  checkNesting(depth);
  spend(2);
  if (value instanceof Dict) {
    // Keys of different types cannot be compared, and go by the type's name.
    const entries = sortBy(value.entries(), ([key]) => [numeric(key) === undefined ? typeName(key) : 'int', key]);
    return new Dict(entries.map(([key, item]) => [key, sorted(item, depth + 1)]));
  }
  if (!sequence(value) || (value instanceof Tuple && value.fields)) return value;
  const items = iterate(value).map((item) => sorted(item, depth + 1));
  return value instanceof Tuple ? new Tuple(items) : items;
}

/** `column` is where the value starts, and `after` how many characters follow its last line. */
function layOut(value: Value, column: number, after: number, isTop = false): string {
  const flat = repr(value);
  if (column + lengthOf(flat) + after <= width) return flat;
  if (typeof value === 'string') return layOutText(value, isTop ? 1 : column, isTop ? 1 : after, isTop);
  const items = value instanceof Dict ? value.entries() : sequence(value)?.map((item) => [undefined, item] as const);
  if (!items || (value instanceof Tuple && value.fields)) return flat;
  const closer = value instanceof Tuple && items.length === 1 ? ',)' : flat.slice(-1);
  const lines = joinText([...items.entries()], `,\n${' '.repeat(column + 1)}`, ([index, [key, item]]) => {
    const label = key === undefined ? '' : `${repr(key)}: `;
    return label + layOut(item, column + 1 + lengthOf(label), index === items.length - 1 ? after + closer.length : 1);
  });
  return flat[0] + lines + closer;
}

/** A long string becomes adjacent literals, cut at line ends and after spaces. */
function layOutText(text: string, column: number, after: number, isTop: boolean): string {
  spend(text.length);
  const literals: string[] = [];
  const lines = splitLines(text, true);
  for (const [row, line] of lines.entries()) {
    const words = line.match(/\S+\s*|\s+/g) ?? [];
    let current = '';
    for (const [index, word] of words.entries()) {
      const room = width - column - (row === lines.length - 1 && index === words.length - 1 ? after : 0);
      if (current !== '' && lengthOf(repr(current + word)) > room) {
        literals.push(current);
        current = '';
      }
      current += word;
    }
    literals.push(current);
  }
  if (literals.length <= 1) return repr(text);
  const joined = joinText(literals, `\n${' '.repeat(column)}`, repr);
  return isTop ? `(${joined})` : joined;
}
