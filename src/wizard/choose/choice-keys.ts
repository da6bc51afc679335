import { type Action, isMultiline, type Verb } from '../flow/reducer.js';
import type { Row } from '../flow/row.js';
import { isMenu } from '../flow/rows.js';
import { type Context, fieldOf, type State } from '../flow/state.js';
import { saysYes } from '../flow/yes-or-no.js';
import { fieldKeys } from '../kit/field.js';
import { type Binding, type KeyTable, moveKeys } from '../kit/keys.js';

/** What keys do beyond changing the state. */
export interface Commands {
  dispatch(action: Action): void;
  apply(): void;
  editAll(): void;
  /** Absent where presets cannot be saved. */
  savePreset?(name: string): void;
}

interface Surroundings {
  row?: Row;
  rows: Row[];
  /** How many rows make a page. */
  page: number;
  /** The key that moves to the next pane. */
  pane: Binding;
  /** What is typed cannot be accepted. */
  refused: boolean;
}

/** The key table of the left pane. */
export function choiceKeys(context: Context, state: State, commands: Commands, around: Surroundings): KeyTable {
  const { dispatch, apply, editAll, savePreset } = commands;
  const { row, page, pane } = around;
  const { step, input, opener, search } = state;
  const act = (type: Verb) => () => dispatch({ type });
  const move = (by: number) => dispatch({ type: 'move', by });
  const typeKeys = (multiline: boolean) => fieldKeys((key) => dispatch({ type: 'type', key }), multiline);

  if (search) {
    return [
      { keys: ['enter'], label: 'select', help: 'take the match under the cursor', run: act('accept') },
      { keys: ['esc'], label: 'clear', help: 'end the search', run: act('back') },
      ...moveKeys(move, page, { letters: false }),
      ...typeKeys(false),
    ];
  }

  const field = fieldOf(input);
  const saving = input?.kind === 'preset-name' && !around.refused && (() => savePreset?.(input.field.text.trim()));
  const next: Binding = opener
    ? {
        keys: ['enter'],
        label: input?.kind === 'item' ? 'add' : saving ? 'save' : 'done',
        help: 'accept',
        run: saving || act('accept'),
      }
    : { keys: ['enter'], label: 'next', help: 'accept, and go on', run: act('accept') };
  const back: Binding = opener
    ? { keys: ['esc'], label: 'cancel', help: 'leave it as it was', run: act('back') }
    : { keys: ['esc'], label: 'back', help: 'go back a step; nothing is lost', run: act('back') };
  const lettered = (letter: string) => (field ? [`ctrl+${letter}`] : [letter, `ctrl+${letter}`]);
  const edit: Binding = {
    keys: lettered('e'),
    label: 'edit all',
    help: 'edit every choice in your editor',
    run: editAll,
  };
  const toReview: KeyTable[number] = step.kind !== 'review' &&
    !opener && {
      keys: lettered('r'),
      label: 'review',
      help: 'take the defaults for the rest, and review',
      run: act('review'),
    };

  if (field) {
    const multiline = input?.kind === 'text' && isMultiline(context, state, input.key);
    const [first, ...editing] = typeKeys(multiline);
    const stepping: KeyTable = [
      { keys: ['up'], help: 'go to the question before', run: act('back') },
      { keys: ['down'], help: 'go to the next question', run: act('accept') },
    ];
    return [
      next,
      back,
      first,
      pane,
      toReview,
      edit,
      ...editing,
      ...(step.kind === 'question' && !multiline ? stepping : []),
    ];
  }

  const find: Binding = {
    keys: ['/'],
    label: around.rows.length > page ? 'search' : undefined,
    help: 'search this list',
    run: act('search'),
  };
  if (step.kind === 'review' && !input) {
    const verb = row?.kind === 'fold' ? (row.open ? 'fold' : 'show all') : REVIEW_VERBS[row?.kind ?? 'heading'];
    const switches = row?.kind === 'block' || row?.kind === 'task';
    return [
      row?.kind === 'apply'
        ? { keys: ['enter'], label: 'apply', help: 'apply these choices', run: apply }
        : {
            keys: ['enter', 'space'],
            label: verb,
            help: 'toggle the block, edit the answer, or open the fold',
            run: act('toggle'),
          },
      { keys: ['p'], label: switches ? 'pick' : undefined, help: 'pick the block', run: act('pick') },
      {
        keys: ['d'],
        label: switches ? 'drop' : row?.kind === 'answer' ? 'default' : undefined,
        help: "drop the block, or take the answer's default",
        run: act('drop'),
      },
      { keys: ['a'], label: row?.kind === 'apply' ? undefined : 'apply', help: 'apply, from any row', run: apply },
      back,
      pane,
      edit,
      { ...find, label: 'search' },
      savePreset && {
        keys: ['S'],
        label: 'save preset',
        help: 'save these choices as a preset',
        run: act('name-preset'),
      },
      ...moveKeys(move, page),
    ];
  }

  const group = context.session.catalog.groups.find(({ id }) => step.kind === 'group' && id === step.id);
  const boxes = input ? input.kind === 'several' : group && !isMenu(context, group);
  const [yes, no] = [true, false].map((wanted) =>
    around.rows.find((each) => each.kind === 'choice' && saysYes(each.choice.value) === wanted),
  );
  const yesOrNo = !boxes && yes && no;
  const answer = ({ name }: { name: string }) => {
    dispatch({ type: 'point', id: (name === 'y' ? yes : no)?.id ?? '' });
    dispatch({ type: 'accept' });
  };
  return [
    boxes
      ? {
          keys: ['space'],
          label: row?.kind === 'new-item' ? 'add' : 'toggle',
          help: 'pick or drop; add a named item',
          run: act('toggle'),
        }
      : { keys: ['space'], run: act('accept') },
    boxes || opener ? next : { ...next, label: 'pick', help: 'pick this, and go on' },
    yesOrNo && { keys: ['y', 'n'], show: 'y/n', label: 'answer', help: 'answer yes or no', run: answer },
    back,
    pane,
    find,
    edit,
    toReview,
    ...moveKeys(move, page),
  ];
}

const REVIEW_VERBS: Partial<Record<Row['kind'], string>> = {
  answer: 'edit',
  directory: 'edit',
  'new-item': 'add',
  skip: 'include',
};
