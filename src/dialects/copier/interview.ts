import type { Input } from '../../catalog/catalog.js';
import type { Question } from '../../catalog/question.js';
import { holdsSecret } from '../../catalog/secret.js';
import { describeError } from '../../errors.js';
import { fromData, toData } from '../../jinja/data/convert.js';
import { repr } from '../../jinja/print.js';
import { Dict, HostObject, type Value } from '../../jinja/values.js';
import { own } from '../../tree/data.js';
import { attempt, type Decision, decide } from '../foreign/decide.js';
import { KEPT, keptTexts, keptValue, recordedValue } from '../foreign/kept.js';
import type { Scope } from '../foreign/renderer.js';
import { placeAnswersFile, startScope } from './context.js';
import { ask, foreseen } from './question.js';
import type { CopierTemplate } from './template.js';
import { undeclaredAnswers } from './undeclared.js';

/**
 * Copier lets `--data` set a question that is skipped, while it forgets a recorded answer to one. To tell the two
 * apart in later runs, the keys that were so set are recorded under this one.
 */
const OVERRIDES = '_overrides';

/** Settles every question in order, and gives the scope in which files and tasks see the answers. */
export function settleQuestions(template: CopierTemplate, input: Input): [Decision[], Scope] {
  const adopted = input.run?.operation === 'adopt' ? skippedInRecord(template, input) : [];
  return settle(template, input, [...(input.flagged ?? []), ...overridesIn(input), ...adopted]);
}

export function overridesIn({ answers }: Pick<Input, 'answers'>): string[] {
  return [own(answers, OVERRIDES) ?? []].flat().map(String);
}

/** The skipped questions for which a record has another value than the template computes. The project was made with that. */
function skippedInRecord(template: CopierTemplate, input: Input): string[] {
  const texts = keptTexts(input.answers);
  const keys = Object.keys(texts);
  const recorded = Object.fromEntries(keys.map((key) => [key, toData(recordedValue(texts, key) ?? null)]));
  const [decisions] = settle(template, { ...input, answers: { ...recorded, [KEPT]: texts } }, keys);
  return decisions.flatMap(({ question: { key, asked, from, value, default: computed }, kept }) =>
    !asked && from === 'answer' && (kept || JSON.stringify(value) !== JSON.stringify(computed)) ? key : [],
  );
}

function settle(template: CopierTemplate, input: Input, mayOverride: readonly string[]): [Decision[], Scope] {
  const { manifest, renderer, questions } = template;
  const scope = startScope(template, input);
  const remembered = scope.watched.get('_copier_answers');
  const remember = (key: string, value: Value) => {
    if (!(remembered instanceof Dict) || value instanceof HostObject) return;
    // The answers file is committed.
    if (!input.confidential?.includes(key) && !holdsSecret(repr(value))) remembered.set(key, value);
  };
  const overrides: string[] = [];

  // A question sees all that is given: also the answers to later questions, and to those that the template has dropped.
  const undeclared = undeclaredAnswers(template, input);
  const given = Object.entries(input.answers).filter(([key]) => !key.startsWith('_'));
  for (const [key, data] of given) {
    const written = questions.find((question) => question.key === key);
    const kept = keptValue(input.answers, key);
    scope.watched.set(key, kept !== undefined ? kept : written ? foreseen(written, data) : fromData(data));
  }

  const decisions = questions.map((written): Decision => {
    const { key } = written;
    const { asking, fault } = ask(written, manifest, renderer, scope);
    const overridden = !asking.asked && mayOverride.includes(key) && own(input.answers, key) !== undefined;
    if (overridden) overrides.push(key);
    // Copier's saved defaults are for what it asks, not for what it computes.
    const { answers, saved } = asking.asked ? input : { ...input, saved: undefined };
    // What an old record has for a skipped question, most often null, is no answer once that question is asked.
    const lapsed = asking.asked && overridesIn(input).includes(key) && keptValue(answers, key) !== undefined;
    // Only a secret that counts as asked is kept out of what is stored.
    const override = overridden && written.secret ? { asked: true, implicit: true } : { overridden };
    const decision = decide({ ...asking, ...override }, { answers: lapsed ? {} : answers, saved });
    const { question } = decision;
    // A question without a type is one of YAML, but templates expect text, also of the stand-in for its answer.
    const value = question.from === 'missing' ? (decision.value ?? '') : decision.value;
    if (value === undefined) scope.watched.delete(key);
    else {
      scope.watched.set(key, value);
      attempt(() => placeAnswersFile(template, input, scope));
      if (asking.asked && !written.secret) remember(key, value);
    }
    if (!fault) return decision;
    return { ...decision, fault, question: question.asked ? { ...question, problem: describeError(fault) } : question };
  });

  const all = [...withoutEchoes(decisions), ...undeclared];
  for (const [key] of given) if (!all.some(({ question }) => question.key === key)) scope.watched.delete(key);
  for (const { question, value = null, kept } of undeclared) if (kept) remember(question.key, value);
  return [overrides.length > 0 ? [...all, { question: noting(overrides) }] : all, scope];
}

/** After a value that the template fails to compute, other failures only follow from it, and would hide the cause. */
function withoutEchoes(decisions: Decision[]): Decision[] {
  const first = decisions.findIndex(({ question, fault }) => fault || question.problem);
  if (first < 0 || decisions[first]?.question.problem) return decisions;
  return decisions.map((decision) => ({ ...decision, question: { ...decision.question, problem: undefined } }));
}

function noting(overrides: string[]): Question {
  const prompt = 'Skipped questions whose answers still count';
  return { key: OVERRIDES, type: 'list', prompt, asked: false, implicit: true, value: overrides, from: 'answer' };
}
