import { checkNesting, fail } from '../budget.js';
import { numeric } from '../compare.js';
import { floatText, joinText, repr } from '../print.js';
import { sortBy } from '../python/collection-methods.js';
import { isoText } from '../python/datetime.js';
import { replaceEach } from '../python/markup.js';
import { repeatText } from '../python/strings.js';
import { Dict, Float, HostObject, sequence, text, typeName, Undefined, type Value } from '../values.js';

export interface JsonOptions {
  indent?: number | string;
  sortKeys?: boolean;
  /** Default: true. */
  ensureAscii?: boolean;
  /** Between items, and after a key. */
  separators?: readonly [string, string];
  /** Writes other objects as their items or their text, where Python's `json` refuses them. */
  anyObject?: boolean;
}

/** Python's `json.dumps`. */
export function writeJson(root: Value, options: JsonOptions = {}): string {
  const { indent, sortKeys, ensureAscii = true } = options;
  const [comma, colon] = options.separators ?? [indent === undefined ? ', ' : ',', ': '];
  const step = typeof indent === 'number' ? repeatText(' ', indent) : indent;
  const quote = (content: string) =>
    `"${replaceEach(content, ensureAscii ? /[^ -~]|["\\]/g : /[^ -\uffff]|["\\]/g, escapeUnit)}"`;

  function enclose<T>(brackets: string, items: readonly T[], depth: number, print: (item: T) => string): string {
    if (items.length === 0) return brackets;
    const newline = (level: number) => (step === undefined ? '' : `\n${repeatText(step, level)}`);
    return (
      brackets[0] +
      newline(depth + 1) +
      joinText(items, comma + newline(depth + 1), print) +
      newline(depth) +
      brackets[1]
    );
  }

  function write(value: Value, depth: number): string {
    checkNesting(depth);
    const content = text(value);
    if (content !== undefined) return quote(content);
    if (value instanceof Dict) {
      const entries = sortKeys ? sortBy(value.entries(), ([key]) => key) : value.entries();
      return enclose(
        '{}',
        entries,
        depth,
        ([key, item]) => quote(text(key) ?? scalar(key)) + colon + write(item, depth + 1),
      );
    }
    const table = options.anyObject && value instanceof HostObject ? value.table : undefined;
    const items = table ? table.iterate?.() : sequence(value);
    if (items) return enclose('[]', items, depth, (item) => write(item, depth + 1));
    return table?.str ? quote(isoText(value) ?? table.str()) : scalar(value);
  }

  return write(root, 0);
}

function escapeUnit(unit: string): string {
  return unit < '\x7f' ? JSON.stringify(unit).slice(1, -1) : `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

function scalar(value: Value): string {
  if (value === null || typeof value === 'boolean') return String(value);
  if (value instanceof Float) return Number.isFinite(value.value) ? floatText(value.value) : String(value.value);
  if (value instanceof Undefined) value.fail();
  return numeric(value) === undefined ? fail(`JSON cannot hold a value of type ${typeName(value)}.`) : repr(value);
}
