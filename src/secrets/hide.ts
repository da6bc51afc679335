import { randomInt } from 'node:crypto';
import type { Catalog, Input, Interview } from '../catalog/catalog.js';
import { holdsPlaceholder, placeholderFor } from '../catalog/secret.js';
import { own } from '../tree/data.js';

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';

export interface Secrets {
  catalog: Catalog;
  /** The input with a placeholder for each secret. Only what comes from it is stored or shown. */
  input: Input;
  /** The interview as the user sees it, which judges their real answers. */
  interview: Interview;
  /** By key. A secret from an earlier run has no value here. */
  values: Map<string, string | undefined>;
}

/**
 * Makes the function that takes the secrets out of an input. `earlier` has the keys of those that the project has
 * already. An adopted one has them all in its files.
 */
export function secretHider(catalog: Catalog, earlier: string[] | 'all'): (given: Input) => Secrets {
  const generated = new Map<string, string>();
  const generate = (key: string, length: number) => {
    const value = generated.get(key) ?? Array.from({ length }, () => ALPHABET[randomInt(ALPHABET.length)]).join('');
    generated.set(key, value);
    return value;
  };
  return (given) => hideSecrets(catalog, given, earlier, generate);
}

/** An empty secret hides nothing, and stays an ordinary answer. */
function hideSecrets(
  catalog: Catalog,
  given: Input,
  earlier: string[] | 'all',
  generatedFor: (key: string, length: number) => string,
): Secrets {
  const ask = (keys: string[]) => {
    const known = Object.fromEntries(keys.map((key) => [key, placeholderFor(key)]));
    return catalog.interview({ ...given, answers: { ...known, ...given.answers } });
  };
  let interview = ask(earlier === 'all' ? [] : earlier);
  if (earlier === 'all') {
    interview = ask(
      interview.questions.flatMap(({ type, key, default: preset }) => (type === 'secret' && preset !== '' ? key : [])),
    );
  }

  const values: Secrets['values'] = new Map();
  const answers = { ...given.answers };
  for (const { key, type, asked, value, from, generate } of interview.questions) {
    if (type !== 'secret' || !asked) continue;
    const text = String(value ?? '');
    if (from === 'missing' || holdsPlaceholder(text)) {
      values.set(key, from === 'missing' && generate ? generatedFor(key, generate) : undefined);
    } else if (text === '') continue;
    else values.set(key, text);
    answers[key] = placeholderFor(key);
  }
  // A secret that is not asked for must not slip through as a plain answer either.
  for (const { key, type } of interview.questions) {
    if (type === 'secret' && !values.has(key) && own(answers, key)) answers[key] = placeholderFor(key);
  }
  return {
    catalog,
    input: values.size > 0 || interview.questions.some(({ type }) => type === 'secret') ? { ...given, answers } : given,
    interview,
    values,
  };
}
