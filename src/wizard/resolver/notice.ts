import { CHOICE_NAMES } from '../../plan/suggest/advice.js';
import { cutStart, type Line, lineWidth, type Span, spansOf, spread, wrap } from '../kit/line.js';
import { warningOf } from './outcome.js';
import type { State } from './reducer.js';
import { indexOfSpot, spotsOf, undecidedOf } from './spots.js';
import type { Work } from './work.js';

const MOST_ROWS = 5;

/** What happened, and what is suggested. Either may be empty. */
export function explanationOf({ advice, sides }: Work, clash: number): [what: string, suggested: string] {
  const { what = 'As you saved it in the editor.', suggestion, why, forFile } = advice[clash] ?? {};
  if (!suggestion) return [what, ''];
  return [
    what,
    `Suggested${forFile && sides.length > 1 ? ' for the whole file' : ''}: ${CHOICE_NAMES[suggestion]}. ${why}`,
  ];
}

/** The rows under the header: any alert, and the explanation where that leaves room. */
export function noticeOf({ works, at, message }: State, width: number, mask: (text: string) => string): Span[][] {
  const work = works[at.file];
  if (!work) return [];
  const warning = warningOf(work);
  const alert = mask([warning && `! ${warning}`, message].filter(Boolean).join('\n'));
  const [what, suggested] = explanationOf(work, at.clash);
  const alerted = alert ? wrap(alert, width - 2, { tone: 'warning' }).slice(0, MOST_ROWS) : [];
  const explained = [
    ...wrap(what, width - 2).slice(0, MOST_ROWS),
    ...wrap(suggested || 'No suggestion.', width - 2, { tone: suggested ? 'good' : 'muted' }),
  ];
  const rows = alert && alerted.length + explained.length > MOST_ROWS ? alerted : [...alerted, ...explained];
  return rows.map((row) => [{ text: ' ' }, ...row]);
}

export function headerOf({ works, at, screen }: State, width: number, line?: number): Line {
  const spots = spotsOf(works);
  const undecided = undecidedOf(works).length;
  const name = screen === 'summary' ? 'Summary' : `Conflict ${indexOfSpot(spots, at) + 1} of ${spots.length}`;
  const lead: Line = [{ text: name, bold: true }, '  '];
  const progress: Line = [undecided > 0 ? `${undecided} to decide` : { text: '✓ all decided', tone: 'good' }];
  const place: Line = [works[at.file]?.file.path, line !== undefined && { text: `:${line}`, tone: 'muted' }];
  const path = cutStart(place, width - 2 - lineWidth(lead) - lineWidth(progress) - 2);
  return spread([...spansOf(lead), ...path], progress, width - 2);
}
