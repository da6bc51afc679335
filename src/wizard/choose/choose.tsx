import { Box } from 'ink';
import { useCallback, useMemo, useState } from 'react';
import { prospectOf } from '../flow/prospect.js';
import { type Action, reduce } from '../flow/reducer.js';
import { rowAtCursor, rowsOf } from '../flow/rows.js';
import { type Context, fieldOf, type State } from '../flow/state.js';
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
import { useChoicePane } from './choice-pane.js';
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
  const [zoomed, setZoomed] = useState(false);
  const layout = layoutFor(body, focus, zoomed);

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
  const change = (action: Action) => update((present) => reduce(context, present, action));

  const treeSize = layout.tree ?? body;
  const browser = useBrowser(preview, inside(treeSize).height, focus === 'choices', (path) =>
    change({ type: 'skip', path }),
  );
  const moveFocus = (target: Focus = 'choices') => {
    if (target === 'choices') browser.release();
    setFocus(target);
  };
  // The preview follows the choices again, even if the mouse has been through the tree meanwhile.
  const dispatch = (action: Action) => {
    moveFocus();
    change(action);
  };
  const choices = useChoicePane({
    ...(layout.choices ?? body),
    ...{ context, state, rows, prospect, dispatch },
    apply: commands.apply,
    focused: focus === 'choices',
    focus: () => moveFocus(),
  });
  const mask = useCallback((text: string) => session.mask(text), [session]);
  const error = loadError ?? preview?.error;
  const file = useFilePane({
    ...(layout.file ?? body),
    row: browser.rows[browser.index],
    preview,
    error,
    mask,
    focused: focus === 'file',
    focus: () => moveFocus('file'),
  });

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
    rows,
    page: body.height - 8,
    pane,
    refused: Boolean(prospect.problem),
  };
  const tables: Record<Focus, () => KeyTable> = {
    choices: () =>
      choiceKeys(context, state, { ...commands, dispatch }, around)
        .toSpliced(1, 0, history && newsKey)
        .concat(choices.keys),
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

  const searching = { choices: state.search, tree: browser.search, file: undefined }[focus];
  const typing = { choices: state.search ?? fieldOf(state.input), tree: browser.typing, file: false }[focus];
  const zoom: Binding = {
    keys: typing ? ['ctrl+o'] : ['z', 'ctrl+o'],
    label: zoomed ? 'all panes' : 'zoom',
    help: 'give this pane the whole screen, or bring the others back',
    run: () => setZoomed(!zoomed),
  };
  const table = tables[focus]();
  const keys: KeyTable = zoomed
    ? [
        zoom,
        !searching && { keys: ['esc'], run: zoom.run },
        ...table.filter((binding) => searching || !binding || !binding.keys.includes('esc')),
      ]
    : [...table, zoom];

  const trail = header(context, state, body.width, (step) => {
    setReading(false);
    dispatch({ type: 'go', step });
  });
  if (reading && history) return <NewsPage header={trail} history={history} onBack={() => setReading(false)} />;
  return (
    <Screen header={trail} keys={keys}>
      <Box>
        {layout.choices && choices.pane}
        <Box flexDirection={layout.stacked ? 'column' : 'row'}>
          {layout.tree && (
            <TreePane
              {...layout.tree}
              {...{ preview, browser }}
              focused={focus === 'tree'}
              waiting={pending && slow}
              stacked={layout.stacked}
              focus={moveFocus}
            />
          )}
          {layout.file && file.pane}
        </Box>
      </Box>
    </Screen>
  );
}
