import anyAscii from 'any-ascii';
import { lazyPattern } from '../python/characters.js';

/** Where python-slugify spells a letter differently from any-ascii. */
const spellings = new Map(
  'β:b η:e υ:u φ:ph χ:kh ξ:x ю:iu я:ia ћ:tsh ĸ:k ×:x £:PS §:SS し:si ち:ti つ:tu っ:tu ふ:hu を:wo シ:si チ:ti ツ:tu ッ:tu フ:hu ヲ:wo'
    .split(' ')
    .map((pair) => pair.split(':') as [string, string]),
);
const picture = lazyPattern('[\\p{Emoji_Presentation}\\u2600-\\u27bf\\u{1f000}-\\u{1faff}\\u3099\\u309a]');
const han = lazyPattern('\\p{Ideographic}');

/** Text in ASCII letters. Emoji are dropped, and each Chinese character is a word. */
export function transliterate(text: string): string {
  return text.replace(/[\x80-\u{10ffff}]/gu, (character) => {
    if (picture().test(character)) return '';
    const lower = character.toLowerCase();
    const spelling = spellings.get(lower);
    if (spelling) return lower === character ? spelling : spelling.replace(/^./, (first) => first.toUpperCase());
    return anyAscii(character) + (han().test(character) ? ' ' : '');
  });
}
