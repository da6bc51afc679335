import { posix } from 'node:path';
import { patternMatcher } from '../../catalog/patterns.js';
import type { PathRules } from '../../catalog/recipe.js';
import { UsageError } from '../../errors.js';
import { tidyPath } from '../choose/initial-choices.js';
import type { Opening } from '../request.js';

/** The rules that the layer has, with those of the request after them. They hold in later runs too. */
export function pathRules({ request, layer, inherited }: Pick<Opening, 'request' | 'layer' | 'inherited'>): PathRules {
  const restore = request.restore ?? [];
  const joined = (key: 'exclude' | 'skipIfExists') => {
    const [had, given] = [(layer ?? inherited)?.[key] ?? [], request[key] ?? []];
    if (given.some((pattern) => pattern.trim() === '')) throw new UsageError('A pattern cannot be empty.');
    return [...had.filter((pattern) => ![...given, ...restore].includes(pattern)), ...given];
  };
  const exclude = restore.includes('.') ? [...(request.exclude ?? [])] : joined('exclude');
  const isExcluded = patternMatcher(exclude);
  for (const path of restore.map(tidyPath).filter((each) => each !== '.')) {
    if (isExcluded(path) || isExcluded(`${path}/`)) exclude.push(`!/${path.replace(/[\\*?[]/g, '\\$&')}`);
  }
  const answersFile = answersFileIn(request) ?? (layer ?? inherited)?.answersFile;
  return { exclude, skipIfExists: joined('skipIfExists'), answersFile };
}

export function answersFileIn({ answersFile }: PathRules): string | undefined {
  if (answersFile === undefined) return undefined;
  const path = tidyPath(answersFile);
  if (!posix.isAbsolute(path) && !/^(\.{0,2}(\/|$)|[a-z]:)/i.test(path)) return path;
  throw new UsageError(`The answers file ${JSON.stringify(answersFile)} is no file inside the project.`, {
    hint: "Give a path from the project's top, such as --answers-file .copier-answers.ci.yml. Answers are given with --answers FILE.",
  });
}
