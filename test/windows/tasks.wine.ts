import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith } from '../support/folder.js';
import { dos, onWindows } from './wine.js';

const says = (word) => `@echo ${word} %~1>> ran.txt\r\n`;
const linesRun = (project) => project.read('ran.txt').trim().split(/\s*\n/);

test('a bare name is found on the PATH, and a path in the project', async () => {
  const project = onWindows({
    'formwork.yaml': 'tasks: [{ run: [tool, one] }, { run: [TOOL.CMD, two] }, { run: [./tool.cmd, three] }]',
    'files/tool.cmd': says('project'),
  });
  const WINEPATH = `.;${dos(project.root)};${dos(folderWith({ 'tool.cmd': says('path'), tool: '#!/bin/sh\n' }))}`;

  await project.createThere(['--trust'], { WINEPATH });

  expect(linesRun(project)).toEqual(['path one', 'path two', 'project three']);
});

test('a program that only the project has is not installed', async () => {
  const project = onWindows({ 'formwork.yaml': 'tasks: [{ run: [tool] }]', 'files/tool.cmd': says('project') });

  const { exitCode, stdout, stderr } = await project.attempt(project.folder, [
    'create',
    'app',
    '--from',
    './template',
    '--trust',
  ]);

  expect([exitCode, stdout + stderr]).toEqual([3, expect.stringContaining('tool is not installed')]);
  expect(existsSync(project.path('ran.txt'))).toBe(false);
});

test('a task that is a line for the shell does not start a program of the project either', async () => {
  const project = onWindows({ 'copier.yml': '_tasks: ["tool one", ".\\\\tool two"]', 'tool.cmd': says('project') });

  await project.createThere(['--trust'], { WINEPATH: dos(folderWith({ 'tool.cmd': says('path') })) });

  expect(linesRun(project)).toEqual(['path one', 'project two']);
});

test("the Python starter uses an environment's Scripts folder", async () => {
  const project = onWindows({});

  const { stdout } = await project.succeed(project.folder, [
    'create',
    'app',
    '--with',
    'python',
    '--yes',
    '--dry-run',
    '--json',
  ]);

  expect(JSON.parse(stdout).tasks.map(({ run }) => run[0])).toEqual(['git', 'python', '.venv/Scripts/python']);
});
