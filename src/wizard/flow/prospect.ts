import { parseRef } from '../../catalog/picks.js';
import { placeholderFor } from '../../catalog/secret.js';
import type { Choices } from '../../session/session.js';
import { otherAnswer, sameData, withAnswer } from './answers.js';
import { inputEffect, rowEffect } from './effects.js';
import type { Row } from './row.js';
import { type Context, questionOf, type State } from './state.js';

/** The two sets of choices that the tree and the diff compare. */
export interface Prospect {
  before: Choices;
  after: Choices;
  /** Where the two are the same: other choices, whose difference points at the file to show. */
  probe?: Choices;
  /** For a secret, which every preview renders alike: the text that stands in its place. */
  placeholder?: string;
  /** Words that the most relevant file may have in its path. */
  hints: string[];
  /** The block whose files are the most relevant. */
  block?: string;
  /** Compares with the disk, even for a new project. */
  whole?: boolean;
  /** What the marks in the tree stand for. */
  caption?: string;
  problem?: string;
}

export function prospectOf(context: Context, state: State, row: Row | undefined): Prospect {
  const { choices, input, toggledFrom } = state;
  const same = { before: choices, after: choices, hints: [] };
  const about = (key: string) => {
    const question = questionOf(context, choices, key);
    const other = question && otherAnswer(question);
    const probe = other === undefined ? undefined : withAnswer(choices, key, other);
    const placeholder = question?.type === 'secret' ? placeholderFor(key) : undefined;
    return { probe, placeholder, hints: [key], block: question?.block };
  };
  const sameValue = (key: string, other: Choices) =>
    sameData(questionOf(context, choices, key)?.value, questionOf(context, other, key)?.value);

  if (input && input.kind !== 'one' && (input.kind !== 'several' || toggledFrom)) {
    const { choices: after, problem } = inputEffect(context, state, input);
    if (input.kind !== 'item') {
      // An answer that cannot be read at all leaves the files as they are.
      const unread = 'key' in input && problem && sameValue(input.key, after);
      return {
        ...same,
        before: toggledFrom ?? choices,
        after: unread ? choices : after,
        problem,
        ...('key' in input && about(input.key)),
      };
    }
    const name = input.field.text.trim();
    return { ...same, after, problem, hints: [name], block: `${input.block}:${name}` };
  }

  const effect = toggledFrom ? { choices } : rowEffect(context, state, row);
  const change = { ...same, before: toggledFrom ?? choices, after: effect.choices, problem: effect.problem };
  const caption = (text: string) => (toggledFrom || effect.choices === choices ? undefined : text);
  switch (row?.kind) {
    case 'block': {
      const { id, name } = parseRef(row.ref);
      return {
        ...change,
        hints: [name ?? id],
        block: row.ref,
        caption: caption(row.active ? 'if dropped' : 'if picked'),
      };
    }
    case 'new-item': {
      const block = change.after.blocks.find((ref) => !change.before.blocks.includes(ref));
      return { ...change, block, hints: [parseRef(block ?? '').name ?? ''], caption: caption('for example') };
    }
    case 'choice': {
      const before = input?.kind === 'several' ? inputEffect(context, state, input).choices : choices;
      return {
        ...change,
        before,
        ...about(row.question.key),
        caption: caption(input?.kind === 'one' ? 'if picked' : 'if toggled'),
      };
    }
    case 'answer':
      return { ...change, ...about(row.question.key) };
    case 'apply':
      return { ...same, whole: true };
    case 'skip':
      return { ...change, caption: caption('if not skipped') };
    default:
      return { ...change, caption: caption('if picked') };
  }
}
