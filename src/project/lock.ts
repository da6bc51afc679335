import { hash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { hostname, uptime } from 'node:os';
import { join } from 'node:path';
import { errorCode, RunError } from '../errors.js';
import { LOCAL } from './layout.js';

/** Nobody can ask another machine whether a process lives, so its lock counts for this long. */
const FOREIGN_LOCK_MS = 60 * 60 * 1000;

const held = new Set<string>();

/**
 * Takes the project for this process, and gives the function that lets go. Each run announces itself with a file of its
 * own and then looks for others, so that clearing a dead run's lock can never remove a live one.
 */
export function lock(root: string): () => void {
  const own = join(root, LOCAL, `lock-${process.pid}-${machine()}`);
  for (let attempt = 1; ; attempt++) {
    if (held.has(own)) throw busy(own);
    writeFileSync(own, '');
    let rival: string | undefined;
    try {
      rival = locksIn(root).find((file) => file !== own && isLive(file));
      if (!rival) break;
    } catch (error) {
      rmSync(own, { force: true });
      throw error;
    }
    rmSync(own, { force: true });
    if (attempt === 3) throw busy(rival);
    // Two runs that start together both step back, for different times.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Math.random() * 40);
  }
  held.add(own);
  return () => {
    held.delete(own);
    for (const file of locksIn(root)) if (file === own || !isLive(file)) rmSync(file, { force: true });
  };
}

export function isLocked(root: string): boolean {
  return locksIn(root).some(isLive);
}

export function isLock(name: string): boolean {
  return /^lock-\d+-\w+$/.test(name);
}

function locksIn(root: string): string[] {
  const folder = join(root, LOCAL);
  return readdirSync(folder).flatMap((name) => (isLock(name) ? join(folder, name) : []));
}

function isLive(file: string): boolean {
  const [, pid, owner] = /lock-(\d+)-(\w+)$/.exec(file) ?? [];
  const age = Date.now() - (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0);
  if (owner !== machine()) return age < FOREIGN_LOCK_MS;
  if (Number(pid) === process.pid) return held.has(file);
  // Process ids start again after a reboot.
  return age < uptime() * 1000 + 60_000 && isRunning(Number(pid));
}

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
  try {
    // In a container that collects no dead processes, they still answer to a signal.
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return true;
  }
}

function machine(): string {
  return hash('sha256', hostname()).slice(0, 8);
}

function busy(file: string): RunError {
  return new RunError(`Another formwork run (process ${/lock-(\d+)-\w+$/.exec(file)?.[1]}) is changing this project.`, {
    hint: `Wait for it to end, then run the command again. If no such run exists, delete ${file}.`,
  });
}
