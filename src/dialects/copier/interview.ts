import type { Input } from '../../catalog/catalog.js';
import type { Question } from '../../catalog/question.js';
import { describeError } from '../../errors.js';
import { fromData } from '../../jinja/data/convert.js';
import { Dict, HostObject } from '../../jinja/values.js';
import { own } from '../../tree/data.js';
import { attempt, type Decision, decide } from '../foreign/decide.js';
import type { Scope } from '../foreign/renderer.js';
import { placeAnswersFile, startScope, withVariables } from './context.js';
import { ask } from './question.js';
import type { CopierTemplate } from './template.js';

/**
 * Copier lets `--data` set a question that is skipped, while it forgets a recorded answer to one. To tell the two
 * apart in later runs, the keys that were so set are recorded under this one.
 */
const OVERRIDES = '_overrides';

/** Settles every question in order, and gives the scope in which files and tasks see the answers. */
export function settleQuestions(template: CopierTemplate, input: Input): [Decision[], Scope] {
  const { manifest, renderer, questions } = template;
  const scope = startScope(template, input);
  const remembered = scope.watched.get('_copier_answers');
  const mayOverride = [...(input.flagged ?? []), ...[own(input.answers, OVERRIDES) ?? []].flat()];
  const overrides: string[] = [];
  // A template that renames a question takes the new one's default from the answer that was recorded for the old.
  const retired = Object.entries(input.answers).filter(
    ([key]) => !key.startsWith('_') && !questions.some((question) => question.key === key),
  );
  const asker = withVariables(scope, Object.fromEntries(retired.map(([key, data]) => [key, fromData(data)])));

  const decisions = questions.map((written): Decision => {
    const { key } = written;
    const { asking, fault } = ask(written, manifest, renderer, asker);
    const overridden = !asking.asked && mayOverride.includes(key) && own(input.answers, key) !== undefined;
    if (overridden) overrides.push(key);
    // Copier's saved defaults are for what it asks, not for what it computes.
    const given = asking.asked ? input : { answers: input.answers };
    // Only a secret that counts as asked is kept out of what is stored.
    const override = overridden && written.secret ? { asked: true, implicit: true } : { overridden };
    const decision = decide({ ...asking, ...override }, given);
    const { question } = decision;
    // A question without a type is one of YAML, but templates expect text, also of the stand-in for its answer.
    const value = question.from === 'missing' ? (decision.value ?? '') : decision.value;
    if (value !== undefined) {
      scope.watched.set(key, value);
      attempt(() => placeAnswersFile(template, scope));
      const isKept = asking.asked && !written.secret && !(value instanceof HostObject);
      if (isKept && remembered instanceof Dict) remembered.set(key, value);
    }
    if (!fault) return decision;
    return { ...decision, fault, question: question.asked ? { ...question, problem: describeError(fault) } : question };
  });
  return [overrides.length > 0 ? [...decisions, { question: noting(overrides) }] : decisions, scope];
}

function noting(overrides: string[]): Question {
  const prompt = 'Skipped questions whose answers still count';
  return { key: OVERRIDES, type: 'list', prompt, asked: false, implicit: true, value: overrides, from: 'answer' };
}
