import { scanCode } from '../tokens/code.js';
import { go, java, type Language } from '../tokens/language.js';
import { type Profile, profileOf } from '../tokens/profiles.js';
import { gapAt, gapStart, sourceOf } from '../tokens/source.js';
import { addMatches, isMark, partners, type Token } from '../tokens/token.js';

/** Languages that merge by lines, since their layout is not understood. Their brackets and commas are plain enough. */
const WITH_LISTS: [RegExp, Language][] = [
  [/\.(rb|rake|gemspec|exs?|r|jl|tf|hcl)$|(^|\/)(Gem|Rake|Pod)file$/i, { ...go, comment: /#.*/y, eitherQuote: true }],
  [/\.php$/i, { comment: /(?:\/\/|#(?!\[)).*|\/\*[\s\S]*?\*\//y, string: java.string, eitherQuote: true }],
  [/\.lua$/i, { ...go, comment: /--.*/y, eitherQuote: true }],
  [/\.sql$/i, { comment: /--.*|\/\*[\s\S]*?\*\//y, string: java.string }],
  [/\.(scala|sbt|zig|zon)$/i, go],
];

/** Whether a file is markup with a script in it. */
export const isComponent = (path: string) => /\.(vue|svelte)$/i.test(path);

/** The tokens that wiring goes by: those of a merge, and all brackets that hold a list. */
export function readingOf(path: string, text: string): { profile: Profile; tokens: Token[] } {
  // A piece of a component's script has no tag around it that would tell its language.
  const name = isComponent(path) && !/^\s*</m.test(text) ? `${path}.ts` : path;
  const profile = profileOf(name);
  const language =
    profile.name === 'lines' && !/^.{10000}/m.test(text) && WITH_LISTS.find(([names]) => names.test(path));
  if (language) return { profile: { ...profile, language: language[1] }, tokens: scanCode(text, language[1]) };
  const source = sourceOf(name, text);
  if (profile.name !== 'python') return { profile, tokens: source.tokens };

  // `x = (a, b)` means the same without its parentheses, so a merge drops them.
  const all: Token[] = [];
  for (let index = 0; index <= source.tokens.length; index++) {
    addMatches(all, gapAt(source, index), gapStart(source, index), /[(),]/g, 'mark');
    all.push(...source.tokens.slice(index, index + 1));
  }
  const [kept, partner] = [new Set(source.tokens), partners(all)];
  all.forEach((token, open) => {
    const close = partner[open] as number;
    if (!isMark(token, '(') || !/^(=|return)$/.test(all[open - 1]?.key ?? '')) return;
    for (let at = open + 1; at < close; at = Math.max(at, partner[at] as number) + 1) {
      if (isMark(all[at], ',')) kept.add(token).add(all[close] as Token);
    }
  });
  return { profile, tokens: all.filter((token) => kept.has(token)) };
}
