import type { Binding } from '../kit/keys.js';
import type { Action, State } from './reducer.js';
import { hasSuggestion, undecidedOf } from './spots.js';
import { type Side, sidesOffered } from './work.js';

/** What the resolver's screens can do. */
export interface Commands {
  dispatch(action: Action): void;
  apply(): void;
  back(): void;
  edit(): void;
}

/** The keys that decide the conflict at hand, the most needed first. */
export function decidingKeys({ works, at }: State, { dispatch, edit }: Commands): Binding[] {
  const work = works[at.file];
  const offered = work ? sidesOffered(work, at.clash) : [];
  const labelIf = (holds: unknown, label: string) => (holds ? label : undefined);
  const key = (name: string, label: string | undefined, help: string, action: Action): Binding => ({
    keys: [name],
    label,
    help,
    run: () => dispatch(action),
  });
  const sideKey = (name: string, side: Side, label: string, help: string) =>
    key(name, labelIf(label && offered.includes(side), label), help, { kind: 'decide', side });
  const suggested = work?.advice[at.clash]?.suggestion;
  const anySuggested = undecidedOf(works).some((spot) => hasSuggestion(works, spot));
  return [
    key('a', labelIf(suggested, 'accept'), 'accept the suggestion', { kind: 'accept' }),
    sideKey('m', 'mine', 'mine', 'keep yours'),
    sideKey('t', 'template', 'template', "take the template's"),
    key('A', labelIf(anySuggested, 'all'), 'accept every suggestion, and see the summary', { kind: 'accept-all' }),
    sideKey('b', 'both', 'both', "keep yours, with the template's after it"),
    sideKey('B', 'reversed', '', "take the template's, with yours after it"),
    sideKey('c', 'merged', suggested === 'merged' ? '' : 'combine', 'take the joined text, with the changes of both'),
    key('l', labelIf(offered.includes('lines'), 'lines'), 'pick single lines', { kind: 'show', screen: 'lines' }),
    {
      keys: ['e'],
      label: labelIf(work?.regions || work?.conflict.kind !== 'whole', 'editor'),
      help: 'edit the whole file in your editor',
      run: edit,
    },
    sideKey('s', 'open', work?.regions ? 'markers' : 'later', 'leave it for "formwork resolve"; a text gets markers'),
    key('u', 'undo', 'take back the last decision', { kind: 'undo' }),
    {
      ...key('M', 'whole file', 'keep yours at every conflict of this file', { kind: 'decide-file', side: 'mine' }),
      show: 'M/T',
    },
    key('T', undefined, "take the template's at every conflict of this file", {
      kind: 'decide-file',
      side: 'template',
    }),
    key('S', undefined, 'leave every conflict of this file for later', { kind: 'decide-file', side: 'open' }),
    key('K', 'keep', 'keep this file as it is, now and in every update', { kind: 'keep' }),
  ];
}

export function fileKeys({ dispatch }: Commands): Binding {
  return {
    keys: ['tab', 'shift+tab'],
    help: 'go to the next or previous file',
    run: ({ name }) => dispatch({ kind: 'move-file', by: name === 'tab' ? 1 : -1 }),
  };
}
