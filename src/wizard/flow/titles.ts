import { parseRef } from '../../catalog/picks.js';
import type { Question } from '../../catalog/question.js';
import type { Context } from './state.js';

export function titleOf({ session }: Context, ref: string): string {
  const { id, name } = parseRef(ref);
  const title = session.catalog.blocks.find((block) => block.id === id)?.title ?? id;
  return name === undefined ? title : `${title}: ${name}`;
}

/** A question in full. One that has no words of its own is its key, made readable. */
export function questionText(context: Context, { key, prompt, block }: Question): string {
  const owner = block?.includes(':') ? `${titleOf(context, block)} · ` : '';
  const text = prompt.trim() || key;
  if (text !== key && !key.endsWith(`.${text}`)) return owner + text;
  const words = text.replace(/[_-]+/g, ' ').trim() || text;
  return owner + words.charAt(0).toUpperCase() + words.slice(1);
}

/** A question's first line, for a list. */
export function questionTitle(context: Context, question: Question): string {
  return (questionText(context, question).split('\n')[0] ?? '').replace(/\s*:?\s*$/, '');
}

/** How the command line takes the answer. */
export function flagFor({ key }: Question): string {
  return `-d ${key}=…`;
}
