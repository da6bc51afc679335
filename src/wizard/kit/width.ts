import stringWidth from 'string-width';

/** ASCII, Latin letters and the signs that screens use: one column each, with no need for the slow segmenter. */
export const NARROW = /^[ -~¡-¬¯-˿–—‘-”•…‹›←-↓↵─-╿█▸▾○●✓✗❯⠀-⣿]*$/;
/** Kana, the common Chinese characters and their punctuation, and Hangul syllables: two columns each. */
const WIDE = /[、-〃〈-】ぁ-ゖァ-ー一-鿿가-힣！-～]/g;

let segmenter: Intl.Segmenter | undefined;

export function graphemes(text: string): string[] {
  if (NARROW.test(text) || NARROW.test(text.replace(WIDE, ''))) return text.split('');
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

export function textWidth(text: string): number {
  if (NARROW.test(text)) return text.length;
  const others = text.replace(WIDE, '');
  return NARROW.test(others) ? 2 * text.length - others.length : stringWidth(text);
}
