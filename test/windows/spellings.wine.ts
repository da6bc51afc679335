import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { folderWith } from '../support/folder.js';
import { dos, onWindows, windowsNode } from './wine.js';

const LINES = 'one\ntwo\nthree\nfour\n';

test('a file and a folder that the template respells keep all that the owner wrote, through an undo too', async () => {
  const project = onWindows({ 'files/Readme.md': LINES, 'files/Docs/a.md': LINES });
  await project.createThere();
  for (const path of ['Readme.md', 'Docs/a.md', 'Docs/own.md']) project.write(path, `${LINES}mine\n`);
  const before = project.files();
  project.publish({ 'files/README.md': `top\n${LINES}`, 'files/docs/a.md': LINES });

  await project.windows('update');

  const mine = `${LINES}mine\n`;
  expect(project.files()).toEqual({ 'README.md': `top\n${mine}`, 'docs/a.md': mine, 'docs/own.md': mine });
  await project.windows('undo');
  expect(project.files()).toEqual(before);
});

test('seeded templates and owners that respell, move and swap files and folders lose nothing', async () => {
  // Starting Node takes long here, so one process runs all of the cases.
  const folder = folderWith({ 'package.json': '{ "version": "0.0.0" }' });
  const places = JSON.stringify({ templates: dos(folderWith()), projects: dos(folderWith()) });
  await build({
    stdin: {
      contents: `import { checkRespellings } from './respellings.js';
        await checkRespellings({ ...${places}, runs: 30, seed: 11 });
        console.log('held on', process.platform);`,
      resolveDir: fileURLToPath(new URL('../safety/support', import.meta.url)),
    },
    outfile: join(folder, 'check.mjs'),
    bundle: true,
    format: 'esm',
    platform: 'node',
    mainFields: ['module', 'main'],
    banner: { js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
  });

  const { stdout, stderr } = await windowsNode(folder, ['check.mjs']);

  expect(stdout, stderr).toBe('held on win32\n');
});
