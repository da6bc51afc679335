import { offerFor } from '../../commands/completion/candidates.js';
import { readCommandLine, splitWords } from '../../commands/completion/command-line.js';
import { SCRIPTS } from '../../commands/completion/scripts.js';
import { harmless } from '../../tree/harmless.js';
import type { Action } from '../action.js';

export const printScript: Action = ([shell = '']) => {
  process.stdout.write(SCRIPTS[shell] ?? '');
  return 0;
};

/** Answers a completion script. Only bash gives `piece`: the end of the last word, which is all that it replaces. */
export const complete: Action = async ([text = '', piece], _flags, program) => {
  const { words, quoted } = splitWords(text);
  const start = words.findIndex((word) => !/^\w+=/.test(word)) + 1;
  const line = readCommandLine(program, words.slice(start));
  const { candidates, paths = 'words' } = await offerFor(line, async () =>
    (await import('../settings.js')).readSettings(),
  );

  const word = line.lead + line.typed;
  const kept = word.length - (quoted ? (piece ?? '') : (splitWords(piece ?? '').words[0] ?? '')).length;
  const replies = new Map<string, string>();
  for (const { value, description = '' } of candidates) {
    const whole = line.lead + value;
    if (!whole.startsWith(word) || replies.has(whole) || /[\t\n]/.test(whole) || harmless(whole) !== whole) continue;
    const about = harmless(description).replace(/\s+/g, ' ').trim();
    const reply = piece === undefined ? `${whole}\t${about}` : forBash(whole.slice(kept), quoted);
    if (reply) replies.set(whole, reply);
  }
  process.stdout.write(`${[paths, ...replies.values()].join('\n')}\n`);
  return 0;
};

/** bash puts a candidate on the line as it is, so a template's text must not be able to act as syntax there. */
function forBash(value: string, quoted: boolean): string | undefined {
  if (quoted) return /['"`$\\!]/.test(value) ? undefined : value;
  return value.replace(/[^\w@%+=:,./\u0080-\uFFFF-]/g, '\\$&');
}
