import type { Question } from '../catalog/question.js';
import { PLACEHOLDER, placeholderFor } from '../catalog/secret.js';
import { type Data, mapStrings } from '../tree/data.js';
import { escaped } from './lines.js';

/** The spellings in which a secret is put in other text. */
const FORMS: [suffix: string, spell: (value: string) => string][] = [
  ['', (value) => value],
  [' in a URL', (value) => encodeURIComponent(Buffer.from(value).toString())],
  [' in base64', (value) => Buffer.from(value).toString('base64')],
];

export function spellingsOf(value: string): string[] {
  return [...new Set(FORMS.map(([, spell]) => spell(value)))];
}

/** By placeholder, each spelling of these secrets. */
export function literalsOf(values: Iterable<[key: string, value: string]>): Map<string, string> {
  return new Map(
    [...values].flatMap(([key, value]) => FORMS.map(([suffix, spell]) => [placeholderFor(key + suffix), spell(value)])),
  );
}

/** An answer with placeholders for this secret. A plain word counts only where it stands as a password does. */
export function withoutSecret(answer: Data, key: string, value: string): Data {
  const isWord = value.length < 6 || (value.length < 12 && /^\p{L}\p{Ll}*$/u.test(value));
  const hide = (text: string, [suffix, spell]: (typeof FORMS)[number]) => {
    const spelled = escaped(spell(value));
    const asPassword = `(?<=:)${spelled}(?=@)|(?<=(?:pass|pwd|secret|token|key)\\w*\\s*[=: ]\\s*["']?)${spelled}(?!\\w)`;
    return text.replace(new RegExp(isWord ? asPassword : spelled, 'g'), placeholderFor(key + suffix));
  };
  return value === '' ? answer : mapStrings(answer, (text) => FORMS.reduce(hide, text));
}

/** What an answer has where its question's default has a secret, by placeholder. */
export function secretsLikeDefault({ value, default: preset }: Question): [placeholder: string, value: string][] {
  if (typeof value !== 'string' || typeof preset !== 'string') return [];
  return [...preset.matchAll(PLACEHOLDER)].flatMap(({ 0: placeholder, index }) => {
    const [before, next] = [preset.slice(0, index), preset.charAt(index + placeholder.length)];
    const inUrl = /:\/\/[^/]*:$/.test(before) && next === '@';
    const lead = escaped(/\S*\s*$/.exec(before)?.[0] ?? '');
    const pattern = inUrl
      ? /:\/\/[^/:@]*:([^/]+)@/
      : lead && new RegExp(`${lead}(.+?)(?:${next ? escaped(next) : '\\s'}|$)`);
    const found = pattern ? pattern.exec(value)?.[1] : undefined;
    return found && !found.match(PLACEHOLDER) ? [[placeholder, found]] : [];
  });
}
