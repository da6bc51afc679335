import { type Data, isDataMap } from '../../tree/data.js';
import { printed } from '../syntax/nodes.js';
import { type GroupOutline, type Outline, type Part, textValue } from '../syntax/outline.js';
import { type Format, indentUnit, type Writer } from './format.js';
import { afterBackslash, contentLines, type Line, lineItems } from './lines.js';

/** Comments right below a section's last line are its own, if a blank line parts them from the next header. */
export const SECTION_TRAILER = /(?:\n[ \t]*[#;][^\n]*)+(?=\n[ \t]*(?:\n|$))/y;

/**
 * With `python`, as `configparser` reads it: `:` may stand for `=`, and a line that is indented deeper than
 * its key continues the value. Otherwise each line stands alone, as in `.npmrc` or git's settings.
 */
export function ini(python: boolean): Format {
  return {
    name: 'INI',
    outline(source) {
      const root: GroupOutline = { kind: 'map', parts: [] };
      const lines = contentLines(source, /^\s*[#;]/);
      let section = root;
      for (let index = 0; index < lines.length; ) {
        const line = lines[index++] as Line;
        const name = sectionName(line.text);
        if (name !== undefined) {
          section = { kind: 'map', parts: [], trailer: SECTION_TRAILER };
          root.parts.push({
            path: [name],
            head: [line.start, line.start + name.length + 2],
            value: section,
            section: true,
          });
          continue;
        }
        const separator = line.text.search(python ? /[=:]/ : /=/);
        const first = index;
        while (python && separator >= 0 && (lines[index]?.indent ?? 0) > line.indent) index++;
        section.parts.push(pair(line, separator, lines.slice(first, index), source));
      }
      return root;
    },
    asList: python
      ? (value, indent) => {
          const text = value.text.trimStart();
          const inner = `${indent}    `;
          const entries = text
            ? [{ path: [], lead: `\n${inner}`, head: '', value: { ...value, text }, pad: '', tail: '' }]
            : [];
          const hug = text ? value.text.slice(0, -text.length) : undefined;
          const bare = { open: '', note: '', rest: '', close: '', commas: false, trailingComma: false };
          return printed({ kind: 'list', entries, hug, indent: inner, ...bare });
        }
      : undefined,
    writer: (text) => writer(text, python),
  };
}

/** A name may hold brackets, so it runs to the last `]` before any comment. */
function sectionName(line: string): string | undefined {
  if (!line.startsWith('[')) return undefined;
  const comment = line.search(/(?<=\]|\][ \t]{1,80})[#;]/);
  const end = line.lastIndexOf(']', comment === -1 ? line.length : comment);
  return end > 1 ? line.slice(1, end) : undefined;
}

function pair({ text, start, end }: Line, separator: number, continued: Line[], source: string): Part {
  if (separator === -1)
    return { path: [text], head: [start, end], value: { kind: 'scalar', end, data: null, meaning: 'null' } };
  const first = text.slice(separator + 1).trim();
  const items = first ? [{ text: first, start: end - first.length, end, indent: 0 }, ...continued] : continued;
  const value: Outline =
    continued.length > 0 ? { kind: 'list', parts: lineItems(items, source, afterBackslash) } : textValue(first, end);
  return { path: [text.slice(0, separator).trim()], head: [start, start + separator + 1], value };
}

function writer(text: string, python: boolean): Writer {
  const unit = python ? indentUnit(text, '    ') : '';
  const space = /^[ \t]*[^\s#;=[]+( ?)=/m.exec(text)?.[1] ?? ' ';
  const value = (data: Data, indent: string) => {
    if (Array.isArray(data)) return data.map((item) => `\n${indent}${unit}${item}`).join('');
    return data === '' || data === null ? '' : `${space}${data}`;
  };
  const line = (key: string, data: Data, indent = '') =>
    data === null ? key : `${key}${space}=${value(data, indent)}`;

  const stored = (data: Data, depth = 0): Data | undefined => {
    if (isDataMap(data)) {
      const members = Object.entries(data).map(([key, each]) => [key, stored(each, depth + 1)]);
      return depth < 2 && members.every(([, each]) => each !== undefined) ? Object.fromEntries(members) : undefined;
    }
    if (data === null) return null;
    const items = [data].flat();
    if (depth === 0 || items.some((item) => typeof item === 'object')) return undefined;
    const lines = items
      .flatMap((item) => String(item).split('\n'))
      .map((item) => item.trim())
      .filter(Boolean);
    if (lines.length === 0 || (lines.length === 1 && !Array.isArray(data))) return lines[0] ?? '';
    return python ? lines : undefined;
  };

  return {
    unit,
    stored,
    value: (data, { indent }) => value(data, indent),
    entry([key], data, { indent }) {
      if (key === undefined) return { text: String(data) };
      if (!isDataMap(data)) return { text: line(key, data, indent) };
      const lines = Object.entries(data).map(([inner, each]) => line(inner, each));
      return { text: [`[${key}]`, ...lines].join('\n'), section: true };
    },
  };
}
