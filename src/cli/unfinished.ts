import { hash } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseRef } from '../catalog/picks.js';
import { homeFolders } from '../session/context.js';
import type { Choices, Session } from '../session/session.js';
import { isDataMap } from '../tree/data.js';

const KEPT_MS = 14 * 24 * 60 * 60 * 1000;

/**
 * The choices of a wizard that was cancelled or crashed. They belong to one command in one folder, and to the state
 * that it started from. They are a convenience, so that no failure here ever stops a run.
 */
export function unfinishedFor(session: Session, cwd: string) {
  const secrets = new Set<string>();
  const withoutSecrets = (choices: Choices): Choices => {
    for (const { key, type, embedsSecret } of session.interview(choices).questions)
      if (type === 'secret' || embedsSecret) secrets.add(key);
    return {
      ...choices,
      answers: Object.fromEntries(Object.entries(choices.answers).filter(([key]) => !secrets.has(key))),
    };
  };
  const initial = JSON.stringify(withoutSecrets(session.initial));
  const name = hash('sha256', JSON.stringify([cwd, session.operation, session.source, initial])).slice(0, 24);
  const file = join(homeFolders().config, 'unfinished', `${name}.json`);
  const attempt = <T>(work: () => T): T | undefined => {
    try {
      return work();
    } catch {
      return undefined;
    }
  };
  const clear = () => void attempt(() => rmSync(file, { force: true }));

  return {
    clear,
    read: () =>
      attempt(() => {
        const { time, choices } = JSON.parse(readFileSync(file, 'utf8')) as { time: number; choices: Choices };
        const { directory, blocks, without, skip, answers } = choices;
        if (Date.now() - time > KEPT_MS || typeof directory !== 'string' || !isDataMap(answers)) return undefined;
        const offered = blocks.filter((ref) => session.catalog.blocks.some(({ id }) => id === parseRef(ref).id));
        const given = Object.entries(session.initial.answers).filter(([key]) => secrets.has(key));
        return {
          when: new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' }),
          choices: {
            directory,
            blocks: offered,
            without: [...without],
            skip: [...skip],
            answers: { ...answers, ...Object.fromEntries(given) },
          },
        };
      }),
    /** Whether there is now something to resume. */
    write(changed: Choices): boolean {
      const written = attempt(() => {
        const choices = withoutSecrets(changed);
        if (JSON.stringify(choices) === initial) return clear();
        mkdirSync(dirname(file), { recursive: true });
        writeFileSync(`${file}.new`, JSON.stringify({ time: Date.now(), choices }), { mode: 0o600 });
        renameSync(`${file}.new`, file);
        return true;
      });
      return written === true;
    },
  };
}
