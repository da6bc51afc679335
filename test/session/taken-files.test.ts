import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { openCreate } from '../../src/commands/create.js';
import { openUpdate } from '../../src/commands/update.js';
import { contextOf } from '../../src/session/context.js';
import { folderWith, readFiles, writeFiles } from '../support/folder.js';

const LINES = 'one\ntwo\nthree\nfour\n';

describe.each(['with its record', 'in a fresh clone'])('a task that runs again %s', (where) => {
  async function updated(tasks, files, mine, next) {
    const cwd = folderWith({});
    const [template, root] = [join(cwd, 'template'), join(cwd, 'app')];
    const context = () => contextOf({ cwd, trust: true });
    const run = (session) => session.apply(session.plan(session.initial));
    writeFiles(template, { 'copier.yml': `_tasks: ${JSON.stringify(tasks)}\n`, ...files });
    await run(await openCreate(context(), 'app', { from: './template' }));
    if (where === 'in a fresh clone') rmSync(join(root, '.formwork/local'), { recursive: true });
    for (const [path, text] of Object.entries(mine)) {
      if (text === null) rmSync(join(root, path));
      else writeFiles(root, { [path]: text });
    }
    writeFiles(template, next);
    const { exitCode, warnings } = await run(await openUpdate(context(), root, {}));
    expect(exitCode).toBe(0);
    return { root, warnings, files: readFiles(root) };
  }

  test('finds what it deleted', async () => {
    const files = { 'setup.py': 's', 'docs/a': 'a', x: '1' };
    const result = await updated(['rm setup.py', ['rm', '-r', 'docs']], files, {}, { x: '2', 'docs/b': 'b' });
    expect(result.files).toEqual({ x: '2' });
  });

  test("spares the owner's files in the same places", async () => {
    const mine = { 'setup.py': 'mine', 'docs/mine': 'mine' };
    const result = await updated(['rm -r setup.py docs'], { 'setup.py': 's', 'docs/a': 'a', x: '1' }, mine, { x: '2' });
    expect(result.files).toEqual({ ...mine, x: '2' });
  });

  test('finds itself and what it moves, where it is a script', async () => {
    const files = { 'post.sh': 'set -e\nmv a b\nrm "$0"\n', a: LINES };
    const result = await updated(['sh post.sh'], files, { b: `mine\n${LINES}` }, { a: `${LINES}five\n` });
    expect(result.files).toEqual({ b: `mine\n${LINES}five\n` });
  });

  test("spares a file of the owner's that its pattern matches", async () => {
    const result = await updated(['rm *.tmp'], { 'a.tmp': '', x: '1' }, { 'my.tmp': 'mine' }, { x: '2' });
    expect(result.files).toEqual({ 'my.tmp': 'mine', x: '2' });
  });

  test.runIf(where === 'with its record')('does not bring back what the owner deleted, or append twice', async () => {
    const files = { a: LINES, list: 'one\n', x: '1' };
    const result = await updated(['mv a b', 'echo two >> list'], files, { b: null }, { x: '2' });
    expect(result.files).toEqual({ list: 'one\ntwo\n', x: '2' });
  });

  test.each([
    ['mv a b', 'a', 'b'],
    ['cp a b && rm a', 'a', 'b'],
    ['mv old new', 'old/in/a', 'new/in/a'],
  ])("merges the template's change with the owner's after `%s`", async (task, from, to) => {
    const result = await updated([task], { [from]: LINES }, { [to]: `mine\n${LINES}` }, { [from]: `${LINES}five\n` });
    expect(result.files).toEqual({ [to]: `mine\n${LINES}five\n` });
  });

  test.each(['mv a b', 'tr o 0 < a > b; rm a'])('leaves a file that the owner rewrote after `%s`', async (task) => {
    const quiet = await updated([task], { a: LINES, x: '1' }, { b: 'mine\n' }, { x: '2' });
    expect([quiet.files, quiet.warnings]).toEqual([{ b: 'mine\n', x: '2' }, []]);

    const { root, files, warnings } = await updated([task], { a: LINES }, { b: 'mine\n' }, { a: 'new\n' });
    expect([files, warnings]).toEqual([{ b: 'mine\n' }, [expect.stringMatching(/^b: a task made it anew/)]]);
    expect(readFileSync(join(root, '.formwork/local/rescued/by-tasks/b'), 'utf8')).toBe('new\n');
  });
});
