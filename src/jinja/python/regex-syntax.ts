import { fail } from '../budget.js';
import { spaces } from './characters.js';

export interface Translation {
  source: string;
  flags: string;
  groups: number;
  /** The matching time grows with the text's length to at most this power. */
  degree: number;
}

const deepestGroup = 50;
const token =
  /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|0[0-7]{0,2}|[0-3][0-7]{2}|\d\d?|.)|\(\?(?:#[^)]*\)|P<\w+>|P=\w+\)|<?[=!]|[:>])|\{(?:\d+|\d*,\d*)\}|./suy;

/** Rewrites a pattern of Python's `re` for JavaScript. `given` holds the letters of its flags. */
export function translatePattern(pattern: string, given: string): Translation {
  const [lead = ''] = /^(?:\(\?[aimsux]+\))*/.exec(pattern) ?? [];
  const has = (flag: string) => (given + lead).includes(flag);
  const word = has('a') ? '\\w' : '\\p{L}\\p{N}_';
  const sets: Record<string, string> = { w: word, d: has('a') ? '\\d' : '\\p{Nd}', s: has('a') ? '\\t-\\r ' : spaces };
  const edge = `(?:(?<=[${word}])(?![${word}])|(?<![${word}])(?=[${word}]))`;
  const plain = new Map([
    ['.', has('s') ? '[^]' : '[^\\n]'],
    ['^', has('m') ? '(?<![^\\n])' : '^'],
    ['$', has('m') ? '(?![^\\n])' : '(?=\\n?$)'],
    ['\\A', '^'],
    ['\\Z', '$'],
    ['\\b', edge],
    ['\\B', `(?!${edge}|^$)`],
  ]);
  let at = lead.length;
  const next = () => {
    token.lastIndex = at;
    const [found = ''] = token.exec(pattern) ?? [];
    at += found.length;
    return found;
  };

  function characterClass(): string {
    const negated = pattern[at] === '^';
    if (negated) at++;
    let members = '';
    const excluded: string[] = [];
    for (const start = at; pattern[at] !== ']' || at === start; ) {
      if (at >= pattern.length) fail('a "[" is never closed');
      const isFirst = at === start;
      const item = '({'.includes(pattern[at] as string) ? (pattern[at++] as string) : next();
      if (/^\\[WDS]$/.test(item)) excluded.push(`[^${sets[item.slice(1).toLowerCase()]}]`);
      else if (/^\\[wds]$/.test(item)) members += sets[item.slice(1)];
      else if (item === '-' && !isFirst && pattern[at] !== ']') members += '-';
      else members += item === '\\b' ? '\\x08' : literal(item);
    }
    at++;
    if (excluded.length === 0) return `[${negated ? '^' : ''}${members}]`;
    const any = [`[${members}]`, ...excluded].join('|');
    return negated ? `(?:(?!${any})[^])` : `(?:(?=${any})[^])`;
  }

  let [source, groups, open, degree, previous] = ['', 0, 0, 1, ''];
  for (let item = next(); item !== ''; item = next()) {
    if (item.startsWith('(?#') || (has('x') && /^\s$/.test(item))) continue;
    if (has('x') && item === '#') {
      while (at < pattern.length && pattern[at] !== '\n') at++;
      continue;
    }
    if (item === '(?>' || (item === '(' && pattern[at] === '?') || (item === '+' && /^[*+?]$|^\{./.test(previous))) {
      fail('atomic groups, possessive repeats, conditions and flags for a part are not supported');
    }
    const repeats = /^[*+?]$|^\{./.test(item);
    if (repeats || item === '|') degree += previous === ')' && item !== '?' && item !== '|' ? Infinity : 1;
    if (item === '(' || item.startsWith('(?P<')) groups++;
    open += item === ')' ? -1 : Number(item.startsWith('(') && !item.endsWith(')'));
    if (open > deepestGroup) fail(`groups are nested more than ${deepestGroup} levels deep`);
    if (item === '[') source += characterClass();
    else if (plain.has(item)) source += plain.get(item);
    else if (/^\\[wds]$/i.test(item)) source += `[${item < '\\a' ? '^' : ''}${sets[item.slice(1).toLowerCase()]}]`;
    else if (item.startsWith('(?P=')) source += `\\k<${item.slice(4, -1)}>`;
    else if (/^\\[1-9]\d?$/.test(item)) source += `(?:${item})`;
    else if (repeats || /^[()|]/.test(item)) source += item.replace('(?P<', '(?<').replace('{,', '{0,');
    else source += literal(item);
    previous = item;
  }
  return { source, flags: has('i') ? 'giu' : 'gu', groups, degree };
}

export const controlEscapes: Record<string, string> = { a: '\x07', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

/** One character, in a form that means only itself anywhere in a pattern. */
function literal(item: string): string {
  if (/^\w$/.test(item)) return item;
  let code = item.codePointAt(0) as number;
  if (item.startsWith('\\')) {
    const body = item.slice(1);
    if (/^[xuU]./.test(body)) code = Number.parseInt(body.slice(1), 16);
    else if (/^[0-7]+$/.test(body)) code = Number.parseInt(body, 8);
    else if (/^[a-zA-Z\d]|^$/.test(body) && !controlEscapes[body]) fail(`${item} is not an escape`);
    else code = (controlEscapes[body] ?? body).codePointAt(0) as number;
  }
  return `\\u{${code.toString(16)}}`;
}
