import type { PlannedFile } from '../../plan/plan.js';
import { advise } from '../../plan/suggest/advise.js';
import { indexOfSpot, isUndecided, type Spot, spotsOf } from './spots.js';
import {
  type Adviser,
  decide,
  decideFile,
  type Side,
  sidesOffered,
  startWorks,
  type Work,
  withEditedText,
  withSuggestions,
} from './work.js';

export interface State {
  works: Work[];
  adviser: Adviser;
  at: Spot;
  screen: 'conflict' | 'summary' | 'lines' | 'news';
  /** Rows scrolled from where the conflict starts. */
  scroll: number;
  history: Pick<State, 'works' | 'at'>[];
  /** Shown until the next key. */
  message?: string;
  /** The step that the message asks about, which the same key now takes. */
  asking?: 'apply' | 'back';
}

export type Action =
  | { kind: 'decide' | 'decide-file'; side: Side; text?: string }
  | { kind: 'accept' | 'accept-all' | 'keep' | 'undo' }
  | { kind: 'edited'; text: string }
  | { kind: 'move' | 'move-file'; by: number }
  | { kind: 'scroll'; to: number }
  | { kind: 'show'; screen: State['screen']; at?: Spot }
  | { kind: 'tell'; message?: string; asking?: State['asking']; at?: Spot };

export function initialState(files: readonly PlannedFile[], adviser: Adviser = (file) => advise(file)): State {
  const works = startWorks(files, adviser);
  return { works, adviser, at: { file: 0, clash: 0 }, screen: 'conflict', scroll: 0, history: [] };
}

export function reduce(previous: State, action: Action): State {
  const state: State = { ...previous, message: undefined, asking: undefined };
  const { works, at, history } = state;
  const work = works[at.file];
  if (!work) return state;
  const changeAll = (changed: Work[]): State => ({ ...state, works: changed, history: [...history, { works, at }] });
  const change = (changed: Work) => changeAll(works.with(at.file, changed));
  switch (action.kind) {
    case 'decide':
      if (!sidesOffered(work, at.clash).includes(action.side)) return { ...state, message: whyNot(work) };
      return advance(change(decide(work, at.clash, action.side, action.text)));
    case 'decide-file':
      if (!sidesOffered(work.first ?? work).includes(action.side)) return { ...state, message: whyNot(work) };
      return advance(change(decideFile(work, action.side)));
    case 'accept': {
      const { suggestion, forFile } = work.advice[at.clash] ?? {};
      if (!suggestion) return { ...state, message: 'There is no suggestion for this one.' };
      const reopened = { ...work, sides: work.sides.with(at.clash, undefined) };
      return advance(change(forFile ? withSuggestions(reopened) : decide(work, at.clash, suggestion)));
    }
    case 'accept-all': {
      const accepted = works.map(withSuggestions);
      const next = accepted.some((each, file) => each !== works[file]) ? changeAll(accepted) : state;
      return goTo({ ...next, screen: 'summary' }, { file: 0, clash: 0 });
    }
    case 'keep': {
      const message = `Updates will leave ${work.file.path} alone. u takes that back.`;
      return { ...advance(change(decideFile(work, 'mine', 'for-good'))), message };
    }
    case 'edited':
      return advance(goTo(change(withEditedText(work, action.text, state.adviser)), { file: at.file, clash: 0 }));
    case 'move': {
      const spots = spotsOf(works);
      const index = Math.max(0, Math.min(spots.length - 1, indexOfSpot(spots, at) + action.by));
      return goTo(state, spots[index] ?? at);
    }
    case 'move-file':
      return goTo(state, { file: (at.file + action.by + works.length) % works.length, clash: 0 });
    case 'scroll':
      return { ...state, scroll: action.to };
    case 'show':
      if (action.screen === 'lines' && !sidesOffered(work).includes('lines'))
        return { ...state, message: whyNot(work) };
      return { ...goTo(state, action.at ?? at), screen: action.screen };
    case 'undo': {
      const last = history.at(-1);
      if (!last) return { ...state, message: 'Nothing to undo.' };
      return { ...state, ...last, scroll: 0, history: history.slice(0, -1) };
    }
    case 'tell': {
      const { message, asking } = action;
      return { ...state, ...(action.at && { at: action.at, scroll: 0, screen: 'conflict' }), message, asking };
    }
  }
}

function whyNot({ edited, sides, conflict, regions }: Work): string {
  if (edited && sides.length === 0) return 'You edited this file: e edits it again, u takes that back.';
  if (regions) return 'These changes overlap, so they cannot be joined. l picks single lines.';
  return conflict.kind === 'whole' ? 'Only one side can be had here.' : 'This edit needs a place: e opens the file.';
}

function goTo(state: State, at: Spot): State {
  return { ...state, at, scroll: 0 };
}

/** On to the next undecided conflict. The last one stays in view, with its result, and so does one in the summary. */
function advance(given: State): State {
  const state = given.screen === 'lines' ? { ...given, screen: 'conflict' as const } : given;
  const spots = state.screen === 'summary' ? [] : spotsOf(state.works);
  const here = Math.max(0, indexOfSpot(spots, state.at));
  const next = [...spots.slice(here), ...spots.slice(0, here)].find((spot) => isUndecided(state.works, spot));
  const clashes = state.works[state.at.file]?.sides.length ?? 0;
  return goTo(state, next ?? (state.at.clash < clashes ? state.at : { ...state.at, clash: 0 }));
}
