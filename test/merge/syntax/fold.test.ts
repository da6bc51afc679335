import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatOf } from '../../../src/merge/formats/format-of.js';
import { takeSide } from '../../../src/merge/markers.js';
import { fold } from '../../../src/merge/syntax/fold.js';
import { merge, merged } from '../support.js';

const COUNT = 260;
const lines = (records, write) => records.map(write).join('');

// biome-ignore format: one format a line reads as a table
const WRITERS = {
  'map.yml': (all) => `top:\n${lines(all, ({ id, a, b }) => `  ${id}:\n    a: ${a}\n    b: ${b}\n`)}`,
  'list.yml': (all) => `top:\n${lines(all, ({ id, a, b }) => `# On ${id}\n- id: ${id}\n  a: ${a}\n  b: ${b}\n`)}end: 1\n`,
  'documents.yml': (all) => lines(all, ({ id, a, b }) => `---\nid: ${id}\na: ${a}\nb: ${b}\n`),
  'map.json': (all) => `${JSON.stringify(Object.fromEntries(all.map(({ id, ...rest }) => [id, rest])), null, 2)}\n`,
  'list.json': (all) => `${JSON.stringify({ all }, null, '\t')}\n`,
  'a.xml': (all) => `<r>\n${lines(all, ({ id, a, b }) => `  <e id="${id}">\n    <a>${a}</a>\n    <b>${b}</b>\n  </e>\n`)}</r>\n`,
  'a.plist': (all) => `<plist>\n<dict>\n${lines(all, ({ id, a, b }) => `\t<key>${id}</key>\n\t<dict>\n\t\t<key>a</key><string>${a}</string>\n\t\t<key>b</key><string>${b}</string>\n\t</dict>\n`)}</dict>\n</plist>\n`,
  'uv.lock': (all) => lines(all, ({ id, a, b }) => `[[package]]\nname = "${id}"\na = "${a}"\nb = "${b}"\n\n`),
};

/** The user changes each chosen record's `a` and the template its `b`. Both may add a record after it. */
function records(mine = [], template = []) {
  return Array.from({ length: COUNT }, (_, at) => {
    const [isMine, isTheirs] = [mine.includes(at), template.includes(at)];
    const added = (id, is) => (is && at % 2 === 0 ? [{ id: `r${at}${id}`, a: id, b: id }] : []);
    return [
      { id: `r${at}`, a: isMine ? 'm' : 'x', b: isTheirs ? 't' : 'x' },
      ...added('m', isMine),
      ...added('t', isTheirs),
    ];
  }).flat();
}

describe.each(Object.entries(WRITERS))('a long %s', (path, write) => {
  test('is read only where it differs', () => {
    const texts = { base: write(records()), mine: write(records([90])), template: write(records([], [90, 200])) };
    const folded = fold(formatOf(path, '').folding, texts);
    expect(folded.texts.base.length).toBeLessThan(texts.base.length / 8);
    expect(folded.unfold(folded.texts.mine)).toContain('r90m');
    expect(folded.unfold(folded.texts.template).split('\n')).toHaveLength(texts.template.split('\n').length);
  });

  test('merges wherever the changes are', () => {
    const places = fc.array(fc.nat(COUNT - 1), { maxLength: 4 });
    const property = fc.property(places, places, places, (own, theirs, shared) => {
      const [mine, template] = [own.concat(shared), theirs.concat(shared)];
      const text = merged(path, write(records()), write(records(mine)), write(records([], template)));
      expect(text).toBe(write(records(mine, template)));
    });
    fc.assert(property, { seed: 1, numRuns: 8 });
  });

  test('merges a new value in every other record', () => {
    const odd = Array.from({ length: COUNT / 2 }, (_, at) => 2 * at + 1);
    const text = merged(path, write(records()), write(records(odd)), write(records([], odd)));
    expect(text).toBe(write(records(odd, odd)));
  });

  test('takes new values after the user indented it anew', () => {
    const indented = (text) => text.replace(/^[ \t]+/gm, (space) => (path === 'list.yml' ? space : space + space));
    const texts = { base: write(records()), mine: indented(write(records())), template: write(records([], [7, 90])) };
    expect(fold(formatOf(path, '').folding, texts).texts.mine.length).toBeLessThan(texts.mine.length / 8);
    expect(merged(path, texts.base, texts.mine, texts.template)).toBe(indented(texts.template));
  });

  test('shows a clash alone', () => {
    const withValue = (a) => write(records().with(100, { id: 'r100', a, b: 'x' }));
    const { regions } = merge(path, withValue('x'), withValue('m'), withValue('t'));
    expect(regions[1].mine.split('\n')).toHaveLength(2);
    expect([takeSide(regions, 'mine'), takeSide(regions, 'template')]).toEqual([withValue('m'), withValue('t')]);
  });

  test('holds a record once that both added far apart', () => {
    const withNew = (at) => write(records().toSpliced(at, 0, { id: 'new', a: 'x', b: 'x' }));
    expect(merged(path, write(records()), withNew(10), withNew(250))).toBe(withNew(10));
  });
});

test('an alias finds its anchor in a part that no side touched', () => {
  const file = (a, b) =>
    `${lines([...Array(600).keys()], (at) => `k${at}: ${at === 300 ? '&x ' : ''}1\n`)}a: ${a}\nb: ${b}\n`;
  const texts = { base: file(1, 1), mine: file('*x', 1), template: file(1, 2) };
  expect(fold(formatOf('a.yml', '').folding, texts).texts.mine).toContain('&x');
  expect(merged('a.yml', texts.base, texts.mine, texts.template)).toBe(file('*x', 2));
});
