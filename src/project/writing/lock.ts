import { hash } from 'node:crypto';
import { readdirSync, readFileSync, readlinkSync, rmSync, writeFileSync } from 'node:fs';
import { hostname, uptime } from 'node:os';
import { join } from 'node:path';
import { errorCode, RunError } from '../../errors.js';
import { pause, statsOf } from '../file-steps.js';
import { lastStep } from '../history.js';
import { LOCAL } from '../layout.js';

/** Nobody can ask another machine whether a process lives, so its lock counts for this long. */
const FOREIGN_LOCK_MS = 60 * 60 * 1000;

/**
 * The name says it all, since an empty file appears in one step, even on a full disk. `start` tells a process from a
 * later one with its id, and is 0 where the system does not give it. `step` is where the history ended.
 */
const NAME = /^lock-(?<pid>\d+)-(?<start>\d+)-(?<machine>\w+)-(?<step>\d+)-\w+$/;

/** Locks that this process has let go of, and could not delete. */
const abandoned = new Set<string>();

export interface Lock {
  /** For each run that died holding the project, the last step of the history as that run found it. */
  deadRuns: number[];
  /** Deletes those runs' locks, once they have been dealt with. */
  clearDead(): void;
  release(): void;
}

/**
 * Takes the project for this run. Each run announces itself with a file of its own and then looks for others, so that
 * clearing a dead run's lock can never remove a live one.
 */
export function lock(root: string): Lock {
  const remove = (name: string) => rmSync(join(root, LOCAL, name), { force: true });
  const owner = `${process.pid}-${processInfo('self')?.start ?? 0}-${thisMachine()}`;
  for (let attempt = 1; ; attempt++) {
    const own = `lock-${owner}-${lastStep(root)}-${Math.random().toString(36).slice(2, 10)}`;
    const release = () => {
      abandoned.add(own);
      remove(own);
      abandoned.delete(own);
    };
    let rival: string | undefined;
    try {
      writeFileSync(join(root, LOCAL, own), '', { flag: 'wx' });
      const others = locksIn(root).filter((name) => name !== own);
      rival = others.find((name) => isLive(root, name));
      if (!rival) {
        const dead = others.filter((name) => statsOf(join(root, LOCAL, name)));
        const deadRuns = dead.map((name) => Number(NAME.exec(name)?.groups?.step));
        return { deadRuns, clearDead: () => dead.forEach(remove), release };
      }
    } catch (error) {
      release();
      throw error;
    }
    release();
    if (attempt === 3) throw busy(root, rival);
    // Two runs that start together both step back, for different times.
    pause(Math.random() * 40);
  }
}

export function locksIn(root: string): string[] {
  return readdirSync(join(root, LOCAL)).filter((name) => NAME.test(name));
}

export function isLive(root: string, name: string): boolean {
  const { pid, start, machine } = NAME.exec(name)?.groups ?? {};
  const stats = statsOf(join(root, LOCAL, name));
  if (!stats || abandoned.has(name)) return false;
  const age = Date.now() - stats.mtimeMs;
  if (machine !== thisMachine()) return age < FOREIGN_LOCK_MS;
  // Process ids start again after a reboot, and Windows may hand that of a dead run to the very next one.
  if (start === '0' && age > uptime() * 1000 + 60_000) return false;
  if (start === '0' && Number(pid) === process.pid && age > process.uptime() * 1000 + 2000) return false;
  try {
    process.kill(Number(pid), 0);
  } catch (error) {
    if (errorCode(error) !== 'EPERM') return false;
  }
  // In a container that collects no dead processes, they still answer to a signal.
  const info = processInfo(String(pid));
  return !info || (info.state !== 'Z' && (start === '0' || start === info.start));
}

function processInfo(pid: string): { state?: string; start?: string } | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return { state: fields[0], start: fields[19] };
  } catch {
    return undefined;
  }
}

/** Containers can share a host name and still not see each other's processes. */
function thisMachine(): string {
  let processes = '';
  try {
    processes = readlinkSync('/proc/self/ns/pid');
  } catch {
    // Only Linux has such name spaces.
  }
  return hash('sha256', hostname() + processes).slice(0, 8);
}

function busy(root: string, name: string): RunError {
  const { pid, machine } = NAME.exec(name)?.groups ?? {};
  const where = machine === thisMachine() ? '' : ' on another machine or in a container';
  return new RunError(`Another formwork run (process ${pid}${where}) is changing this project.`, {
    hint: `Wait for it to end, then run the command again. If no such run exists, delete ${join(root, LOCAL, name)}.`,
  });
}
