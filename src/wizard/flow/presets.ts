import { drop, pick } from '../../catalog/picks.js';
import type { Choices } from '../../session/session.js';
import { own } from '../../tree/data.js';
import { sameData } from './answers.js';
import type { Context, State } from './state.js';

/** The choices with one preset in place of another. Flags, and what the user has typed, outrank a preset. */
export function withPreset({ session }: Context, { choices, preset }: State, name: string | undefined): Choices {
  if (name === preset) return choices;
  const { catalog, initial } = session;
  const old = preset === undefined ? undefined : own(catalog.presets, preset);
  const next = name === undefined ? undefined : own(catalog.presets, name);
  const typed = Object.entries(choices.answers).filter(([key, value]) => !sameData(own(old?.answers, key), value));
  let result: Choices = {
    ...choices,
    blocks: choices.blocks.filter((ref) => !old?.blocks.includes(ref)),
    without: choices.without.filter((id) => !old?.without.includes(id)),
    answers: { ...next?.answers, ...initial.answers, ...Object.fromEntries(typed) },
  };
  for (const picks of next ? [next, initial] : [initial]) {
    for (const ref of picks.blocks) result = pick(catalog, result, ref);
    for (const id of picks.without) result = drop(result, id);
  }
  return result;
}
