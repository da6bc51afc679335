import type { Catalog } from '../../catalog/catalog.js';
import { shellWord } from '../../catalog/command-text.js';
import type { Question } from '../../catalog/question.js';
import type { Layer } from '../../catalog/recipe.js';
import { DRAWN_KEY } from '../../catalog/secret.js';
import { writeValue } from '../../catalog/values.js';
import { type DataMap, own } from '../../tree/data.js';
import type { Recorded } from '../load/recorded.js';

/**
 * The recorded answers that the template, as it is now, does not take with the recorded choices. Those that go because
 * of what the user does in this run are not among them, nor those of an item that was taken out of the recipe.
 */
function untakenAnswers(catalog: Catalog, { layer, interview }: Recorded): DataMap {
  const isOfNoItem = (key: string) => {
    const [id, name] = key.split('.');
    return catalog.blocks.some((block) => block.multiple && block.id === id) && !hasItem(`${id}:${name}`);
  };
  const hasItem = (ref: string) =>
    layer.blocks.includes(ref) || interview.selection.active.some((each) => each.ref === ref);
  const taken = new Set(interview.questions.flatMap(({ key, from }) => (from === 'answer' ? key : [])));
  return Object.fromEntries(Object.entries(layer.answers).filter(([key]) => !taken.has(key) && !isOfNoItem(key)));
}

/** `add` and `remove` stay at the recorded version, so what a changed template no longer knows waits for `update`. */
export function withUnknownKept<T extends Pick<Layer, 'blocks' | 'answers'>>(
  next: T,
  catalog: Catalog,
  recorded: Recorded,
): T {
  const unknown = unknownBlocks(recorded);
  const stays = (key: string) => {
    const item = key.split('.').slice(0, 2).join(':');
    return !recorded.layer.blocks.includes(item) || [...next.blocks, ...unknown].includes(item);
  };
  const kept = Object.entries(untakenAnswers(catalog, recorded)).filter(
    ([key]) => stays(key) && !(key in next.answers),
  );
  return { ...next, blocks: [...next.blocks, ...unknown], answers: { ...next.answers, ...Object.fromEntries(kept) } };
}

/** A warning for each recorded block and answer that an update drops. It gives the value, since nothing else will hold it. */
export function lostChoices(catalog: Catalog, recorded: Recorded, questions: Question[]): string[] {
  const { layer } = recorded;
  const now = (key: string) => questions.find((question) => question.key === key);
  const fresh = questions.filter(
    ({ key, asked, from }) => asked && from !== 'answer' && own(layer.answers, key) === undefined,
  );
  const answers = Object.entries(untakenAnswers(catalog, recorded)).flatMap(([key, value]) => {
    const question = now(key);
    const isNote = key.startsWith('_') && typeof value === 'object';
    if (isNote || question?.from === 'answer' || question?.type === 'secret') return [];
    const dropped = `Your answer ${JSON.stringify(value)} for ${key} is dropped`;
    if (question) {
      const same = JSON.stringify(question.value) === JSON.stringify(value);
      return same ? [] : `${dropped}, since the template now skips that question.`;
    }
    const block = key.replace(/[^.]*$/, '');
    const heirs = fresh.filter((each) => each.type !== 'secret' && each.key.replace(/[^.]*$/, '') === block);
    const [heir] = heirs;
    const flag = heir && shellWord(`${heirs.length === 1 ? heir.key : 'KEY'}=${writeValue(heir.type, value)}`);
    const advice = flag
      ? ` If it is now ${heirs.map((each) => each.key).join(' or ')}: formwork update -d ${flag}`
      : '';
    return `${dropped}, since the template no longer asks for it.${advice}`;
  });
  const secrets = layer.secrets.filter(
    (key) => key !== DRAWN_KEY && !recorded.interview.questions.some((each) => each.key === key),
  );
  const blocks = unknownBlocks(recorded).map((ref) => `${ref} is taken out, since the template no longer has it.`);
  return [...blocks, ...answers, ...secrets.map((key) => `The template no longer asks for the secret ${key}.`)];
}

function unknownBlocks({ layer, blocks }: Recorded): string[] {
  return layer.blocks.filter((ref) => !blocks.includes(ref));
}
