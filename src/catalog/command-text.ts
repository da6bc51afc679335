import type { Task } from './task.js';

/** A word as a POSIX shell takes it. */
export function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** A task's command as one would type it. */
export function commandText({ run, script }: Pick<Task, 'run' | 'script'>): string {
  return typeof run === 'string' ? run : [...run, ...(script ? [script.name] : [])].map(shellWord).join(' ');
}
