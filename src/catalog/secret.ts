/**
 * Stands in for a secret wherever a rendering is stored or shown. It holds only lower-case letters, so that quoting
 * leaves it alone.
 */
export function placeholderFor(key: string, kind: 'secret' | 'random' = 'secret'): string {
  let hash = 2166136261;
  for (const byte of Buffer.from(key)) hash = Math.imul(hash ^ byte, 16777619) >>> 0;
  const letters = [...hash.toString(16).padStart(8, '0')].map(
    (digit) => 'abcdefghijklmnop'[Number.parseInt(digit, 16)],
  );
  return `formwork${kind}${letters.join('')}`;
}

export const PLACEHOLDER = /formwork(?:secret|random)[a-p]{8}/gi;

/** Of random text that a template draws. It stands for that text exactly, and is never quoted or transformed. */
export const DRAWN_PLACEHOLDER = /formworkrandom[a-p]{8}/g;

/** Among a layer's secrets, this key says that its base has placeholders for random text. */
export const DRAWN_KEY = '_random';

export const MASK = '********';

export function holdsPlaceholder(text: string): boolean {
  return text.search(PLACEHOLDER) >= 0;
}

/** Whether a text has a placeholder for an answer, as opposed to one for random text. */
export function holdsSecret(text: string): boolean {
  return holdsPlaceholder(text.replace(DRAWN_PLACEHOLDER, ''));
}
