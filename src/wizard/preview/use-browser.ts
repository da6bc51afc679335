import { useMemo, useState } from 'react';
import type { Key } from '../kit/decode-keys.js';
import { editField, type Field, fieldKeys, fieldWith } from '../kit/field.js';
import { type KeyTable, moveKeys } from '../kit/keys.js';
import { clamp } from '../kit/scroll.js';
import { isChange } from './changes.js';
import { buildTree, parentOf, type TreeRow, treeRows } from './file-tree.js';
import type { Preview } from './use-preview.js';

interface Browsing {
  /** The row that the user moved to. Without one, the preview's pick is shown. */
  cursor?: string;
  folds: ReadonlyMap<string, boolean>;
  search?: Field;
  /** The search still takes the keys. */
  typing?: boolean;
  /** The wheel asks for every file, even while the keys are with the choices. */
  whole?: boolean;
}

export interface Browser {
  rows: TreeRow[];
  /** Some files are not listed. */
  partial: boolean;
  /** -1 in an empty tree. */
  index: number;
  search?: Field;
  typing: boolean;
  keys: KeyTable;
  /** Puts the cursor on a row, and folds or opens it if it is a folder. */
  point(index: number): void;
  /** Moves the cursor, in the whole tree. */
  roll(by: number): void;
  /** Lets the preview pick the file again. */
  release(): void;
}

const NO_CHANGES: Preview['changes'] = [];

/** The tree's cursor, folds and search, with the keys that work them. */
export function useBrowser(
  preview: Preview | undefined,
  height: number,
  aside: boolean,
  onSkip: (path: string) => void,
): Browser {
  const [state, setState] = useState<Browsing>({ folds: new Map() });
  const change = (patch: Partial<Browsing>) => setState({ ...state, ...patch });
  const { folds, search, typing = false } = state;
  const { changes = NO_CHANGES, picked } = preview ?? {};
  const root = useMemo(() => buildTree(changes), [changes]);
  const glance = aside && !state.whole;
  const words = search?.text;
  const { rows, partial } = useMemo(
    () => treeRows(changes, root, { height, picked, folds, search: words, glance }),
    [changes, root, height, picked, folds, words, glance],
  );
  const indexOf = (path?: string) => (path ? rows.findIndex((row) => row.path === path) : -1);
  const candidates = [indexOf(state.cursor), words ? -1 : indexOf(picked), rows.findIndex(({ file }) => file)];
  const index = candidates.find((each) => each >= 0) ?? (rows.length > 0 ? 0 : -1);
  const row = rows[index];

  const move = (by: number) => change({ cursor: rows[clamp(index + by, 0, rows.length - 1)]?.path });
  const fold = (target: TreeRow | undefined, folded: boolean) =>
    target?.folder && change({ cursor: target.path, folds: new Map(folds).set(target.path, folded) });
  const parent = () => rows.slice(0, index).findLast(({ depth }) => depth < (row?.depth ?? 0));
  const jump = ({ name }: Key) => {
    const ahead = name === 'n' ? rows.slice(index + 1) : rows.slice(0, index).reverse();
    change({ cursor: ahead.find(({ file }) => file && isChange(file))?.path ?? row?.path });
  };
  const endSearch = () => {
    const opened = new Map(folds);
    for (let path = parentOf(row?.path ?? ''); path; path = parentOf(path)) opened.set(path, false);
    change({ search: undefined, typing: false, cursor: row?.path, folds: opened });
  };

  const searchKeys: KeyTable = [
    { keys: ['enter'], label: 'keep', help: 'keep the matches', run: () => change({ typing: false }) },
    { keys: ['esc'], label: 'clear', help: 'end the search', run: endSearch },
    ...moveKeys(move, height, { letters: false }),
    ...fieldKeys((key) => search && change({ search: editField(search, key), cursor: undefined })),
  ];
  const treeKeys: KeyTable = [
    search && { keys: ['esc'], label: 'clear', help: 'end the search', run: endSearch },
    row?.folder && {
      keys: ['space', 'enter'],
      label: row.folder.folded ? 'open' : 'fold',
      help: 'fold or open the folder',
      run: () => fold(row, !row.folder?.folded),
    },
    row && {
      keys: ['s'],
      label: (row.file ?? row.folder)?.mark === 'skipped' ? 'include' : 'skip',
      help: 'leave this file or folder out, now and in updates; again to include it',
      run() {
        change({ cursor: row.path });
        onSkip(row.path);
      },
    },
    {
      keys: ['/'],
      label: 'search',
      help: 'search the paths',
      run: () => change({ search: search ?? fieldWith(''), typing: true }),
    },
    {
      keys: ['left', 'h'],
      help: 'fold the folder',
      run: () => fold(row?.folder?.folded === false ? row : parent(), true),
    },
    { keys: ['right', 'l'], help: 'open the folder', run: () => fold(row, false) },
    { keys: ['n', 'N'], help: 'go to the next or previous changed file', run: jump },
    ...moveKeys(move, height),
  ];
  const point = (at: number) =>
    rows[at]?.folder ? fold(rows[at], !rows[at].folder.folded) : change({ cursor: rows[at]?.path });
  const roll = (by: number) => change({ cursor: rows[clamp(index + by, 0, rows.length - 1)]?.path, whole: true });
  const release = () => setState({ folds });
  return { rows, partial, index, search, typing, keys: typing ? searchKeys : treeKeys, point, roll, release };
}
