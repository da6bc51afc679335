import { hash } from 'node:crypto';
import { appendFileSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Conflict } from '../../plan/plan.js';
import { CHOICES, type Choice, clashesOf } from '../../plan/suggest/advice.js';
import { textOf } from '../../tree/text.js';
import { contentOf, type Entry } from '../../tree/tree.js';
import { homeFolders } from '../context.js';

// One line for each decision: a digest and a choice. Lines are only added, so that runs side by side lose none.
const memoryFile = () => join(homeFolders().config, 'decisions.txt');

/** Names each conflict of a file by its three sides. Secrets are masked first, so that a digest tells nothing of them. */
export function digestsOf(conflict: Conflict, mask: (text: string) => string): string[] {
  const digest = (...sides: unknown[]) => hash('sha256', JSON.stringify(sides)).slice(0, 32);
  const plain = (text: string) => mask(text).replaceAll('\r\n', '\n');
  if (conflict.kind === 'by-hand') return [];
  if (conflict.kind === 'text')
    return clashesOf(conflict.regions).map(({ base, mine, template }) => digest(...[base, mine, template].map(plain)));
  const whole = (entry?: Entry) => {
    if (entry?.kind !== 'file') return entry?.kind === 'link' ? { link: entry.target } : entry?.kind;
    const text = textOf(entry)?.text;
    return text === undefined ? { bytes: entry.sha256 ?? hash('sha256', entry.bytes) } : { text: plain(text) };
  };
  const sides = [conflict.base, conflict.mine, conflict.template];
  // What is in a folder does not show here.
  return sides.some((side) => side?.kind === 'folder' || (side?.kind === 'file' && !side.sha256 && !contentOf(side)))
    ? []
    : [digest(...sides.map(whole))];
}

/** The latest choice for each digest. Damaged lines are passed over. */
export function recall(): Map<string, Choice> {
  const choices = new Map<string, Choice>();
  try {
    for (const [, digest = '', word] of readFileSync(memoryFile(), 'utf8').matchAll(/([\da-f]{32}) +(\w+)/g)) {
      const choice = CHOICES.find((each) => each === word);
      if (choice) choices.set(digest, choice);
    }
  } catch {
    // Nothing has been decided on this machine yet.
  }
  return choices;
}

export function remember(decisions: [digest: string, choice: Choice][]): void {
  const known = recall();
  const lines = decisions.flatMap(([digest, choice]) => (known.get(digest) === choice ? [] : `${digest} ${choice}\n`));
  if (lines.length === 0) return;
  try {
    mkdirSync(dirname(memoryFile()), { recursive: true });
    appendFileSync(memoryFile(), `\n${lines.join('')}`, { mode: 0o600 });
  } catch {
    // A home that cannot be written costs a suggestion, and must not cost the decisions themselves.
  }
}
