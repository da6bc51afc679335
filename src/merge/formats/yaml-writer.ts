import { type Data, isDataMap } from '../../tree/data.js';
import { indentUnit, WIDTH, type Writer } from './format.js';
import { yamlLibrary } from './libraries.js';

export function writer(text: string): Writer {
  const unit = indentUnit(text.replace(/^ *- .*\n(?: +[^\s-].*\n)*/gm, ''), '  ');
  const count = (pattern: RegExp) => text.match(pattern)?.length ?? 0;
  const options = {
    indent: unit.length,
    indentSeq: !/^( *)[^\s#-].*:\n\1- /m.test(text),
    singleQuote: count(/[:-] '/g) > count(/[:-] "/g) ? true : null,
    lineWidth: 0,
    aliasDuplicateObjects: false,
    // Many readers still take `no` for false and `22:22` for a number.
    compat: 'yaml-1.1',
  } as const;
  const block = (data: Data, indent: string) =>
    yamlLibrary()
      .stringify(data, options)
      .replace(/\n$/, '')
      .replace(/\n(?=[^\n])/g, `\n${indent}`);
  const flow = (data: Data): string => {
    if (Array.isArray(data)) return `[${data.map(flow).join(', ')}]`;
    if (isDataMap(data)) {
      const members = Object.entries(data).map(([key, value]) => `${flow(key)}: ${flow(value)}`);
      return members.length > 0 ? `{ ${members.join(', ')} }` : '{}';
    }
    return typeof data === 'string' && /[\n,[\]{}]/.test(data) ? JSON.stringify(data) : block(data, '');
  };

  return {
    unit,
    breaks: (_, width) => width > WIDTH,
    value(data, { group, indent }) {
      if (!group) return block(data, '');
      if (group.commas) return (group.kind === 'map' ? ' ' : '') + flow(data);
      return group.kind === 'map' ? block({ k: data }, indent).slice(2) : block([data], indent).slice(1);
    },
    entry([key], data, { group, indent }) {
      if (group?.commas) return { text: (key === undefined ? '' : `${flow(key)}: `) + flow(data) };
      return { text: block(key === undefined ? [data] : { [key]: data }, indent) };
    },
  };
}
