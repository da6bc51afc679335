import { useMemo, useReducer } from 'react';
import type { PlannedFile } from '../../plan/plan.js';
import type { Resolutions } from '../../session/session.js';
import { useTerminal } from '../kit/host.js';
import { type KeyTable, moveKeys } from '../kit/keys.js';
import { cutStart, type Line, lineWidth, spansOf, spread, wrap } from '../kit/line.js';
import { Lines } from '../kit/pane.js';
import { Screen, useBody } from '../kit/screen.js';
import { clamp } from '../kit/scroll.js';
import { editWork } from './edit-work.js';
import { sheetOf, windowsOf } from './layout.js';
import { viewOf } from './panels.js';
import { isWide, Panes, textHeights, textWidths } from './panes.js';
import { indexOfSpot, initialState, isUndecided, reduce, type State, spotsOf } from './reducer.js';
import { editableText, resolutionsOf, type Side, sidesOffered, warningOf } from './work.js';

export interface ResolverProps {
  /** The files whose action is `conflict`. */
  files: PlannedFile[];
  /** Applied to what is shown, and never to a resolution. */
  mask(text: string): string;
  editor(): Promise<string>;
  onDone(resolutions: Resolutions): void;
  onBack(): void;
}

const NOTICE_ROWS = 3;

/** Shows one conflict at a time. It writes nothing: `onDone` gets the decisions. */
export function Resolver({ files, mask, editor, onDone, onBack }: ResolverProps) {
  const [state, dispatch] = useReducer(reduce, files, initialState);
  const { handOver } = useTerminal();
  const body = useBody();
  const { works, at, asking } = state;
  const work = works[at.file];
  const warnings = works.map(warningOf);
  const undecided = spotsOf(works).filter((spot) => isUndecided(works, spot));

  const view = useMemo(() => work && viewOf(work, at.clash, mask), [work, at.clash, mask]);
  const sheets = useMemo(() => {
    const widths = textWidths(body.width, view?.panels.length ?? 0);
    return view?.panels.map((panel, index) => sheetOf(panel, widths[index] ?? body.width)) ?? [];
  }, [view, body.width]);
  const editable = useMemo(() => work !== undefined && editableText(work) !== undefined, [work]);
  const warning = warnings[at.file];
  const alert = mask([warning && `! ${warning}`, state.message].filter(Boolean).join('\n'));
  const notice = (
    alert
      ? wrap(alert, body.width - 2, { tone: 'warning' })
      : wrap(view?.about ?? '', body.width - 2, { tone: 'muted' })
  ).slice(0, alert ? NOTICE_ROWS + 2 : NOTICE_ROWS);
  const room = { width: body.width, height: body.height - notice.length };
  const heights = textHeights(room, sheets, works.length);
  const { windows, range } = windowsOf(sheets, heights, state.scroll, isWide(body.width));

  function apply() {
    const doubtful = warnings.findIndex(Boolean);
    if (undecided.length > 0) {
      dispatch({
        kind: 'tell',
        message: `${undecided.length} still to decide. s leaves one for later.`,
        at: undecided[0],
      });
    } else if (doubtful >= 0 && asking !== 'apply') {
      const message = 'Press enter again to apply it all the same, or e to mend it.';
      dispatch({ kind: 'tell', message, asking: 'apply', at: { file: doubtful, clash: 0 } });
    } else onDone(resolutionsOf(works));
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

  const sideKey = (key: string, side: Side, label: string, help: string) => ({
    keys: [key],
    label: work && sidesOffered(work).includes(side) ? label : undefined,
    help,
    run: () => dispatch({ kind: 'decide', side }),
  });
  const fileKey = (key: string, side: Side, help: string) => ({
    keys: [key],
    help,
    run: () => dispatch({ kind: 'decide-file', side }),
  });
  const applyKey = { keys: ['enter'], help: 'apply, once all are decided', run: apply };
  const scroll = (by: number) =>
    dispatch({ kind: 'scroll', to: clamp(clamp(state.scroll, range.least, range.most) + by, range.least, range.most) });
  const keys: KeyTable = [
    undecided.length === 0 && { ...applyKey, label: 'apply' },
    sideKey('m', 'mine', 'mine', 'keep yours'),
    sideKey('t', 'template', 'template', "take the template's"),
    sideKey('b', 'both', 'both', "keep yours, with the template's after it"),
    { keys: ['e'], label: editable ? 'editor' : undefined, help: 'edit the whole file in your editor', run: edit },
    sideKey('s', 'open', work?.regions ? 'markers' : 'later', 'leave it for "formwork resolve"; a text gets markers'),
    {
      keys: ['n', 'p', 'right', 'left'],
      show: 'n/p',
      label: 'move',
      help: 'go to the next or previous conflict',
      run: ({ name }) => dispatch({ kind: 'move', by: name === 'n' || name === 'right' ? 1 : -1 }),
    },
    { keys: ['u'], label: 'undo', help: 'take back the last decision', run: () => dispatch({ kind: 'undo' }) },
    { ...fileKey('M', 'mine', 'keep yours at every conflict of this file'), show: 'M/T', label: 'whole file' },
    fileKey('T', 'template', "take the template's at every conflict of this file"),
    fileKey('S', 'open', 'leave every conflict of this file for later'),
    {
      keys: ['tab', 'shift+tab'],
      help: 'go to the next or previous file',
      run: ({ name }) => dispatch({ kind: 'move-file', by: name === 'tab' ? 1 : -1 }),
    },
    ...moveKeys(scroll, Math.min(...heights), { verb: 'scroll' }),
    undecided.length > 0 && applyKey,
    { keys: ['esc'], label: 'back', help: 'leave without applying', run: back },
  ];

  return (
    <Screen header={header(state, undecided.length, body.width - 2)} keys={keys}>
      <Lines width={body.width} lines={notice.map((row) => [' ', ...row])} />
      <Panes room={room} works={works} current={at.file} warnings={warnings} windows={windows} />
    </Screen>
  );
}

function header({ works, at }: State, undecided: number, width: number): Line {
  const spots = spotsOf(works);
  const lead: Line = [{ text: `Conflict ${indexOfSpot(spots, at) + 1} of ${spots.length}`, bold: true }, '  '];
  const progress: Line = [undecided > 0 ? `${undecided} to decide` : { text: '✓ all decided', tone: 'good' }];
  const path = cutStart(works[at.file]?.file.path ?? '', width - lineWidth(lead) - lineWidth(progress) - 2);
  return spread([...spansOf(lead), ...path], progress, width);
}
