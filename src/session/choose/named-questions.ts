import type { Question } from '../../catalog/question.js';
import { fnmatcher } from '../../dialects/foreign/fnmatch.js';
import { UsageError } from '../../errors.js';
import { suggest } from '../../tree/nearest.js';

/** Tells the questions that `--ask` names, by key or by a pattern with `*`. */
export function namedQuestions(patterns: readonly string[], questions: readonly Question[]): (key: string) => boolean {
  const keys = questions.flatMap(({ key }) => (key.startsWith('_') ? [] : key));
  const stray = patterns.find((pattern) => !keys.some(fnmatcher([pattern])));
  if (stray !== undefined)
    throw new UsageError(`There is no option "${stray}" to ask.`, { hint: suggest(stray, keys) });
  return fnmatcher(patterns);
}
