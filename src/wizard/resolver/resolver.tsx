import { useMemo, useReducer } from 'react';
import type { PlannedFile } from '../../plan/plan.js';
import { clashesOf } from '../../plan/suggest/advice.js';
import type { History } from '../../session/conflicts/history.js';
import { adviserFor } from '../../session/conflicts/suggested.js';
import type { Resolutions } from '../../session/session.js';
import { useTerminal } from '../kit/host.js';
import { useBody } from '../kit/screen.js';
import { NewsPage } from '../news/news-page.js';
import { useFetched } from '../news/use-fetched.js';
import { ConflictScreen } from './conflict-screen.js';
import { editWork } from './edit-work.js';
import { headerOf } from './notice.js';
import { rememberWorks, resolutionsOf, warningOf } from './outcome.js';
import { viewOf } from './panels.js';
import { Picker } from './picker.js';
import { initialState, reduce } from './reducer.js';
import { undecidedOf } from './spots.js';
import { Summary } from './summary.js';
import { textOfSide } from './work.js';

export interface ResolverProps {
  /** The files whose action is `conflict`. */
  files: PlannedFile[];
  /** Applied to what is shown, and never to a resolution. */
  mask(text: string): string;
  editor(): Promise<string>;
  history?: History;
  onDone(resolutions: Resolutions): void;
  onBack(): void;
}

/** Shows one conflict at a time. It writes nothing to the project: `onDone` gets the decisions. */
export function Resolver({ files, mask, editor, history, onDone, onBack }: ResolverProps) {
  const [state, dispatch] = useReducer(reduce, undefined, () => initialState(files, adviserFor(mask)));
  const { handOver } = useTerminal();
  const { width } = useBody();
  const { works, at, asking } = state;
  const work = works[at.file];
  const view = useMemo(() => work && viewOf(work, at.clash, mask), [work, at.clash, mask]);
  const commitsOf = useFetched(history?.commits)?.value;
  const file = work?.file;
  const commits = useMemo(() => (file && commitsOf?.(file)) ?? [], [file, commitsOf]);
  if (!work || !view) return null;

  function apply() {
    const undecided = undecidedOf(works);
    const doubtful = works.findIndex(warningOf);
    if (undecided.length > 0) {
      const message = `${undecided.length} still to decide. s leaves one for later.`;
      dispatch({ kind: 'tell', message, at: undecided[0] });
    } else if (doubtful >= 0 && asking !== 'apply') {
      const message = 'Press enter again to apply it all the same, or e to mend it.';
      dispatch({ kind: 'tell', message, asking: 'apply', at: { file: doubtful, clash: 0 } });
    } else {
      rememberWorks(works, mask);
      onDone(resolutionsOf(works));
    }
  }

  function back() {
    if (state.history.length === 0 || asking === 'back') onBack();
    else dispatch({ kind: 'tell', message: 'Press esc again to leave, and lose these decisions.', asking: 'back' });
  }

  async function edit() {
    if (!work) return;
    const edited = await handOver(() => editWork(work, editor));
    dispatch(
      edited.problem === undefined ? { kind: 'edited', text: edited.text } : { kind: 'tell', message: edited.problem },
    );
  }

  const shared = { state, view, mask, commands: { dispatch, apply, back, edit } };
  const aside = {
    header: headerOf(state, width, view.line),
    onBack: () => dispatch({ kind: 'show', screen: 'conflict' }),
  };
  const region = state.screen === 'lines' && clashesOf(work.regions ?? [])[at.clash];
  if (region) {
    const side = work.sides[at.clash];
    const decided = side && side !== 'open' ? textOfSide(work, region, at.clash, side) : undefined;
    const onPicked = (text: string) => dispatch({ kind: 'decide', side: 'lines', text });
    return <Picker {...aside} {...{ region, decided, mask }} onDone={onPicked} />;
  }
  if (state.screen === 'news' && history)
    return <NewsPage {...aside} history={history} file={{ path: work.file.path, commits }} />;
  if (state.screen === 'summary') return <Summary {...shared} />;
  return <ConflictScreen {...shared} commits={commits} hasHistory={history !== undefined} />;
}
