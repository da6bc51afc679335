import { DRAWN_PLACEHOLDER, PLACEHOLDER } from '../catalog/secret.js';
import { decodeText, encodeText } from '../tree/text.js';
import { matchLines, valuesIn, valuesOf } from './lines.js';

/** No template quotes such a value in a way of its own. */
const PLAIN = /^[\w.~-]+$/;

/** Gives the base and the template the user's own secrets, so that a change in or beside their lines is no conflict. */
export function alignSecrets(sides: Record<'base' | 'mine' | 'template', Uint8Array>) {
  const [base, mine, template] = [sides.base, sides.mine, sides.template].map(decodeText);
  if (!base || !mine || !template) return sides;
  const matches = matchLines(base.text, mine.text);
  if (matches.length === 0) return sides;
  const [old, now] = [new Set(base.text.split('\n')), new Set(template.text.split('\n'))];
  const newText = [...now].filter((line) => !old.has(line)).join('\n');
  // A line that the template drops stays the user's edit, or the secret would go with it.
  const changed = matches.filter(
    ({ line, own }) =>
      !now.has(line) && valuesIn(line, own) && line.match(PLACEHOLDER)?.every((each) => newText.includes(each)),
  );
  const swaps = new Map(
    [...matches.filter(({ line }) => now.has(line)), ...changed].map(({ line, own }) => [line, own]),
  );
  const values = new Map([
    ...valuesOf(changed).filter(([, value]) => PLAIN.test(value)),
    ...valuesOf(matches).filter(([placeholder]) => placeholder.match(DRAWN_PLACEHOLDER)),
  ]);
  const swap = (text: string) =>
    text
      .split('\n')
      .map((line) => swaps.get(line) ?? line.replace(PLACEHOLDER, (each) => values.get(each) ?? each))
      .join('\n');
  return { base: encodeText(swap(base.text), base.form), template: encodeText(swap(template.text), template.form) };
}
