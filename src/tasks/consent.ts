import { hash } from 'node:crypto';
import type { Task } from '../catalog/task.js';
import { UsageError } from '../errors.js';

/** What the user has agreed to run, by a digest of the source and the code. */
export interface Consents {
  has(digest: string): boolean;
  add(digest: string, source: string): Promise<void>;
}

/** The user's word on one template's code. */
export interface Consent {
  /** Whether this code may run without a question. */
  covers(code: unknown): boolean;
  remember(code: unknown): Promise<void>;
  /** For a run that has nobody to ask. */
  missing(titles: string[]): UsageError;
}

interface Subject {
  source: string;
  directory?: string;
  /** The source in words. */
  title: string;
  /** All of its code may run. */
  trusted: boolean;
}

export function consentFor({ source, directory, title, trusted }: Subject, consents: Consents): Consent {
  const digestOf = (code: unknown) => hash('sha256', JSON.stringify([source, directory, code]));
  return {
    covers: (code) => trusted || consents.has(digestOf(code)),
    remember: (code) => consents.add(digestOf(code), title),
    missing(titles) {
      const list = titles.map((each) => `  ${each.replaceAll('\n', '\n  ')}`).join('\n');
      return new UsageError(`The template ${title} wants to run code:\n${list}`, {
        hint: 'Nothing was written. Pass --trust to let it, or --no-tasks to go on without.',
      });
    },
  };
}

/** The parts of tasks that decide what they do. Consent is given for exactly these. */
export function codeOf(tasks: Task[]): unknown {
  return tasks.map(({ run, script, cwd, env }) => [run, script?.text, cwd, env]);
}
