import { expect, test } from 'vitest';
import { mouseOn } from '../support/keys.js';
import { createWizard } from './open-wizard.js';
import { SHOP, withTask } from './shop.js';

const numbered = (count) => Array.from({ length: count }, (_, index) => `row ${index + 1}.\n`).join('');
const manyFiles = Object.fromEntries(
  Array.from({ length: 90 }, (_, index) => [`files/f${index + 10}.txt`, `in ${index + 10}\n`]),
);

test('a click goes to a row, a second one takes it, and a box is ticked at once', async () => {
  const wizard = await createWizard();
  await wizard.click('Tool');
  expect(await wizard.waitFor('export const tool')).toContain('❯ ( ) Tool');
  await wizard.click('Tool');
  expect(wizard.text()).toContain('[Features]');
  await wizard.click('[ ] Logging');
  expect(wizard.text()).toContain('❯ [x] Logging');
});

test('a double click takes one step, and not the next one too', async () => {
  const wizard = await createWizard();
  await wizard.type(mouseOn(wizard.text(), '( ) API').repeat(2));
  expect(wizard.text()).toContain('[Server]');
});

test('a click meets the screen that the keys before it brought', async () => {
  const wizard = await createWizard();
  await wizard.type(`\r\r${mouseOn(wizard.text(), '( ) Tool')}`);
  expect(wizard.text()).toContain('[x] Logging');
});

test('steps, questions and the footer take clicks, and what was typed is kept', async () => {
  const wizard = await createWizard({ dryRun: true, request: { with: ['tool'] } });
  await wizard.click('Options');
  await wizard.type('Sells tea');
  await wizard.click('With docs?');
  await wizard.press('y');
  await wizard.click('enter apply');
  expect((await wizard.result).choices.answers).toEqual({ description: 'Sells tea', docs: true });
});

test('no click agrees to run a task', async () => {
  const wizard = await createWizard({ catalog: withTask('') });
  await wizard.press('enter');
  await wizard.click('y run');
  expect(wizard.text()).toContain('wants to run');
});

test('the wheel scrolls the pane under it, and the keys stay with the choices', async () => {
  const catalog = { ...SHOP, ...manyFiles, 'blocks/api/files/src/api.ts': numbered(200) };
  const wizard = await createWizard({ catalog });
  await wizard.waitFor('row 1.');
  await wizard.wheel('row 1.', 10);
  expect(wizard.text()).toContain('row 31.');
  expect(wizard.text()).not.toContain('row 30.');
  await wizard.wheel('unchanged', 1);
  await wizard.wheel('f10.txt', 40);
  expect(wizard.text()).toContain('f99.txt');
  await wizard.wheel('API', 1);
  expect(await wizard.waitFor('export const tool')).toContain('❯ ( ) Tool');
});

test.each([80, 130])('at %i columns a clicked file is shown, and stays under the mouse', async (columns) => {
  const wizard = await createWizard({ catalog: { 'formwork.yaml': 'format: 1\nname: many\n', ...manyFiles }, columns });
  const click = mouseOn(await wizard.waitFor('f20.txt'), '+ f20.txt');
  await wizard.type(click);
  expect(mouseOn(await wizard.waitFor('in 20'), '+ f20.txt')).toBe(click);
  await wizard.type(click);
  expect(wizard.text()).toContain('┏ f20.txt');
});

test('the list of keys says how to select text, and nothing behind it takes a click', async () => {
  const wizard = await createWizard();
  const click = mouseOn(wizard.text(), '( ) Tool');
  await wizard.press('?');
  expect(wizard.text()).toMatch(/select text +hold shift/);
  await wizard.type(`${click}q`);
  expect(wizard.text()).toContain('❯ ( ) API');
});
