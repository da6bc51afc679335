import { chmodSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { findProgram, programEnv } from '../../src/tree/programs.js';
import { folderWith } from '../support/folder.js';
import { formwork } from '../support/formwork.js';
import { workbench } from '../support/project.js';

function withScripts(scripts) {
  const folder = folderWith(scripts);
  for (const path of Object.keys(scripts)) chmodSync(join(folder, path), 0o755);
  return folder;
}

test('only a file that can be run, in an absolute folder of the PATH, is a program', () => {
  const [plain, nested, real] = [folderWith({ tool: '' }), folderWith({ 'tool/a': '' }), withScripts({ tool: '' })];

  expect(findProgram('tool', { PATH: [plain, nested, real].join(':') })).toBe(join(real, 'tool'));
  expect(findProgram('formwork.js', { PATH: ':.:bin:./bin' })).toBeUndefined();
  expect(findProgram('./tool', { PATH: real })).toBe('./tool');
});

test('the PATH that a program gets has no way into the project, but for an activated environment', () => {
  const project = folderWith({ 'bin/a': '' });
  const link = join(folderWith(), 'link');
  symlinkSync(project, link);
  const PATH = `:.:bin:${project}:${link}/bin:${project}/.venv/bin:${project}-tools:/bin`;

  expect(programEnv({ PATH }, project).PATH).toBe(`${project}-tools:/bin`);
  expect(programEnv({ PATH, VIRTUAL_ENV: `${project}/.venv` }, project).PATH).toMatch(`${project}/.venv/bin:`);
  expect(programEnv({ PATH: '.' }).PATH).toBe('/dev/null');
});

test('a project that is the home folder does not hide the tools in it', () => {
  const home = folderWith();
  vi.stubEnv('HOME', home);
  onTestFinished(() => vi.unstubAllEnvs());

  expect(programEnv({ PATH: `${home}/bin` }, home).PATH).toBe(`${home}/bin`);
});

test("neither a task, nor what it starts, nor formwork's own git comes from the project", async () => {
  const says = (word) => `#!/bin/sh\necho ${word} >> ran.txt\n`;
  const project = workbench({
    'copier.yml': '_tasks: [[tool], "tool", [outer], [./tool]]',
    tool: says('project'),
  });
  chmodSync(join(project.template, 'tool'), 0o755);
  project.write('git', says('git'));
  chmodSync(project.path('git'), 0o755);
  const tools = withScripts({ tool: says('path'), outer: '#!/usr/bin/env sh\ntool\n' });

  const env = { PATH: `.::${tools}:${process.env.PATH}` };
  const { stderr } = await formwork(project.root, ['create', '.', '--from', '../template', '--trust'], { env });

  expect(project.read('ran.txt'), stderr).toBe('path\npath\npath\nproject\n');
});
