import { spawnSync } from 'node:child_process';
import { hash } from 'node:crypto';
import { tmpdir } from 'node:os';
import type { Task } from '../catalog/task.js';
import { limits } from '../limits.js';
import { asBuffer } from '../tree/as-buffer.js';
import { programEnv, withoutRepository } from '../tree/programs.js';
import { digestOf, type Entry, type Tree } from '../tree/tree.js';
import { pythonCommand } from './python/launch.js';
import { type Rehearser, startRehearser } from './python/rehearser.js';

export interface Trial {
  hooks: Task[];
  tree: Tree;
  /** Of the project's folder. */
  name: string;
  /** The project's frozen time. */
  now: string;
}

/** By path, what the hooks left where that is not what they found. */
export type Changes = Map<string, Entry | undefined>;

/** `tries` differ only where the hooks leave something to chance. `programs` were not started. */
export type Rehearsed = { tries: Changes[]; programs: string[] } | { stopped: string };

export interface Rehearsals {
  result(trial: Trial): Rehearsed;
  /** Without waiting. The promise settles when it is worth asking again. */
  resultSoon(trial: Trial): Rehearsed | Promise<void>;
  /** One more try, whose text is meant for the project in `root`. */
  another(trial: Trial, root: string): Rehearsed;
}

const KEPT_RESULTS = 64;
/** A wizard wants a few at a time. Older wishes are for answers that have since been typed over. */
const MOST_WAITING = 4;
const STANDBY_AFTER_MS = 100;
const NO_PYTHON = { stopped: 'there is no Python on the PATH to try them with' };

/** Tries hooks in scratch folders, under a guard, once for each set of files and hooks. */
export function rehearsalsFor(project: string, seconds: number = limits.codeSeconds): Rehearsals {
  const env = programEnv(withoutRepository(), project);
  const command = pythonCommand('rehearse.py', env);
  const options = { env, cwd: tmpdir(), maxBuffer: limits.baseBytes, encoding: 'utf8' } as const;
  const results = new Map<string, Rehearsed>();
  const wishes = new Map<string, { trial: Trial; settled: Promise<void>; settle(): void }>();
  let running: string | undefined;
  /** Started ahead for the next wish, with as many processes as the last rehearsal needed. */
  let standby: Rehearser | undefined;
  let needed = 0;

  function keep(key: string, result: Rehearsed): Rehearsed {
    // Who has seen a result must not get other random text for the same trial.
    const kept = results.get(key) ?? result;
    results.set(key, kept);
    for (const old of [...results.keys()].slice(0, -KEPT_RESULTS)) results.delete(old);
    return kept;
  }

  function read(stdout: string | null, stderr: string | null): Rehearsed {
    const { python, processes = 0, ...result } = resultIn(stdout, stderr);
    needed = processes;
    // What a version manager puts on the PATH takes longer to find Python than a whole rehearsal takes.
    if (command && python) command[0] = python;
    return result;
  }

  function run(trial: Trial, root?: string): Rehearsed {
    if (!command) return NO_PYTHON;
    const { stdout, stderr } = spawnSync(...command, { ...options, input: jobOf(trial, seconds, root) });
    return read(stdout, stderr);
  }

  function drop(key: string): void {
    wishes.get(key)?.settle();
    wishes.delete(key);
  }

  function startNewest(): void {
    const [key, wish] = [...wishes].at(-1) ?? [];
    if (running || !key || !wish || !command) return;
    running = key;
    const start = () => startRehearser([command[0], [...command[1], String(needed)]], options);
    (standby?.isWaiting() ? standby : start()).give(jobOf(wish.trial, seconds), (stdout, stderr) => {
      keep(key, read(stdout, stderr));
      running = undefined;
      drop(key);
      startNewest();
      // Not at once: the preview that has waited for this result needs the processor first.
      setTimeout(() => {
        if (!running && !standby?.isWaiting()) standby = start();
      }, STANDBY_AFTER_MS).unref();
    });
  }

  return {
    another: run,
    result(trial) {
      const key = keyOf(trial);
      return results.get(key) ?? keep(key, run(trial));
    },
    resultSoon(trial) {
      const key = keyOf(trial);
      const known = command ? results.get(key) : NO_PYTHON;
      if (known) return known;
      let settle = () => {};
      const settled = new Promise<void>((resolve) => {
        settle = resolve;
      });
      const wish = wishes.get(key) ?? { trial, settled, settle };
      wishes.delete(key);
      wishes.set(key, wish);
      for (const old of [...wishes.keys()].slice(0, -MOST_WAITING)) if (old !== running) drop(old);
      setTimeout(startNewest);
      return wish.settled;
    },
  };
}

function keyOf({ hooks, tree, name }: Trial): string {
  const files = [...tree].map(([path, entry]) => [path, entry.kind === 'file' && digestOf(entry)]);
  return hash('sha256', JSON.stringify([hooks, files, name]));
}

function jobOf({ hooks, tree, name, now }: Trial, seconds: number, root?: string): string {
  const files = [...tree].map(([path, entry]) => [
    path,
    entry.kind === 'file'
      ? { kind: 'file', bytes: asBuffer(entry.bytes).toString('base64'), mode: entry.mode & 0o777 }
      : { kind: 'folder' },
  ]);
  const scripts = hooks.map(({ script, stage }) => ({ ...script, stage }));
  return JSON.stringify({ files: Object.fromEntries(files), hooks: scripts, name, now, seconds, root });
}

type Sent = (Entry & { bytes: string }) | null;
type About = { python: string; processes: number };
type Reply = About & ({ stopped: string } | { tries: Record<string, Sent>[]; programs: string[] });

function resultIn(stdout: string | null, stderr: string | null): Rehearsed & Partial<About> {
  let reply: Reply;
  try {
    reply = JSON.parse(stdout ?? '');
  } catch {
    return { stopped: `Python could not try them (${stderr?.trim().split('\n').at(-1) || 'it gave no result'})` };
  }
  if ('stopped' in reply) return reply;
  const entryOf = (entry: Sent) =>
    entry?.kind === 'file' ? { ...entry, bytes: Buffer.from(entry.bytes, 'base64') } : (entry ?? undefined);
  const tries = reply.tries.map((each) => new Map(Object.entries(each).map(([path, entry]) => [path, entryOf(entry)])));
  return { ...reply, tries };
}
