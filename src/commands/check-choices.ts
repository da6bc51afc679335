import type { Interview } from '../catalog/catalog.js';
import { parseRef } from '../catalog/picks.js';
import type { Question } from '../catalog/question.js';
import { ANSWER_NEEDED } from '../catalog/settle.js';
import { writeValue } from '../catalog/values.js';
import { UsageError } from '../errors.js';
import { flatAnswers } from './initial-choices.js';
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
    if (run.operation === 'add' && fromFlags && layer?.blocks.includes(ref) && !request.without?.length) {
      throw new UsageError(`This would take ${ref} out of the project. ${sentence(why)}`, {
        hint: `If that is what you want, run \`formwork remove ${ref}\` first.`,
      });
    }
  }
  for (const { ref, id, reason, neededBy } of selection.active) {
    const refused = request.without?.find((each) => each === ref || each === id);
    if (!refused || !fromFlags) continue;
    if (reason === 'glue') throw new UsageError(`${ref} cannot be left out: it follows from the other choices.`);
    throw new UsageError(`${ref} cannot be left out while ${neededBy.join(' and ')} needs it.`, {
      hint: 'Take those out with it.',
    });
  }

  const gaps: [flag: string, text: string][] = [];
  if (run.operation === 'create' && choices.directory === '') gaps.push(['DIR', 'The folder: formwork create DIR']);
  for (const id of selection.unfilled) {
    const offered = catalog.blocks.filter((block) => block.group === id && !selection.unavailable.has(block.id));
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
    hint: 'Give them as flags or with --answers FILE, or run in a terminal.',
  });
}

/** What the user asked for or had, and will not get. */
export function choiceWarnings(run: Run, choices: Choices, { selection, questions }: Interview): string[] {
  const { layer, request, template } = run;
  const warnings: string[] = [];
  for (const ref of run.removesLayer ? [] : (layer?.blocks ?? [])) {
    const refusal = selection.refused.find((each) => each.ref === ref);
    if (refusal) warnings.push(`${ref} is taken out too. ${sentence(refusal.why)}`);
    else if (!template.catalog.blocks.some(({ id }) => id === parseRef(ref).id)) {
      warnings.push(`${ref} is taken out, since the template no longer has it.`);
    }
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
  return warnings;
}

function sentence(text: string): string {
  return /[.!?]$/.test(text) ? text : `${text}.`;
}
