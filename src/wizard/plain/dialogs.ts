import { CONSENT_WARNING, type Code, type Item, matching } from '../dialogs/dialog.js';
import { ask, askWord, BACK, say } from './prompt.js';

/** Prints the items, numbered from 1. */
export function sayItems(items: readonly Item[], shown = items.map((_, index) => index)): void {
  for (const index of shown) {
    const { label, description, unavailable } = items[index] as Item;
    say(
      `  ${index + 1}. ${label}${description ? `: ${description}` : ''}${unavailable ? ` (not available: ${unavailable})` : ''}`,
    );
  }
}

/** The item that a reply means: by its whole label, its number, or words that only it holds. Says why if there is none. */
export function itemMeant(items: readonly Item[], reply: string): number | undefined {
  const named = items.findIndex(({ label, id }) =>
    [label, id].some((name) => name?.toLowerCase() === reply.toLowerCase()),
  );
  const numbered = /^\d+$/.test(reply) ? Number(reply) - 1 : undefined;
  const found =
    named >= 0 ? [named] : numbered === undefined ? matching(items, reply) : items[numbered] ? [numbered] : [];
  const [index] = found;
  if (index === undefined || reply === '') say(`Type a number from 1 to ${items.length}, or a name.`);
  else if (found.length > 1) {
    say('That fits several:');
    sayItems(items, found);
  } else if (items[index]?.unavailable) say(`Not available: ${items[index].unavailable}`);
  else return index;
  return undefined;
}

/** One of the items, or `undefined` to go back. */
export async function askItem(title: string, items: readonly Item[], present?: number): Promise<number | undefined> {
  say('', title);
  sayItems(items);
  for (;;) {
    const reply = (await ask(`Number or name${present === undefined ? '' : ` [${items[present]?.label}]`}:`)).trim();
    if (reply === BACK) return undefined;
    const index = reply === '' && present !== undefined ? present : itemMeant(items, reply);
    if (index !== undefined) return index;
  }
}

/** The index of the item that the user chooses. Throws `Cancelled` on Ctrl-C. */
export async function choose(title: string, items: readonly Item[]): Promise<number> {
  const first = items.findIndex(({ unavailable }) => !unavailable);
  return (await askItem(title, items, first < 0 ? undefined : first)) ?? choose(title, items);
}

/** Whether the user lets a template's code run. Enter is no answer, so that one pressed ahead agrees to nothing. */
export async function askConsent(source: string, code: readonly Code[]): Promise<boolean> {
  say('', `${source} wants to run what follows.`, CONSENT_WARNING);
  for (const { title, text } of code) say('', title, text?.trimEnd().replace(/^/gm, '    '));
  say('');
  return (await askWord('Let this template run code?', ['yes', 'no'])) === 'yes';
}
