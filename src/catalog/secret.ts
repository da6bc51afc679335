/**
 * Stands in for a secret wherever a rendering is stored or shown. It holds only lower-case letters, so that quoting
 * leaves it alone.
 */
export function placeholderFor(key: string): string {
  let hash = 2166136261;
  for (const byte of Buffer.from(key)) hash = Math.imul(hash ^ byte, 16777619) >>> 0;
  const letters = [...hash.toString(16).padStart(8, '0')].map(
    (digit) => 'abcdefghijklmnop'[Number.parseInt(digit, 16)],
  );
  return `formworksecret${letters.join('')}`;
}

export const PLACEHOLDER = /formworksecret[a-p]{8}/gi;

export const MASK = '********';

export function holdsPlaceholder(text: string): boolean {
  return text.search(PLACEHOLDER) >= 0;
}
