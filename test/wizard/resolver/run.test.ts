import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scriptedEditor } from '../../support/editor.js';
import { folderWith, readFiles, writeFiles } from '../../support/folder.js';
import { formwork } from '../../support/formwork.js';
import { formworkInTerminal } from '../../support/terminal.js';

/** A project whose update has a conflict in each of two files. */
async function inConflict(mine = 'one\nmine\nthree\n') {
  const [cwd, template] = [folderWith(), folderWith({ 'files/a.txt': 'one\ntwo\nthree\n', 'files/b.txt': 'b\n' })];
  await formwork(cwd, ['create', '.', '--from', template]);
  writeFiles(cwd, { 'a.txt': mine, 'b.txt': 'my b\n' });
  writeFiles(template, { 'files/a.txt': 'one\ntheirs\nthree\n', 'files/b.txt': 'their b\n' });
  return cwd;
}

async function resolving(editor = 'false') {
  const cwd = await inConflict();
  await formwork(cwd, ['update', '--on-conflict', 'markers']);
  const terminal = formworkInTerminal(cwd, ['resolve'], { env: { FORMWORK_EDITOR: editor } });
  await terminal.waitFor('Conflict 1 of 2');
  return { cwd, terminal };
}

test('the editor has the terminal while it runs, and no key is lost around it', async () => {
  const script = 'printf "new text? "\nread -r line\necho "$line" > "$1"\n';
  const { cwd, terminal } = await resolving(`sh ${join(folderWith({ editor: script }), 'editor')}`);
  terminal.press('e', 't');
  await terminal.waitFor('new text?');
  expect(terminal.restored()).toBe(true);
  terminal.type('typed in the editor\r');

  await terminal.waitFor('all decided');
  expect(readFiles(cwd)['a.txt']).toContain('<<<<<<<');
  terminal.press('enter');
  expect((await terminal.exited).exitCode).toBe(0);
  expect(readFiles(cwd)).toEqual({ 'a.txt': 'typed in the editor\n', 'b.txt': 'their b\n' });
});

test('Ctrl-C writes nothing, and restores the terminal', async () => {
  const { cwd, terminal } = await resolving();
  const before = readFiles(cwd);
  terminal.press('m', 't');
  await terminal.waitFor('all decided');
  terminal.press('ctrl+c');
  expect([(await terminal.exited).exitCode, terminal.restored(), readFiles(cwd)]).toEqual([130, true, before]);
});

test('a file keeps its encoding and line ends through the editor', async () => {
  const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
  const cwd = await inConflict(utf16('one\r\nmine\r\nthree\r\n'));
  const editor = scriptedEditor(
    () => undefined,
    () => 'one\ncafé\nthree\n',
  );
  const terminal = formworkInTerminal(cwd, ['update', '--edit'], { env: { FORMWORK_EDITOR: editor.command } });
  await terminal.waitFor('Conflict 1 of 2');
  terminal.press('e', 'm', 'enter');
  expect((await terminal.exited).exitCode).toBe(0);
  expect(readFileSync(join(cwd, 'a.txt'))).toEqual(utf16('one\r\ncafé\r\nthree\r\n'));
});
