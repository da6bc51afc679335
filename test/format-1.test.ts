// The fixtures are what format 1 stored, and are never made again: every later version must pass these as they stand.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, readFiles } from './support/folder.js';
import { formwork } from './support/formwork.js';

function fixtures() {
  const folder = folderWith();
  cpSync(new URL('fixtures/format-1', import.meta.url), folder, { recursive: true });
  const root = join(folder, 'project');
  return {
    files: (name = 'project') => readFiles(join(folder, name)),
    run: (...words) => formwork(root, words, { env: { FORMWORK_HOME: join(folder, 'home') } }),
    change: (path, from, to) =>
      writeFileSync(join(folder, path), readFileSync(join(folder, path), 'utf8').replace(from, to)),
  };
}

test('the project opens whole, and its catalog still renders the same bytes', async () => {
  const { run } = fixtures();

  const { exitCode, stdout, stderr } = await run('status', '--check', '--json');

  expect([exitCode, stderr]).toEqual([0, '']);
  expect(JSON.parse(stdout).projects[0]).toMatchObject({
    layers: [{ id: 'shop', blocks: ['api', 'route:health', 'route:users'] }, { id: 'extra' }],
    edited: ['src/app.ts'],
    deleted: [],
    undoSteps: 3,
  });
});

test('it takes an update, and keeps its edits, its secret and its skipped file', async () => {
  const { run, change, files } = fixtures();
  const before = files();
  change('catalog/formwork.yaml', 'version: 1.0.0', 'version: 2.0.0');
  change('catalog/blocks/api/files/src/app.ts.hbs', 'start()', 'begin()');

  expect((await run('update')).exitCode).toBe(0);

  expect(files()).toEqual({ ...before, 'src/app.ts': before['src/app.ts'].replace('start()', 'begin()') });
});

test.each([['undo'], ['remove', 'route:users']])('%s takes back what was stored', async (...words) => {
  const { run, files } = fixtures();

  expect((await run(...words)).exitCode).toBe(0);

  expect(files()['OWN.md']).toBe('# Routes\n- /health\n\nWritten by the owner.\n');
  expect(files()['src/app.ts']).toMatch(/health.*\nlisten\(8080\);\nownCode/);
});

test('the settings still give their defaults', async () => {
  const { run, files } = fixtures();

  await run('create', '../fresh', '--from', '../catalog', '--with', 'api');

  expect(files('fresh')['README.md']).toContain('Python 3.9');
  expect(files('fresh')['src/app.ts']).toContain('Shop team');
});

test.each([
  ['project/.formwork/recipe.yaml', 'format: 1', 'format: 2', ['status']],
  ['project/.formwork/base.jsonl', '"format":1', '"format":2', ['status']],
  ['project/.formwork/local/history/3/steps.json', '"format":1', '"format":2', ['undo']],
  ['catalog/formwork.yaml', 'format: 1', 'format: 2', ['update', '--layer', 'shop']],
])('a newer format in %s says to upgrade', async (path, from, to, words) => {
  const { run, change } = fixtures();
  change(path, from, to);

  const { exitCode, stderr } = await run(...words);

  expect([exitCode, stderr]).toEqual([2, expect.stringContaining('Upgrade formwork')]);
});
