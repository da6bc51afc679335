import { drop, itemNameProblem, pick } from '../../catalog/picks.js';
import { describeError } from '../../errors.js';
import type { Choices } from '../../session/session.js';
import { sameData, withText, withValue } from './answers.js';
import { withPreset } from './presets.js';
import type { Row } from './row.js';
import { withoutGroup } from './rows.js';
import { type Context, type Input, interviewOf, questionOf, type State } from './state.js';
import { titleOf } from './titles.js';

/** What a key would make of the choices. The preview and the reducer both read this, so they cannot disagree. */
export interface Effect {
  choices: Choices;
  /** Why it cannot be done. */
  problem?: string;
}

/** The effect of choosing a row, or of toggling it. */
export function rowEffect(context: Context, state: State, row: Row | undefined): Effect {
  const { choices, input } = state;
  return guarded(context, choices, () => {
    switch (row?.kind) {
      case 'preset':
        return { choices: withPreset(context, state, row.name) };
      case 'none':
        return dropped(context, choices, withoutGroup(context, choices, row.group), (id) => id === row.group.id);
      case 'block':
        if (!row.active) return picked(context, choices, row.ref, row.why);
        return isOnlyChoice(context, state, row) ? { choices } : dropEffect(context, choices, row.ref);
      case 'new-item':
        return picked(context, choices, `${row.block.id}:${sampleName(context, choices, row.block.id)}`, row.why);
      case 'choice': {
        if (row.choice.unavailable) return { choices, problem: row.choice.unavailable };
        const value = input?.kind === 'several' ? toggledValues(input, row) : row.choice.value;
        return answered(context, withValue(choices, row.question, value), row.question.key);
      }
      case 'skip':
        return { choices: { ...choices, skip: choices.skip.filter((path) => path !== row.path) } };
      default:
        return { choices };
    }
  });
}

/** The effect of accepting what has been typed or ticked. */
export function inputEffect(context: Context, { choices }: State, input: Input): Effect {
  return guarded(context, choices, () => {
    if (input.kind === 'directory') {
      const directory = input.field.text.trim();
      const problem = directory === '' ? 'A name is needed.' : context.session.directoryProblem(directory);
      return { choices: problem || directory === choices.directory ? choices : { ...choices, directory }, problem };
    }
    if (input.kind === 'item') {
      const block = context.session.catalog.blocks.find(({ id }) => id === input.block);
      const name = input.field.text.trim();
      const problem = block && itemNameProblem(block, name, choices.blocks);
      return problem ? { choices, problem } : picked(context, choices, `${input.block}:${name}`);
    }
    if (input.kind === 'preset-name') {
      const fits = /^[\p{L}\p{N}][\p{L}\p{M}\p{N}_-]*$/u.test(input.field.text.trim());
      return { choices, problem: fits ? undefined : 'A name holds letters, digits, - and _.' };
    }
    const question = questionOf(context, choices, input.key);
    if (!question || input.kind === 'one') return { choices };
    const next =
      input.kind === 'text'
        ? withText(choices, question, input.field.text)
        : withValue(choices, question, input.values);
    return answered(context, next, input.key);
  });
}

export function toggledValues({ values }: Input & { kind: 'several' }, { question, choice }: Row & { kind: 'choice' }) {
  const ticked = (question.choices ?? []).filter(
    (each) => values.some((value) => sameData(value, each.value)) !== (each === choice),
  );
  return ticked.map(({ value }) => value);
}

/** A chosen block that only the pick of another can take out. */
function isOnlyChoice({ session }: Context, { step }: State, row: Row & { kind: 'block' }): boolean {
  if (!row.single || row.block.multiple) return false;
  return (
    step.kind === 'group' || session.catalog.groups.some(({ id, choose }) => id === row.block.group && choose === 'one')
  );
}

function answered(context: Context, choices: Choices, key: string): Effect {
  return { choices, problem: questionOf(context, choices, key)?.problem };
}

function picked(context: Context, before: Choices, ref: string, why?: string): Effect {
  if (why) return { choices: before, problem: why };
  const choices = pick(context.session.catalog, before, ref);
  const { active, refused } = interviewOf(context, choices).selection;
  if (active.some((block) => block.ref === ref)) return { choices };
  return { choices: before, problem: refused.find((each) => each.ref === ref)?.why ?? 'This cannot be chosen now.' };
}

function dropEffect(context: Context, before: Choices, ref: string): Effect {
  return dropped(context, before, drop(before, ref), (_group, each) => each === ref);
}

/** A drop is refused while something that it aims at is still needed. */
function dropped(
  context: Context,
  before: Choices,
  choices: Choices,
  aimsAt: (group: string | undefined, ref: string) => boolean,
): Effect {
  const groupOf = (id: string) => context.session.catalog.blocks.find((block) => block.id === id)?.group;
  const held = interviewOf(context, before).selection.active.find(
    ({ id, ref, neededBy }) => aimsAt(groupOf(id), ref) && neededBy.length > 0,
  );
  if (!held) return { choices };
  const needers = held.neededBy.map((id) => titleOf(context, id)).join(', ');
  return { choices: before, problem: `${titleOf(context, held.ref)} is needed by ${needers}.` };
}

function sampleName({ session }: Context, choices: Choices, id: string): string {
  const block = session.catalog.blocks.find((each) => each.id === id);
  return ['example', 'sample', 'another'].find((name) => block && !itemNameProblem(block, name, choices.blocks)) ?? 'x';
}

/** A template that fails on some choices refuses them, and does not end the wizard. */
function guarded(context: Context, choices: Choices, work: () => Effect): Effect {
  try {
    const effect = work();
    interviewOf(context, effect.choices);
    return effect;
  } catch (error) {
    return { choices, problem: describeError(error) };
  }
}
