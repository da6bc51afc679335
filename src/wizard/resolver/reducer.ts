import type { PlannedFile } from '../../plan/plan.js';
import {
  decide,
  decideFile,
  type Side,
  sidesOffered,
  sidesOfferedForFile,
  startWorks,
  type Work,
  withEditedText,
} from './work.js';

/** One conflict of one file. A file that an editor has settled has the one spot 0. */
export interface Spot {
  file: number;
  clash: number;
}

export interface State {
  works: Work[];
  at: Spot;
  /** Rows scrolled from where the conflict starts. */
  scroll: number;
  history: Pick<State, 'works' | 'at'>[];
  /** Shown until the next key. */
  message?: string;
  /** The step that the message asks about, which the same key now takes. */
  asking?: 'apply' | 'back';
}

export type Action =
  | { kind: 'decide' | 'decide-file'; side: Side }
  | { kind: 'edited'; text: string }
  | { kind: 'move' | 'move-file'; by: number }
  | { kind: 'scroll'; to: number }
  | { kind: 'undo' }
  | { kind: 'tell'; message?: string; asking?: State['asking']; at?: Spot };

export function initialState(files: readonly PlannedFile[]): State {
  return { works: startWorks(files), at: { file: 0, clash: 0 }, scroll: 0, history: [] };
}

export function reduce(previous: State, action: Action): State {
  const state: State = { ...previous, message: undefined, asking: undefined };
  const { works, at, history } = state;
  const work = works[at.file];
  if (!work) return state;
  const change = (changed: Work): State => ({
    ...state,
    works: works.with(at.file, changed),
    history: [...history, { works, at }],
  });
  switch (action.kind) {
    case 'decide':
      if (!sidesOffered(work).includes(action.side)) return { ...state, message: whyNot(work) };
      return advance(change(decide(work, at.clash, action.side)));
    case 'decide-file':
      if (!sidesOfferedForFile(work).includes(action.side)) return { ...state, message: whyNot(work) };
      return advance(change(decideFile(work, action.side)));
    case 'edited':
      return advance(goTo(change(withEditedText(work, action.text)), { file: at.file, clash: 0 }));
    case 'move': {
      const spots = spotsOf(works);
      return goTo(state, spots[indexOfSpot(spots, at) + action.by] ?? at);
    }
    case 'move-file':
      return goTo(state, { file: (at.file + action.by + works.length) % works.length, clash: 0 });
    case 'scroll':
      return { ...state, scroll: action.to };
    case 'undo': {
      const last = history.at(-1);
      return last ? { ...last, scroll: 0, history: history.slice(0, -1) } : { ...state, message: 'Nothing to undo.' };
    }
    case 'tell':
      return { ...(action.at ? goTo(state, action.at) : state), message: action.message, asking: action.asking };
  }
}

function whyNot({ edited, sides, conflict }: Work): string {
  if (edited && sides.length === 0) return 'You edited this file: e edits it again, u takes that back.';
  return conflict.kind === 'whole' ? 'Only one side can be had here.' : 'This edit needs a place: e opens the file.';
}

function goTo(state: State, at: Spot): State {
  return { ...state, at, scroll: 0 };
}

/** On to the next undecided conflict. The last one stays in view, with its result. */
function advance(state: State): State {
  const spots = spotsOf(state.works);
  const here = Math.max(0, indexOfSpot(spots, state.at));
  const next = [...spots.slice(here), ...spots.slice(0, here)].find((spot) => isUndecided(state.works, spot));
  const clashes = state.works[state.at.file]?.sides.length ?? 0;
  return goTo(state, next ?? (state.at.clash < clashes ? state.at : { ...state.at, clash: 0 }));
}

export function spotsOf(works: readonly Work[]): Spot[] {
  return works.flatMap(({ sides }, file) =>
    Array.from({ length: Math.max(1, sides.length) }, (_, clash) => ({ file, clash })),
  );
}

export function indexOfSpot(spots: readonly Spot[], { file, clash }: Spot): number {
  return spots.findIndex((spot) => spot.file === file && spot.clash === clash);
}

export function isUndecided(works: readonly Work[], { file, clash }: Spot): boolean {
  const work = works[file];
  return work !== undefined && clash < work.sides.length && work.sides[clash] === undefined;
}
