import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { folderWith } from '../support/folder.js';
import { executable } from '../support/formwork.js';
import { workbench } from '../support/project.js';

export const dos = (path) => `Z:${path.replaceAll('/', '\\')}`;

/** Runs Node for Windows. Its standard streams are files, since under Wine it cannot use a pipe of Linux's. */
export async function windowsNode(cwd, words, env = {}) {
  const folder = folderWith();
  const files = ['in', 'out', 'err'].map((name) => join(folder, name));
  const stdio = files.map((file) => openSync(file, 'w+'));
  const home = { FORMWORK_HOME: dos(process.env.FORMWORK_HOME), NODE_EXTRA_CA_CERTS: undefined };
  const child = spawn('wine', [process.env.WINDOWS_NODE, ...words], {
    cwd,
    stdio,
    env: { ...process.env, ...home, ...env },
  });
  const [exitCode] = await once(child, 'exit');
  stdio.forEach((descriptor) => void closeSync(descriptor));
  const [, stdout, stderr] = files.map((file) => readFileSync(file, 'utf8'));
  return { exitCode, stdout, stderr };
}

/** A workbench whose `windows` runs a command there, in the project, and expects it to succeed. */
export function onWindows(template) {
  const bench = workbench(template);
  const attempt = (cwd, words, env) => windowsNode(cwd, [dos(executable), ...words], env);
  async function succeed(cwd, words, env) {
    const result = await attempt(cwd, words, env);
    expect(result.exitCode, result.stdout + result.stderr).toBe(0);
    return result;
  }
  return {
    ...bench,
    attempt,
    succeed,
    windows: (...words) => succeed(bench.root, words),
    createThere: (words = [], env = {}) =>
      succeed(bench.folder, ['create', 'app', '--from', '.\\template', ...words], env),
  };
}
