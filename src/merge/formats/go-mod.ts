import { type GroupOutline, Malformed, type Part, textValue } from '../syntax/outline.js';
import type { Format } from './format.js';
import { contentLines } from './lines.js';

/** What of a directive's arguments names it; the remainder is its value. Any other is named by all of them. */
const NAMES = new Map([
  ['module', /^/],
  ['go', /^/],
  ['toolchain', /^/],
  ['require', /^\s*\S+/],
  ['replace', /^.*?=>/],
  ['godebug', /^.*?=/],
]);

/** `go.mod` and `go.work`: a list of directives, and of blocks of directives with one verb. */
export const goMod: Format = {
  name: 'go.mod',
  outline(source) {
    const root: Part[] = [];
    let block: { verb: string; outline: GroupOutline } | undefined;
    for (const line of contentLines(source, /^\s*\/\//)) {
      const text = line.text.replace(/(?<!\s)\s*\/\/.*/, '');
      const [start, end] = [line.start, line.start + text.length];
      const verb = /^[a-z]+(?=[\s(])/.exec(text)?.[0];
      if (block && text === ')') {
        block.outline.closing = [start, end];
        block = undefined;
      } else if (block) {
        block.outline.parts.push(directive(block.verb, text, start, start));
      } else if (!verb) {
        throw new Malformed('A line must start with a directive, such as require.', start);
      } else if (text.endsWith('(')) {
        block = { verb, outline: { kind: 'list', parts: [], inner: end } };
        const head: Part['head'] = [start, start + verb.length];
        root.push({ path: [verb], head, value: block.outline, identity: { kind: `${verb} (`, firm: true } });
      } else {
        root.push(directive(verb, text.slice(verb.length), start, start + verb.length));
      }
    }
    if (block) throw new Malformed('A closing ) is missing.', source.length);
    return { kind: 'list', parts: root };
  },
};

function directive(verb: string, words: string, start: number, wordsStart: number): Part {
  const naming = NAMES.get(verb)?.exec(words)?.[0] ?? words;
  const plain = (text: string) => text.trim().replaceAll('"', '').replace(/\s+/g, ' ');
  return {
    path: [verb, plain(naming)],
    head: [start, wordsStart + naming.length],
    value: textValue(plain(words.slice(naming.length)), wordsStart + words.length),
    identity: { kind: verb, name: plain(naming), firm: true },
  };
}
