import { Cancelled } from '../../errors.js';
import type { PlannedFile } from '../../plan/plan.js';
import type { Resolutions } from '../../session/session.js';
import { editWork } from '../resolver/edit-work.js';
import { viewOf } from '../resolver/panels.js';
import { indexOfSpot, initialState, isUndecided, reduce, type State, spotsOf } from '../resolver/reducer.js';
import { progressOf, resolutionsOf, sidesOffered, warningOf } from '../resolver/work.js';
import { askWord, say } from './prompt.js';

interface Options {
  mask(text: string): string;
  editor(): Promise<string>;
}

const SIDES = { mine: 'mine', template: 'template', both: 'both', skip: 'open' } as const;
const SIDE_WORDS = ['mine', 'template', 'both', 'skip'] as const;

/** The resolver, one conflict after another. Throws `Cancelled` if the user leaves without applying. */
export async function runResolver(files: PlannedFile[], options: Options): Promise<Resolutions> {
  const resolutions = await resolve(files, options);
  if (!resolutions) throw new Cancelled();
  return resolutions;
}

/** Gives `undefined` if the user leaves without applying. */
export async function resolve(files: PlannedFile[], { mask, editor }: Options): Promise<Resolutions | undefined> {
  let state = initialState(files);
  for (;;) {
    const doubtful = state.works.findIndex((work) => warningOf(work));
    const open = isUndecided(state.works, state.at);
    if (!open && doubtful >= 0) state = { ...state, at: { file: doubtful, clash: 0 } };
    const work = state.works[state.at.file];
    if (!work) return new Map();
    if (open) sayConflict(state, mask);
    else sayDecisions(state, mask);

    const words = [
      ...(open ? SIDE_WORDS.filter((word) => sidesOffered(work).includes(SIDES[word])) : (['apply'] as const)),
      'edit',
      ...(state.history.length > 0 ? (['undo'] as const) : []),
      'quit',
    ] as const;
    const word = await askWord(open ? 'Take' : 'All are decided:', words);
    if (word === 'quit') return undefined;
    if (word === 'apply') return resolutionsOf(state.works);
    if (word === 'undo') state = reduce(state, { kind: 'undo' });
    else if (word !== 'edit') state = reduce(state, { kind: 'decide', side: SIDES[word] });
    else {
      const edited = await editWork(work, editor);
      if (edited.problem === undefined) state = reduce(state, { kind: 'edited', text: edited.text });
      else say(edited.problem);
    }
  }
}

function sayConflict({ works, at }: State, mask: Options['mask']): void {
  const work = works[at.file];
  if (!work) return;
  const spots = spotsOf(works);
  const { about, panels } = viewOf(work, at.clash, mask);
  say('', `Conflict ${indexOfSpot(spots, at) + 1} of ${spots.length}, in ${work.file.path}`, about);
  for (const { name, title, lines } of panels) {
    const own = lines.filter(({ role }) => role !== 'context');
    if (name === 'result' || own.length === 0) continue;
    say(`${title}:`);
    for (const { role, spans } of own) {
      const text = spans.map((span) => span.text).join('');
      say(role === 'remark' ? `    (${text})` : `    ${text}`);
    }
  }
}

function sayDecisions({ works }: State, mask: Options['mask']): void {
  say('');
  for (const work of works) {
    const warning = warningOf(work);
    say(`  ${work.file.path}: ${progressOf(work)}`, warning && `Warning: ${mask(warning)}`);
  }
}
