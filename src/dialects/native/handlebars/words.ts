import { camelCase, capitalCase, constantCase, kebabCase, pascalCase, sentenceCase, snakeCase } from 'change-case';

const joined = { mergeAmbiguousCharacters: true };

/** The helpers that respell a name. */
export const CASES = {
  kebab_case: (text: string) => kebabCase(text),
  snake_case: (text: string) => snakeCase(text),
  camel_case: (text: string) => camelCase(text, joined),
  pascal_case: (text: string) => pascalCase(text, joined),
  screaming_snake_case: (text: string) => constantCase(text),
  title_case: (text: string) => capitalCase(text),
  sentence_case: (text: string) => sentenceCase(text),
  flat_case: (text: string) => kebabCase(text, { delimiter: '' }),
};

// Of JavaScript, Python and C++.
const KEYWORDS = new Set(
  `False None True and as assert async auto await bool break case catch char class const continue debugger def default
  del delete do double elif else enum except explicit export extends extern false finally float for friend from function
  global goto if implements import in inline instanceof int interface is lambda let long namespace new nonlocal not null
  operator or package pass private protected public raise register return short signed sizeof static struct super switch
  template this throw true try typedef typeof union unsigned using var virtual void volatile while with yield`.split(
    /\s+/,
  ),
);

export function identifier(text: string): string {
  const name = text.replace(/[^\p{L}\p{M}\p{Nd}_]+/gu, '_');
  if (KEYWORDS.has(name)) return `${name}_`;
  return /^[\p{L}_]/u.test(name) ? name : `_${name}`;
}

const ENDINGS: [RegExp, string][] = [
  [/^(data|metadata|media|equipment|feedback|fish|information|money|news|series|sheep|software|species|staff)$/, '$1'],
  [/^(people|children|men|women|mice|feet|teeth|geese|criteria)$/, '$1'],
  [/^person$/, 'people'],
  [/^child$/, 'children'],
  [/^(wo)?man$/, '$1men'],
  [/^mouse$/, 'mice'],
  [/^foot$/, 'feet'],
  [/^(t|g)oo(th|se)$/, '$1ee$2'],
  [/^criterion$/, 'criteria'],
  [/^matrix$/, 'matrices'],
  [/^vertex$/, 'vertices'],
  [/^quiz$/, 'quizzes'],
  [/^(echo|hero|potato|tomato|veto|alias|atlas|bias|canvas|gas|lens)$/, '$1es'],
  [/^(epoch|monarch|stomach|tech)$/, '$1s'],
  [/^(kni|li|wi)fe$/, '$1ves'],
  [/(cal|hal|lea|loa|shel|thie|wol)f$/, '$1ves'],
  [/([sx])is$/, '$1es'],
  [/^(menus|skus)$/, '$1'],
  [/(ss|us|sh|ch|x|z)$/, '$1es'],
  [/([^aeiou]|qu)y$/, '$1ies'],
  [/s?$/, 's'],
];

/** The English plural of a name's last word. A word that is plural already stays. */
export function plural(text: string): string {
  const word = /(?:\p{Lu}?\p{Ll}+|\p{Lu}+)$/u.exec(text.slice(-64))?.[0];
  if (!word) return text && `${text}s`;
  const lower = word.toLowerCase();
  const [pattern, ending] = ENDINGS.find(([each]) => each.test(lower)) as [RegExp, string];
  const many = lower.replace(pattern, ending);
  const stem = text.slice(0, -word.length);
  if (word.length > 1 && word === word.toUpperCase()) return stem + many.toUpperCase();
  return stem + word[0] + many.slice(1);
}
