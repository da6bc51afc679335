import { expect, test } from 'vitest';
import { createWizard } from './open-wizard.js';
import { SHOP, withOptions } from './shop.js';

const SMALL = { columns: 60, rows: 20 };
const words = (count, word = 'w') => Array.from({ length: count }, (_, index) => `${word}${index}`).join(' ');

/** All that shows while a key is pressed until the screen stops changing. */
async function readAll(wizard, key) {
  const screens = [];
  while (screens.at(-1) !== wizard.text()) {
    screens.push(wizard.text());
    await wizard.press(key);
  }
  return screens.join('\n');
}

test('z gives each pane the screen, and esc brings the others back without leaving the step', async () => {
  const wizard = await createWizard();
  await wizard.waitFor('export const api');
  await wizard.press('z');
  expect(wizard.text()).toMatch(/^┏ Type ━+┓$/m);
  await wizard.press('tab', 'tab');
  expect(wizard.text()).toMatch(/^┏ src\/api\.ts · api ━+┓$/m);
  await wizard.press('esc');
  expect(wizard.text()).toMatch(/╭ Type .*┏ src\/api\.ts/);
});

test('in a field z is a letter, and ctrl+o zooms', async () => {
  const wizard = await createWizard({ name: '' });
  await wizard.press('z', 'ctrl+o');
  expect(wizard.text()).toMatch(/^┏ Name ━+┓\n.*\n┃ ❯ z /m);
});

test.each([
  ['lines that wrap', Array.from({ length: 30 }, (_, row) => words(25, `w${row}_`)).join('\n')],
  ['a line taller than the pane', words(300)],
  ['a minified line', words(700)],
  ['a minified line of wide characters', words(400, '語😀')],
])('paging through %s passes over nothing', async (_, text) => {
  const wizard = await createWizard({
    catalog: { 'formwork.yaml': 'format: 1\nname: a\n', 'files/a.txt': text },
    ...SMALL,
  });
  await wizard.waitFor('+ a.txt');
  await wizard.press('shift+tab');
  const seen = (await readAll(wizard, 'pagedown')).replace(/^┃[\d ]*[+┆]|[┃█\s]/gm, '');
  expect(text.split(/\s/).filter((word) => !seen.includes(word))).toEqual([]);
});

test('a long title and its description can be read to their ends', async () => {
  const block = `title: ${words(20, 't')}\ndescription: ${words(150)}\ngroup: type\norder: 1\n`;
  const wizard = await createWizard({ catalog: { ...SHOP, 'blocks/api/block.yaml': block }, ...SMALL });
  expect(await readAll(wizard, 'right')).toMatch(/t19.* w75 .* w149 /s);
});

test('so can a long question with its help, and in the review a long answer', async () => {
  const catalog = withOptions([`a: { type: string, prompt: ${words(90, 'p')}, help: ${words(60, 'h')}, default: x }`]);
  const wizard = await createWizard({ catalog, ...SMALL });
  expect(await readAll(wizard, 'pagedown')).toMatch(/p89 .* h59 /s);
  await wizard.paste(words(40, 'v'));
  await wizard.press('enter', 'end');
  expect(await readAll(wizard, 'right')).toMatch(/p89 .*v39 /s);
});
