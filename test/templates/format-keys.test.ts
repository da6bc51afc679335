import { expect, test } from 'vitest';
import { loadNative } from '../../src/dialects/native/load.js';
import { folderWith } from '../support/folder.js';

const frozen = { name: 'app', date: '2026-01-01T00:00:00Z', user: { name: '', email: '' }, seed: 'seed' };
const input = (answers = {}) => ({ blocks: [], without: [], answers, frozen });

test('sort="imports" orders lines by their module, and drops repeats', async () => {
  const lines = [
    "import z from './a.js';",
    "import b from './a-b';",
    "import y from './v2';",
    "import a from './v10';",
  ];
  const catalog = await loadNative(
    folderWith({
      'formwork.yaml': JSON.stringify({ fills: { imports: [...lines.toReversed(), lines[0]] } }),
      'files/a.ts.hbs': '{{slot "imports" sort="imports"}}\n',
    }),
    {},
  );

  expect(Buffer.from(catalog.render(input()).tree.get('a.ts').bytes).toString()).toBe(`${lines.join('\n')}\n`);
});

test('patternMessage stands in for the pattern, and a list names the element', async () => {
  const rule = { pattern: '[a-z]+', patternMessage: 'Use a to z.' };
  const options = { word: rule, words: { type: 'list', ...rule } };
  const catalog = await loadNative(folderWith({ 'formwork.yaml': JSON.stringify({ options }) }), {});

  const { questions } = catalog.interview(input({ word: '1', words: ['a', '2'] }));

  expect(questions.flatMap(({ problem }) => problem ?? [])).toEqual(['Use a to z.', '"2": Use a to z.']);
});
