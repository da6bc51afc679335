// A run claims each part of the cache before it looks at it, and cleaning claims the whole before it looks at the claims.
// So whichever comes second sees the other, and no template is taken away from under a run.
import { mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { errorCode } from '../errors.js';

const DAY_MS = 24 * 60 * 60 * 1000;
const LONGEST_WAIT_MS = 10_000;
export const EVERYTHING = 'all';

const held = new Set<string>();

/** What the names of this process's claims and scratch folders start with. */
export function ownMark(): string {
  return `${process.pid}@${hostname().replace(/[^\w.-]/g, '_')}+`;
}

/** Whether the run that made this has ended. That of another machine, or of no known run, has a day. */
export function isAbandoned(folder: string, name: string): boolean {
  const changed = statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (Date.now() - changed > DAY_MS) return true;
  const [, pid, host = ''] = /^(\d+)(@.*?\+)/.exec(name) ?? [];
  if (!pid || !ownMark().endsWith(host)) return false;
  try {
    return !process.kill(Number(pid), 0);
  } catch (error) {
    return errorCode(error) === 'ESRCH';
  }
}

/** What running processes have claimed. */
export function claimed(cache: string): Set<string> {
  const folder = join(cache, 'claims');
  const names = statSync(folder, { throwIfNoEntry: false }) ? readdirSync(folder) : [];
  return new Set(names.filter((name) => !isAbandoned(folder, name)).map((name) => name.replace(/^.*?\+/, '')));
}

/** Claims a part until the process ends, or until the function that this gives is called. */
export function claim(cache: string, part: string): () => void {
  const folder = join(cache, 'claims');
  const file = join(folder, ownMark() + part);
  const release = () => {
    held.delete(file);
    rmSync(file, { force: true });
  };
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    writeFileSync(file, '');
    for (const name of readdirSync(folder)) if (isAbandoned(folder, name)) rmSync(join(folder, name), { force: true });
  } catch {
    // A cache that cannot be written can still be read, and cannot be cleaned.
    return () => {};
  }
  if (!process.listeners('exit').includes(releaseAll)) process.on('exit', releaseAll);
  held.add(file);
  const began = Date.now();
  while (part !== EVERYTHING && claimed(cache).has(EVERYTHING) && Date.now() - began < LONGEST_WAIT_MS) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
  }
  return release;
}

function releaseAll(): void {
  for (const file of held) rmSync(file, { force: true });
}
