import { randomInt } from 'node:crypto';
import type { Input, Interview } from '../catalog/catalog.js';
import { holdsPlaceholder, placeholderFor } from '../catalog/secret.js';
import { own } from '../tree/data.js';
import type { Run } from './run.js';

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';

export interface Secrets {
  /** The input with a placeholder for each secret. Only what comes from it is stored or shown. */
  input: Input;
  /** The interview as the user sees it, which judges their real answers. */
  interview: Interview;
  /** By key. A secret from an earlier run has no value here. */
  values: Map<string, string | undefined>;
}

const generated = new WeakMap<Run, Map<string, string>>();

/** Takes the secrets out of an input. An empty one hides nothing, and stays an ordinary answer. */
export function hideSecrets(run: Run, given: Input): Secrets {
  const { catalog } = run.template;
  const ask = (keys: string[]) => {
    const earlier = Object.fromEntries(keys.map((key) => [key, placeholderFor(key)]));
    return catalog.interview({ ...given, answers: { ...earlier, ...given.answers } });
  };
  let interview = ask(run.layer?.secrets ?? []);
  if (run.operation === 'adopt') {
    // An existing project already has its secrets in its files.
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
      values.set(key, from === 'missing' && generate ? generatedFor(run, key, generate) : undefined);
    } else if (text === '') continue;
    else values.set(key, text);
    answers[key] = placeholderFor(key);
  }
  // A secret that is not asked for must not slip through as a plain answer either.
  for (const { key, type } of interview.questions) {
    if (type === 'secret' && !values.has(key) && own(answers, key)) answers[key] = placeholderFor(key);
  }
  return {
    input: values.size > 0 || interview.questions.some(({ type }) => type === 'secret') ? { ...given, answers } : given,
    interview,
    values,
  };
}

function generatedFor(run: Run, key: string, length: number): string {
  const known = generated.get(run) ?? new Map<string, string>();
  const value = known.get(key) ?? Array.from({ length }, () => ALPHABET[randomInt(ALPHABET.length)]).join('');
  generated.set(run, known.set(key, value));
  return value;
}
