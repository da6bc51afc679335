import type { Catalog, Interview } from '../../catalog/catalog.js';
import type { Question } from '../../catalog/question.js';
import { ANSWER_NEEDED } from '../../catalog/settle.js';
import { writeValue } from '../../catalog/values.js';
import { UsageError } from '../../errors.js';
import type { Opening } from '../request.js';
import type { Choices } from '../session.js';

/** Refuses choices that cannot be carried out, naming all that is missing at once. */
export function checkChoices(
  catalog: Catalog,
  { operation, request, layer }: Pick<Opening, 'operation' | 'request' | 'layer'>,
  choices: Choices,
  { selection, questions }: Interview,
  fromFlags: boolean,
): void {
  const asked = [...(request.listed ?? []), ...(request.with ?? [])];
  for (const { ref, why } of selection.refused) {
    if (asked.includes(ref) && fromFlags) throw new UsageError(`${ref} cannot be added. ${sentence(why)}`);
  }
  const lost = selection.refused.filter(({ ref }) => layer?.blocks.includes(ref));
  if (operation === 'add' && fromFlags && lost.length > 0 && !request.without?.length) {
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
  if (operation === 'create' && choices.directory === '') gaps.push(['DIR', 'The folder: formwork create DIR']);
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

export function sentence(text: string): string {
  return /[.!?]$/.test(text) ? text : `${text}.`;
}
