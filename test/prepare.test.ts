import { readFileSync } from 'node:fs';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { folderWith } from './support/folder.js';

test("a global install from git gets the build's dependencies into its clone, and then builds", async () => {
  const manifest = { name: 'clone', version: '1.0.0', devDependencies: { esbuild: 'file:stand-in' } };
  const cwd = folderWith({
    'package.json': JSON.stringify({ ...manifest, type: 'module', scripts: { prepare: 'node scripts/prepare.js' } }),
    'scripts/prepare.js': readFileSync(new URL('../scripts/prepare.js', import.meta.url)),
    'scripts/build.js': "import 'esbuild'; console.error('built', process.argv[2]);",
    'stand-in/package.json': '{ "name": "esbuild", "version": "1.0.0", "main": "index.js" }',
    'stand-in/index.js': '',
  });
  const quiet = ['--offline', '--no-audit'];
  await execa('npm', ['install', '--package-lock-only', '--ignore-scripts', ...quiet], { cwd });
  const global = ['--global', '--prefix', folderWith(), '--omit=dev', '--foreground-scripts'];

  const { all } = await execa('npm', ['install', '.', ...global, ...quiet], { cwd, all: true });

  expect(all).toContain('built --types');
});
