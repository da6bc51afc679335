import { Cancelled } from '../../errors.js';
import type { PlannedFile } from '../../plan/plan.js';
import { clashesOf } from '../../plan/suggest/advice.js';
import type { Change, History } from '../../session/conflicts/history.js';
import { adviserFor } from '../../session/conflicts/suggested.js';
import type { Resolutions } from '../../session/session.js';
import { editWork } from '../resolver/edit-work.js';
import { explanationOf } from '../resolver/notice.js';
import { progressOf, rememberWorks, resolutionsOf, warningOf } from '../resolver/outcome.js';
import { viewOf } from '../resolver/panels.js';
import { candidatesOf, textOfPicks } from '../resolver/picking.js';
import { type Action, initialState, reduce, type State } from '../resolver/reducer.js';
import { hasSuggestion, indexOfSpot, isUndecided, spotsOf, undecidedOf } from '../resolver/spots.js';
import { SIDE_NAMES, sidesOffered, type Work } from '../resolver/work.js';
import { ask, askWord, BACK, say } from './prompt.js';

interface Options {
  mask(text: string): string;
  editor(): Promise<string>;
  history?: History;
}

const SIDES = {
  mine: 'mine',
  template: 'template',
  both: 'both',
  reversed: 'reversed',
  joined: 'merged',
  lines: 'lines',
  skip: 'open',
} as const;
const SIDE_WORDS = Object.keys(SIDES) as (keyof typeof SIDES)[];
const COMMITS_TOLD = 5;

/** The resolver, one conflict after another. Throws `Cancelled` if the user leaves without applying. */
export async function runResolver(files: PlannedFile[], options: Options): Promise<Resolutions> {
  const resolutions = await resolve(files, options);
  if (!resolutions) throw new Cancelled();
  return resolutions;
}

/** Gives `undefined` if the user leaves without applying. */
export async function resolve(files: PlannedFile[], options: Options): Promise<Resolutions | undefined> {
  const { mask } = options;
  const commitsOf = await options.history?.commits();
  let state = initialState(files, adviserFor(mask));
  for (;;) {
    const doubtful = state.works.findIndex((work) => warningOf(work));
    const open = isUndecided(state.works, state.at);
    if (!open && doubtful >= 0) state = { ...state, at: { file: doubtful, clash: 0 } };
    const { works, at } = state;
    const work = works[at.file];
    if (!work) return new Map();
    if (open) sayConflict(state, work, (at.clash === 0 && commitsOf?.(work.file)) || [], mask);
    else sayDecisions(state, mask);

    const deciding = [
      ...(hasSuggestion(works, at) ? (['accept'] as const) : []),
      ...SIDE_WORDS.filter((word) => sidesOffered(work, at.clash).includes(SIDES[word])),
      ...(undecidedOf(works).some((spot) => hasSuggestion(works, spot)) ? (['all'] as const) : []),
      'keep' as const,
    ];
    const words = [
      ...(open ? deciding : (['apply'] as const)),
      'edit',
      ...(state.history.length > 0 ? (['undo'] as const) : []),
      'quit',
    ] as const;
    const word = await askWord(open ? 'Take' : 'All are decided:', words);
    if (word === 'quit') return undefined;
    if (word === 'apply') {
      rememberWorks(works, mask);
      return resolutionsOf(works);
    }
    const action = await actionOf(word, work, at.clash, options);
    if (action) state = reduce(state, action);
    if (word === 'keep') say(`Updates will leave ${work.file.path} alone.`);
    if (word === 'all') {
      sayAccepted(works, state.works);
      state = reduce(state, { kind: 'show', screen: 'conflict', at: undecidedOf(state.works)[0] });
    }
  }
}

type Word = keyof typeof SIDES | 'accept' | 'all' | 'keep' | 'edit' | 'undo';

async function actionOf(word: Word, work: Work, clash: number, { mask, editor }: Options): Promise<Action | undefined> {
  if (word === 'accept' || word === 'keep' || word === 'undo') return { kind: word };
  if (word === 'all') return { kind: 'accept-all' };
  if (word === 'lines') return askLines(work, clash, mask);
  if (word !== 'edit') return { kind: 'decide', side: SIDES[word] };
  const edited = await editWork(work, editor);
  say(edited.problem);
  return edited.problem === undefined ? { kind: 'edited', text: edited.text } : undefined;
}

async function askLines({ regions = [] }: Work, clash: number, mask: Options['mask']): Promise<Action | undefined> {
  const region = clashesOf(regions)[clash];
  if (!region) return undefined;
  const lines = candidatesOf(region);
  for (const [index, { side, text }] of lines.entries())
    say(`  ${index + 1}. ${side === 'mine' ? 'yours' : side}: ${mask(text).trimEnd()}`);
  for (;;) {
    const reply = (await ask('The lines to keep, in their order, as in 3 1-2:')).trim();
    if (reply === '' || reply === BACK) return undefined;
    const picked = reply.split(/[ ,]+/).map((word) => {
      const [, from = 0, to = from] = /^(\d+)(?:-(\d+))?$/.exec(word)?.map((part) => part && Number(part)) ?? [];
      return from && to && to <= lines.length ? lines.slice(from - 1, to) : [];
    });
    if (picked.every(({ length }) => length > 0))
      return { kind: 'decide', side: 'lines', text: textOfPicks(region, picked.flat()) };
    say(`Type numbers from 1 to ${lines.length}, or nothing to go back.`);
  }
}

function sayConflict({ works, at }: State, work: Work, commits: Change[], mask: Options['mask']): void {
  const spots = spotsOf(works);
  const { line, panels } = viewOf(work, at.clash, mask);
  const [what, suggested] = explanationOf(work, at.clash);
  const place = `${work.file.path}${line ? `, line ${line}` : ''}`;
  say('', `Conflict ${indexOfSpot(spots, at) + 1} of ${spots.length}, in ${place}`, what);
  for (const { subject } of commits.slice(0, COMMITS_TOLD)) say(`The template's commit: ${subject}`);
  say(commits.length > COMMITS_TOLD && `And ${commits.length - COMMITS_TOLD} older ones.`);
  for (const { name, title, lines } of panels) {
    const own = lines.filter(({ role }) => role !== 'context');
    if (name === 'result') say(suggested || undefined);
    // Any other suggestion is made of what has just been said.
    if (own.length === 0 || (name === 'result' && work.advice[at.clash]?.suggestion !== 'merged')) continue;
    say(name !== 'result' && `${title}:`);
    for (const { role, spans, side } of own) {
      const text = spans.map((span) => span.text).join('');
      say(role === 'remark' ? `    (${text})` : `  ${side ? (side === 'mine' ? '-' : '+') : ' '} ${text}`);
    }
  }
}

function sayAccepted(before: Work[], after: Work[]): void {
  const told = after.flatMap(({ file, sides, advice }, index) =>
    sides.flatMap((side, clash) => {
      const { what, why, forFile } = advice[clash] ?? {};
      const number = sides.length > 1 && !forFile ? `, conflict ${clash + 1}` : '';
      return side && !before[index]?.sides[clash] ? `  ${file.path}${number}: ${SIDE_NAMES[side]}. ${what} ${why}` : [];
    }),
  );
  say('', 'Accepted:', [...new Set(told)].join('\n'));
}

function sayDecisions({ works }: State, mask: Options['mask']): void {
  say('');
  for (const work of works) {
    const warning = warningOf(work);
    say(`  ${work.file.path}: ${progressOf(work)}`, warning && `Warning: ${mask(warning)}`);
  }
}
