import { checkLength, spend, spendOnText } from '../budget.js';
import { joinText, str } from '../print.js';
import { Markup, type Value } from '../values.js';

const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&#34;', "'": '&#39;' };

export function escapeValue(value: Value): Markup {
  if (value instanceof Markup) return value;
  return new Markup(replaceEach(str(value), /[&<>"']/g, (character) => entities[character] as string));
}

/** Joins values as text. If any is markup, so is the result, and the others are escaped. */
export function joinMarkup(items: readonly Value[], separator: Value): Value {
  if (![separator, ...items].some((item) => item instanceof Markup)) return joinText(items, str(separator), str);
  return new Markup(joinText(items, escapeValue(separator).text, (item) => escapeValue(item).text));
}

/** Text that is markup if `model` is. */
export const like = (model: Value, text: string): Value => (model instanceof Markup ? new Markup(text) : text);

/** `text.replace` with a global pattern, within the limits on steps and length. */
export function replaceEach(
  text: string,
  pattern: RegExp,
  swap: (found: string, ...groups: string[]) => string,
): string {
  spendOnText(text.length);
  let result = '';
  let at = 0;
  for (const found of text.matchAll(pattern)) {
    const replacement = swap(...(found as unknown as [string]));
    spend(2 + replacement.length / 64);
    result += text.slice(at, found.index) + replacement;
    checkLength(result.length);
    at = found.index + found[0].length;
  }
  return result + text.slice(at);
}
