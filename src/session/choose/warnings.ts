import type { Catalog, Interview } from '../../catalog/catalog.js';
import { shellWord } from '../../catalog/command-text.js';
import { parseRef } from '../../catalog/picks.js';
import type { Question } from '../../catalog/question.js';
import { holdsPlaceholder } from '../../catalog/secret.js';
import { writeValue } from '../../catalog/values.js';
import { own } from '../../tree/data.js';
import type { Recorded } from '../load/recorded.js';
import type { Opening, Request } from '../request.js';
import type { Choices } from '../session.js';
import { sentence } from './check-choices.js';
import { flatAnswers } from './initial-choices.js';

/** What the user asked for or had, and will not get. */
export function choiceWarnings(
  catalog: Catalog,
  { request, layer, removesLayer }: Pick<Opening, 'request' | 'layer' | 'removesLayer'>,
  choices: Choices,
  { selection, questions }: Interview,
): string[] {
  const { blocks, groups } = catalog;
  const groupOf = (id: string) => groups.find((group) => group.id === blocks.find((block) => block.id === id)?.group);
  const warnings: string[] = [];
  for (const ref of removesLayer ? [] : (layer?.blocks ?? [])) {
    const refusal = selection.refused.find((each) => each.ref === ref);
    if (refusal) warnings.push(`${ref} is taken out too. ${sentence(refusal.why)}`);
  }
  for (const { id, reason } of layer ? selection.active : []) {
    const group = groupOf(id);
    const vacated = layer?.blocks.find((ref) => ref !== id && groupOf(parseRef(ref).id) === group);
    if (reason !== 'default' || layer?.blocks.includes(id) || group?.choose !== 'one' || !vacated) continue;
    warnings.push(`${id} takes the place of ${vacated}, as the default for "${group.title}".`);
  }
  for (const key of Object.keys(flatAnswers(catalog, request.answers ?? {}))) {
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

/** A recorded answer stays, also where it was only the default that another answer gave. */
export function staleDefaults({ layer, interview }: Recorded, request: Request, questions: Question[]): string[] {
  const same = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);
  if (questions.every(({ key, value, from }) => from !== 'answer' || same(value, own(layer.answers, key)))) return [];
  return questions.flatMap(({ key, type, asked, value, default: now }) => {
    const then = interview.questions.find((each) => each.key === key)?.default;
    const stale = asked && type !== 'secret' && now !== undefined && same(value, then) && !same(value, now);
    if (!stale || own(request.answers, key) !== undefined || holdsPlaceholder(JSON.stringify(now))) return [];
    const flag = `-d ${shellWord(`${key}=${writeValue(type, now)}`)}`;
    return `${key} stays ${JSON.stringify(value)}, though its default has changed. To follow that: formwork update ${flag}`;
  });
}
