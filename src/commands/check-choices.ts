import type { Interview } from '../catalog/catalog.js';
import { shellWord } from '../catalog/command-text.js';
import { parseRef } from '../catalog/picks.js';
import type { Question } from '../catalog/question.js';
import { holdsPlaceholder } from '../catalog/secret.js';
import { ANSWER_NEEDED } from '../catalog/settle.js';
import { writeValue } from '../catalog/values.js';
import { UsageError } from '../errors.js';
import { own } from '../tree/data.js';
import { flatAnswers } from './initial-choices.js';
import { recordedInput } from './recorded.js';
import type { Run } from './run.js';
import type { Choices } from './session.js';

/** Refuses choices that cannot be carried out, naming all that is missing at once. */
export function checkChoices(
  run: Run,
  choices: Choices,
  { selection, questions }: Interview,
  fromFlags: boolean,
): void {
  const { request, layer, template } = run;
  const { catalog } = template;
  const asked = [...(request.listed ?? []), ...(request.with ?? [])];
  for (const { ref, why } of selection.refused) {
    if (asked.includes(ref) && fromFlags) throw new UsageError(`${ref} cannot be added. ${sentence(why)}`);
  }
  const lost = selection.refused.filter(({ ref }) => layer?.blocks.includes(ref));
  if (run.operation === 'add' && fromFlags && lost.length > 0 && !request.without?.length) {
    const reasons = lost.map(({ ref, why }) => `  ${ref}: ${sentence(why)}`);
    throw new UsageError(['This would take blocks out of the project:', ...reasons].join('\n'), {
      hint: `If that is what you want, also pass ${lost.map(({ ref }) => `--without ${ref}`).join(' ')}.`,
    });
  }
  for (const { ref, id, reason, neededBy } of selection.active) {
    const refused = request.without?.find((each) => each === ref || each === id);
    if (!refused || !fromFlags) continue;
    if (reason === 'glue') throw new UsageError(`${ref} cannot be left out: it follows from the other choices.`);
    throw new UsageError(
      `${ref} cannot be left out while ${neededBy.join(' and ')} ${neededBy.length > 1 ? 'need' : 'needs'} it.`,
      {
        hint: `Take out ${neededBy.join(' and ')} with it.`,
      },
    );
  }

  const gaps: [flag: string, text: string][] = [];
  if (run.operation === 'create' && choices.directory === '') gaps.push(['DIR', 'The folder: formwork create DIR']);
  for (const id of selection.unfilled) {
    const members = catalog.blocks.filter((block) => block.group === id && !selection.unavailable.has(block.id));
    const others = members.filter((block) => !request.without?.includes(block.id));
    const offered = others.length > 0 ? others : members;
    gaps.push([
      `--with ${offered.map((block) => block.id).join('|')}`,
      catalog.groups.find((group) => group.id === id)?.title ?? id,
    ]);
  }
  for (const question of questions) {
    if (question.problem && !(question.key === 'name' && choices.directory === '')) gaps.push(gapOf(question));
  }
  if (gaps.length > 0) throw answersNeeded(gaps);
}

export function gapOf({ key, type, choices, prompt, problem, from, value }: Question): [flag: string, text: string] {
  const values = choices?.flatMap((choice) => (choice.unavailable ? [] : writeValue('choice', choice.value))).join('|');
  const shape = type === 'boolean' ? 'yes|no' : type === 'list' || type === 'multichoice' ? 'A,B' : type.toUpperCase();
  const flag = `-d ${key}=${type === 'choice' && values && values.length <= 40 ? values : shape.replace('STRING', 'TEXT')}`;
  if (!problem || problem === ANSWER_NEEDED) return [flag, prompt];
  const shown = from === 'default' && type !== 'secret' ? `The default ${JSON.stringify(value)} is refused. ` : '';
  return [flag, shown + problem];
}

export function answersNeeded(gaps: [flag: string, text: string][]): UsageError {
  const width = Math.min(40, Math.max(...gaps.map(([flag]) => flag.length)));
  const lines = gaps.map(([flag, text]) => `  ${flag.padEnd(width)}  ${text.trim().replaceAll('\n', ' ')}`);
  const title = gaps.length > 1 ? 'These answers are missing or refused:' : 'This answer is missing or refused:';
  return new UsageError([title, ...lines].join('\n'), {
    hint: `Give ${gaps.length > 1 ? 'them as flags' : 'it as a flag'} or with --answers FILE, or run in a terminal.`,
  });
}

/** What the user asked for or had, and will not get. */
export function choiceWarnings(run: Run, choices: Choices, { selection, questions }: Interview): string[] {
  const { layer, request, template } = run;
  const { blocks, groups } = template.catalog;
  const groupOf = (id: string) => groups.find((group) => group.id === blocks.find((block) => block.id === id)?.group);
  const warnings: string[] = [];
  for (const ref of run.removesLayer ? [] : (layer?.blocks ?? [])) {
    const refusal = selection.refused.find((each) => each.ref === ref);
    if (refusal) warnings.push(`${ref} is taken out too. ${sentence(refusal.why)}`);
    else if (!blocks.some(({ id }) => id === parseRef(ref).id)) {
      warnings.push(`${ref} is taken out, since the template no longer has it.`);
    }
  }
  for (const { id, reason } of layer ? selection.active : []) {
    const group = groupOf(id);
    const vacated = layer?.blocks.find((ref) => ref !== id && groupOf(parseRef(ref).id) === group);
    if (reason !== 'default' || layer?.blocks.includes(id) || group?.choose !== 'one' || !vacated) continue;
    warnings.push(`${id} takes the place of ${vacated}, as the default for "${group.title}".`);
  }
  for (const key of Object.keys(flatAnswers(template.catalog, request.answers ?? {}))) {
    const question = questions.find((each) => each.key === key);
    if (key.startsWith('_') || !(key in choices.answers)) continue;
    if (!question) warnings.push(`The answer for ${key} is not used, since its block is not chosen.`);
    else if (!question.asked && question.from !== 'answer')
      warnings.push(`The answer for ${key} is not used, since that question is skipped.`);
    else if (layer?.secrets.includes(key))
      warnings.push(`The secret ${key} goes only into new text. To change it elsewhere, edit the files.`);
  }
  return [...warnings, ...staleDefaults(run, questions)];
}

/** A recorded answer stays, also where it was only the default that another answer gave. */
function staleDefaults({ template, project, layer, request }: Run, questions: Question[]): string[] {
  if (!layer || !project?.recipe) return [];
  const same = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);
  if (questions.every(({ key, value, from }) => from !== 'answer' || same(value, own(layer.answers, key)))) return [];
  const { catalog } = template;
  const before = catalog.interview(recordedInput(catalog, project.recipe, layer, project.root)).questions;
  return questions.flatMap(({ key, type, asked, value, default: now }) => {
    const then = before.find((each) => each.key === key)?.default;
    const stale = asked && type !== 'secret' && now !== undefined && same(value, then) && !same(value, now);
    if (!stale || own(request.answers, key) !== undefined || holdsPlaceholder(JSON.stringify(now))) return [];
    const flag = `-d ${shellWord(`${key}=${writeValue(type, now)}`)}`;
    return `${key} stays ${JSON.stringify(value)}, though its default has changed. To follow that: formwork update ${flag}`;
  });
}

function sentence(text: string): string {
  return /[.!?]$/.test(text) ? text : `${text}.`;
}
