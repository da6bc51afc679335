import { randomBytes, randomInt } from 'node:crypto';
import type { Catalog, Input, Interview } from '../catalog/catalog.js';
import type { Question } from '../catalog/question.js';
import { holdsPlaceholder, placeholderFor } from '../catalog/secret.js';
import { type DataMap, own } from '../tree/data.js';
import { secretsLikeDefault, withoutSecret } from './embedded.js';

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';

export interface Secrets {
  catalog: Catalog;
  /** The input with a placeholder for each secret. Only what comes from it is stored or shown. */
  input: Input;
  /** The interview as the user sees it, which judges their real answers. */
  interview: Interview;
  /** By key. A secret from an earlier run has no value here. */
  values: Map<string, string | undefined>;
  /** Behind this run's random text. It is stored nowhere. */
  seed(): string;
}

export interface Earlier {
  /** The secrets that the project has already. An adopted one has them all in its files. */
  keys: string[] | 'all';
  /** By placeholder, what the project's files have in their places. */
  found(input: Input): ReadonlyMap<string, string>;
}

/** Makes the function that takes the secrets out of an input. */
export function secretHider(catalog: Catalog, earlier?: Earlier): (given: Input) => Secrets {
  const made = new Map<string, string>();
  const once = (key: string, make: () => string) => made.get(key) ?? (made.set(key, make()).get(key) as string);
  const generate = (length: number) => Array.from({ length }, () => ALPHABET[randomInt(ALPHABET.length)]).join('');
  const seed = () => once('', () => randomBytes(32).toString('hex'));
  let found: ReadonlyMap<string, string> | undefined;

  return (given) => {
    const interview = interviewWith(catalog, given, earlier?.keys ?? []);
    const secretQuestions = interview.questions.filter(({ type }) => type === 'secret');
    const values: Secrets['values'] = new Map();
    if (secretQuestions.length === 0) return { catalog, input: given, interview, values, seed };

    const answers = { ...given.answers };
    for (const { key, asked, value, from, drawn, generate: length } of secretQuestions) {
      const text = String(value ?? '');
      // An empty secret hides nothing, and a random default is hidden as all random text is.
      const counts = asked && (from === 'missing' || (text !== '' && !(drawn && from === 'default')));
      if (counts && from === 'missing') values.set(key, length ? once(key, () => generate(length)) : undefined);
      else if (counts) values.set(key, holdsPlaceholder(text) ? undefined : text);
      // A secret that is not asked for must not slip through as a plain answer either.
      if (counts || own(answers, key)) answers[key] = placeholderFor(key);
    }

    if (earlier && [...values.values()].includes(undefined)) found ??= earlier.found({ ...given, answers });
    const embedding = hideEmbedded(interview.questions, answers, values, found);
    const questions = interview.questions.map((each) =>
      embedding.has(each.key) ? { ...each, embedsSecret: true } : each,
    );
    return { catalog, input: { ...given, answers }, interview: { ...interview, questions }, values, seed };
  };
}

function interviewWith(catalog: Catalog, given: Input, earlier: Earlier['keys']): Interview {
  const ask = (keys: string[]) => {
    const known = Object.fromEntries(keys.map((key) => [key, placeholderFor(key)]));
    return catalog.interview({ ...given, answers: { ...known, ...given.answers } });
  };
  if (earlier !== 'all') return ask(earlier);
  return ask(
    ask([]).questions.flatMap(({ type, key, default: preset }) => (type === 'secret' && preset !== '' ? key : [])),
  );
}

/** Takes the secrets out of the other `answers`, and gives the keys of those. A secret that is met there is known from then on. */
function hideEmbedded(
  questions: Question[],
  answers: DataMap,
  values: Secrets['values'],
  found?: ReadonlyMap<string, string>,
): Set<string> {
  const byKey = new Map(questions.map((question) => [question.key, question]));
  const saved = questions.flatMap(({ key, from, value }) => (from === 'saved' ? [[key, value] as const] : []));
  const embedding = new Set<string>();
  for (const [key, given] of [...Object.entries(answers), ...saved]) {
    const question = byKey.get(key);
    if (question?.type === 'secret' || question?.choices) continue;
    const likeDefault = new Map(question && found ? secretsLikeDefault(question) : []);
    let answer = given;
    for (const [secret, typed] of values) {
      const placeholder = placeholderFor(secret);
      for (const value of [typed ?? found?.get(placeholder), typed ? undefined : likeDefault.get(placeholder)]) {
        // A default is the template's own text, and known to all.
        if (value === undefined || value === byKey.get(secret)?.default) continue;
        const hidden = withoutSecret(answer, secret, value);
        if (JSON.stringify(hidden) === JSON.stringify(answer)) continue;
        answer = hidden;
        values.set(secret, value);
        embedding.add(key);
        break;
      }
    }
    if (embedding.has(key)) answers[key] = answer;
  }
  return embedding;
}
