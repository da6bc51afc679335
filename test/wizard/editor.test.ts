import { readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { createDraft, findEditor, runEditor } from '../../src/wizard/editor.js';
import { scriptedEditor } from '../support/editor.js';
import { folderWith } from '../support/folder.js';

afterEach(() => vi.unstubAllEnvs());

test('the editor is the first that is named', async () => {
  const config = join(folderWith({ gitconfig: '[core]\n\teditor = of-git -w\n' }), 'gitconfig');
  const names = { FORMWORK_EDITOR: 'own', VISUAL: 'visual', EDITOR: 'editor', GIT_CONFIG_GLOBAL: config };
  for (const [name, value] of Object.entries(names)) vi.stubEnv(name, value);
  const without = (name, setting) => {
    vi.stubEnv(name, '');
    return findEditor(setting);
  };

  expect(await findEditor('setting')).toBe('own');
  expect(await without('FORMWORK_EDITOR', 'setting')).toBe('setting');
  expect(await findEditor()).toBe('visual');
  expect(await without('VISUAL')).toBe('editor');
  expect(await without('EDITOR')).toBe('of-git -w');
  await expect(without('GIT_CONFIG_GLOBAL')).rejects.toThrow('No editor is set, and there is no terminal.');
});

test("a command may carry arguments, and the file's name is not shell syntax", async () => {
  const name = `it's $(a) "file".txt`;
  const file = join(folderWith({ [name]: 'old' }), name);
  expect(await runEditor(scriptedEditor((text) => `${text} new`).command, file)).toBeUndefined();
  expect(readFileSync(file, 'utf8')).toBe('old new');
});

test('a failure names the editor', async () => {
  expect(await runEditor('false', 'file')).toBe('The editor (false) ended with exit code 1.');
  expect(await runEditor('no-such-editor 2>/dev/null', 'file')).toMatch(/no-such-editor.*could not be started/);
});

test('only its owner can read a draft', () => {
  const draft = createDraft('name', 'text');
  expect([draft.path, dirname(draft.path)].map((path) => statSync(path).mode & 0o077)).toEqual([0, 0]);
  draft.discard();
  expect(draft.read()).toHaveLength(0);
});
