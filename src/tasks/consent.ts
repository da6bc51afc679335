import { hash } from 'node:crypto';
import { UsageError } from '../errors.js';

/** What the user has agreed to run, by a digest of the source and the code. */
export interface Consents {
  has(digest: string): boolean;
  add(digest: string, source: string): Promise<void>;
}

/** The user's word on one template's code. */
export interface Consent {
  /** All of its code may run, whatever that is. */
  isWhole: boolean;
  /** Whether this code may run without a question. */
  covers(code: unknown): boolean;
  remember(code: unknown): Promise<void>;
  /** For a run that has nobody to ask. */
  missing(titles: string[]): UsageError;
  /** For a command that a secret turns into another. */
  beyond(title: string): UsageError;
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
  const hint = 'Nothing was written. Pass --trust to let it, or --no-tasks to go on without.';
  return {
    isWhole: trusted,
    beyond: (command) =>
      new UsageError(`With the real secret, this is another command than the one that was shown:\n  ${command}`, {
        hint,
      }),
    covers: (code) => trusted || consents.has(digestOf(code)),
    remember: (code) => consents.add(digestOf(code), title),
    missing(titles) {
      const list = titles.map((each) => `  ${each.replaceAll('\n', '\n  ')}`).join('\n');
      return new UsageError(`The template ${title} wants to run code:\n${list}`, {
        hint,
      });
    },
  };
}
