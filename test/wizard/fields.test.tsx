import { expect, test } from 'vitest';
import { pasted } from '../support/keys.js';
import { createWizard } from './open-wizard.js';
import { withOptions } from './shop.js';

const ESC = '\u001B';
/** Option-← in two spellings, Option with keys that mean nothing, Option-Delete, and a paste. They leave `one-2-three`. */
const EDITS = `one-two-three${ESC}${ESC}[D${ESC}x${ESC}\r${ESC}${ESC}[A${ESC}\u007F${pasted('2-\r\n')}${ESC}f`;

test.each([
  ['the name', '', {}],
  ['an item', '\r\rG ', { name: 'app' }],
  ['a question', '\r\r\r', { name: 'app' }],
  ['the name of a preset', 'rS', { name: 'app', savePreset() {} }],
  ['the search of a list', '/', { name: 'app' }],
  ['the search of the tree', '\t/', { name: 'app' }],
])('Alt keys and pasted text work in %s', async (_, keys, options) => {
  const wizard = await createWizard({ name: '', ...options });
  await wizard.type(keys + EDITS);
  expect(wizard.text()).toMatch(/(❯ |\/)one-2-three /);
});

test('outside a field, esc and a key that come together are two keys', async () => {
  const wizard = await createWizard();
  await wizard.type(`\r${ESC}${ESC}[B`);
  expect(wizard.text()).toContain('❯ ( ) Tool');
});

test('pasted lines become the values of a list, and stay lines in a secret', async () => {
  const catalog = withOptions(['hosts: { type: list }', 'key: { type: secret }']);
  const wizard = await createWizard({ catalog, dryRun: true });
  await wizard.type(`${pasted('a\r\nb\r\n')}\r${pasted('BEGIN\r\rbody\rEND\r')}\r\r`);
  expect((await wizard.result).choices.answers).toEqual({ hosts: 'a, b', key: 'BEGIN\n\nbody\nEND' });
});
