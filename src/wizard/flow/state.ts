import type { Interview } from '../../catalog/catalog.js';
import type { Question } from '../../catalog/question.js';
import type { News } from '../../session/conflicts/history.js';
import type { Choices, Plan, Session } from '../../session/session.js';
import type { Data } from '../../tree/data.js';
import { maskedInterview } from '../hidden-secrets.js';
import type { Field } from '../kit/field.js';
import { withYesOrNo } from './yes-or-no.js';

/** What the reducer reads and never changes. */
export interface Context {
  session: Session;
  mode: 'full' | 'needed' | 'named';
  dryRun?: boolean;
  /** The latest preview of the choices as they stand, for the review's tasks and warnings. */
  plan?: Plan;
  /** Once the review has fetched them. */
  news?: News;
}

export type Step =
  | { kind: 'name' }
  | { kind: 'preset' }
  | { kind: 'group'; id: string }
  | { kind: 'question'; key: string }
  | { kind: 'review' };

/** Something that is being entered, and is not yet part of the choices. */
export type Input =
  | { kind: 'directory'; field: Field }
  | { kind: 'item'; block: string; field: Field }
  | { kind: 'preset-name'; field: Field }
  | { kind: 'text'; key: string; field: Field }
  | { kind: 'one'; key: string }
  | { kind: 'several'; key: string; values: Data[] };

export interface Notice {
  tone: 'good' | 'bad';
  text: string;
}

/** A section of the review that hides some of its rows. */
export type Fold = 'blocks' | 'options';

export interface State {
  choices: Choices;
  step: Step;
  /** The id of a row, so that the cursor stays on it while the list changes. */
  cursor?: string;
  input?: Input;
  /** The row to return to when an input closes. */
  opener?: string;
  search?: Field;
  preset?: string;
  /** The choices before the last toggle. Until the cursor moves, the preview shows what that toggle did. */
  toggledFrom?: Choices;
  /** Ids of the steps that have been shown. */
  visited: string[];
  /** Items that were dropped stay listed, so that their names are not lost. */
  items: string[];
  /** Blocks that were out of place when the step began. They are listed last. */
  last: string[];
  /** Every key that has been a secret's, even if its block is now dropped. */
  secrets: string[];
  skipTasks: boolean;
  unfolded?: Fold[];
  /** Rows that the cursor has been on stay out of their fold, so that a change to one does not hide it. */
  seen?: string[];
  /** Shown until the next key. */
  notice?: Notice;
}

const interviews = new WeakMap<Session, WeakMap<Choices, Interview>>();

/** The interview for some choices, made once. It throws where the template fails. */
export function interviewOf({ session }: Context, choices: Choices): Interview {
  const known = interviews.get(session) ?? new WeakMap<Choices, Interview>();
  interviews.set(session, known);
  const interview = known.get(choices) ?? withYesOrNo(maskedInterview(session, named(choices)), session.catalog);
  known.set(choices, interview);
  return interview;
}

export function questionOf(context: Context, choices: Choices, key: string): Question | undefined {
  return interviewOf(context, choices).questions.find((question) => question.key === key);
}

/** Stands in for the name until one is typed. */
export const SAMPLE_DIRECTORY = 'my-project';

export function named(choices: Choices): Choices {
  return choices.directory === '' ? { ...choices, directory: SAMPLE_DIRECTORY } : choices;
}

export function fieldOf(input: Input | undefined): Field | undefined {
  return input && 'field' in input ? input.field : undefined;
}
