import { Box } from 'ink';
import { useCallback, useMemo, useState } from 'react';
import { prospectOf } from '../flow/prospect.js';
import { type Action, reduce } from '../flow/reducer.js';
import { rowAtCursor, rowsOf } from '../flow/rows.js';
import type { Context, State } from '../flow/state.js';
import { header } from '../header.js';
import type { Binding, KeyTable } from '../kit/keys.js';
import { inside } from '../kit/pane.js';
import { Screen, useBody } from '../kit/screen.js';
import { NewsPage } from '../news/news-page.js';
import { useFetched } from '../news/use-fetched.js';
import { useFilePane } from '../preview/file-pane.js';
import { TreePane } from '../preview/tree-pane.js';
import { useBrowser } from '../preview/use-browser.js';
import { usePreview } from '../preview/use-preview.js';
import { type Commands, choiceKeys } from './choice-keys.js';
import { ChoicePane } from './choice-pane.js';
import { type Focus, layoutFor } from './layout.js';

interface ChooseProps {
  context: Context;
  state: State;
  update(change: (state: State) => State): void;
  commands: Omit<Commands, 'dispatch'>;
  /** Why the template, as its author has just edited it, does not load. */
  loadError?: string;
}

const PANES: Focus[] = ['choices', 'tree', 'file'];

/** Every step up to the review: the choices, and beside them what they make. */
export function Choose({ context: given, state, update, commands, loadError }: ChooseProps) {
  const { session } = given;
  const body = useBody();
  const [focus, setFocus] = useState<Focus>('choices');
  const layout = layoutFor(body, focus);

  // Tasks and warnings come from the plan and change nothing, so the prospect is found without them.
  const prospect = useMemo(() => {
    const planned = /^(task|warning) /.test(state.cursor ?? '') && !state.search;
    return prospectOf(given, state, planned ? undefined : rowAtCursor(rowsOf(given, state), state.cursor));
  }, [given, state]);
  const { preview, plan, pending, slow } = usePreview(session, prospect, state.choices);
  const history = state.step.kind === 'review' && !state.input && !state.search ? session.history : undefined;
  const [reading, setReading] = useState(false);
  const context = { ...given, plan, news: useFetched(history?.news)?.value };
  const rows = rowsOf(context, state);
  const dispatch = (action: Action) => update((present) => reduce(context, present, action));

  const treeSize = layout.tree ?? body;
  const browser = useBrowser(preview, inside(treeSize).height, focus === 'choices', (path) =>
    dispatch({ type: 'skip', path }),
  );
  const mask = useCallback((text: string) => session.mask(text), [session]);
  const error = loadError ?? preview?.error;
  const file = useFilePane({
    ...layout.file,
    row: browser.rows[browser.index],
    preview,
    error,
    mask,
    focused: focus === 'file',
  });

  const moveFocus = (target: Focus = 'choices') => {
    if (target === 'choices') browser.release();
    setFocus(target);
  };
  const pane: Binding = {
    keys: ['tab', 'shift+tab'],
    label: { choices: 'files', tree: 'read', file: 'choices' }[focus],
    help: 'move between the choices, the tree and the file',
    run: ({ name }) => moveFocus(PANES[(PANES.indexOf(focus) + (name === 'tab' ? 1 : 2)) % 3]),
  };
  const edit: Binding = { keys: ['e', 'ctrl+e'], help: 'edit every choice in your editor', run: commands.editAll };
  const newsKey = {
    keys: ['w'],
    label: "what's new",
    help: 'read what is new in the template',
    run: () => setReading(true),
  };
  const around = {
    row: rowAtCursor(rows, state.cursor),
    rows: rows.length,
    page: body.height - 8,
    pane,
    refused: Boolean(prospect.problem),
  };
  const tables: Record<Focus, () => KeyTable> = {
    choices: () => choiceKeys(context, state, { ...commands, dispatch }, around).toSpliced(1, 0, history && newsKey),
    tree: () =>
      browser.typing
        ? browser.keys
        : [
            ...browser.keys,
            pane,
            !browser.search && {
              keys: ['esc'],
              label: 'choices',
              help: 'return to the choices',
              run: () => moveFocus(),
            },
            { keys: ['enter'], run: () => moveFocus('file') },
            edit,
          ],
    file: () => [
      ...file.keys,
      pane,
      { keys: ['esc'], label: 'tree', help: 'return to the tree', run: () => moveFocus('tree') },
      edit,
    ],
  };

  if (reading && history)
    return <NewsPage header={header(context, state, body.width)} history={history} onBack={() => setReading(false)} />;
  return (
    <Screen header={header(context, state, body.width)} keys={tables[focus]()}>
      <Box>
        {layout.choices && (
          <ChoicePane {...layout.choices} {...{ context, state, rows, prospect }} focused={focus === 'choices'} />
        )}
        <Box flexDirection={layout.stacked ? 'column' : 'row'}>
          {layout.tree && (
            <TreePane {...layout.tree} {...{ preview, browser }} focused={focus === 'tree'} waiting={pending && slow} />
          )}
          {file.pane}
        </Box>
      </Box>
    </Screen>
  );
}
