import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, isAbsolute, join, relative, resolve } from 'node:path';
import { execa, execaSync } from 'execa';
import type { Task } from '../catalog/task.js';
import { findProgram, programEnv, shellLine, withoutRepository } from '../tree/programs.js';
import { shipped } from './python/launch.js';

export interface TaskOptions {
  onOutput?(text: string): void;
  signal?: AbortSignal;
  lendTerminal?<T>(work: () => Promise<T>): Promise<T>;
}

const GRACE_MS = 2000;

/** Runs one task in a project's folder, and gives what went wrong, if anything did. */
export function runTask(task: Task, root: string, options: TaskOptions): Promise<string | undefined> {
  const lend = (task.hook ?? task).asks ? options.lendTerminal : undefined;
  return lend ? lend(() => start(task, root, options, true)) : start(task, root, options, false);
}

async function start(
  task: Task,
  root: string,
  { onOutput, signal }: TaskOptions,
  hasTerminal: boolean,
): Promise<string | undefined> {
  let cwd: string;
  try {
    cwd = realpathSync(resolve(root, task.cwd));
  } catch {
    return `its folder ${task.cwd} does not exist`;
  }
  const inside = relative(realpathSync(root), cwd);
  if (inside.split(/[/\\]/)[0] === '..' || isAbsolute(inside)) return `its folder ${task.cwd} is outside the project`;

  const scratch = task.script && mkdtempSync(join(tmpdir(), 'formwork-task-'));
  try {
    const words = typeof task.run === 'string' ? [task.run] : [...task.run];
    if (task.script && scratch) {
      const file = join(scratch, basename(task.script.name));
      writeFileSync(file, task.script.text, { mode: 0o700 });
      words.push(file);
    }
    if (task.hook && words.length > 1) words.splice(1, 0, '-B', shipped('run_hook.py'));
    const [program = '', ...rest] = words;
    const shell = typeof task.run === 'string';
    const env = programEnv({ ...withoutRepository(), ...task.env }, root);
    const file = shell ? shellLine(program, env, cwd) : findProgram(program, env);
    if (!file) return notInstalled(program);
    // In a process group of its own, so that stopping it also stops what it started. That would cut it off from the terminal.
    const grouped = process.platform !== 'win32' && !hasTerminal;
    const child = execa(file, rest, {
      cwd,
      env,
      extendEnv: false,
      shell,
      // Standard output may be for JSON.
      stdio: hasTerminal ? [0, 2, 2] : ['ignore', 'pipe', 'pipe'],
      all: true,
      buffer: false,
      reject: false,
      detached: grouped,
    });
    child.all?.setEncoding('utf8').on('data', (text: string) => onOutput?.(text));
    const send = (name: NodeJS.Signals) => {
      try {
        if (grouped && child.pid) process.kill(-child.pid, name);
        else child.kill(name);
      } catch {
        // It has already ended.
      }
    };
    let timer: NodeJS.Timeout | undefined;
    const kill = () => send('SIGKILL');
    const stop = () => {
      send('SIGTERM');
      timer = setTimeout(kill, GRACE_MS);
    };
    if (signal?.aborted) stop();
    signal?.addEventListener('abort', stop);
    process.once('exit', kill);
    const result = await child;
    clearTimeout(timer);
    process.off('exit', kill);
    signal?.removeEventListener('abort', stop);
    if (signal?.aborted) kill();
    if (!result.failed) return undefined;
    if (result.code === 'ENOENT') return notInstalled(program);
    if (result.signal) return `it was ended by ${result.signal}`;
    return result.exitCode === undefined ? `it did not start (${result.code})` : `it exited with ${result.exitCode}`;
  } finally {
    if (scratch) rmSync(scratch, { recursive: true, force: true });
  }
}

/** The lines that a command prints, or what went wrong. */
export function linesOf(
  [program = '', ...rest]: string[],
  cwd: string,
  project: string,
): string[] | { problem: string } {
  const env = programEnv(withoutRepository(), project);
  const file = findProgram(program, env);
  if (!file) return { problem: `${notInstalled(program)}.` };
  const result = execaSync(file, rest, { cwd, env, extendEnv: false, stdin: 'ignore', reject: false, timeout: 60_000 });
  if (result.failed) return { problem: result.stderr?.trim() || (result.shortMessage ?? 'It failed.') };
  return result.stdout.split(/\r?\n/).flatMap((line) => line.trim() || []);
}

function notInstalled(program: string): string {
  return `${program} is not installed, or not on the PATH`;
}
