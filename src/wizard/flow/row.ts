import type { ActiveBlock, Block, Group } from '../../catalog/catalog.js';
import type { Choice, Question } from '../../catalog/question.js';
import type { Task } from '../../catalog/task.js';
import type { Fold } from './state.js';

/** One entry of a list. `title` is what a search looks in. */
export type Row = { id: string; title: string } & (
  | { kind: 'heading' }
  | { kind: 'fold'; fold: Fold; open: boolean; more: number }
  | { kind: 'preset'; name?: string }
  | { kind: 'block'; block: Block; ref: string; single: boolean; active?: ActiveBlock; why?: string }
  | { kind: 'new-item'; block: Block; why?: string }
  | { kind: 'none'; group: Group; chosen: boolean }
  | { kind: 'choice'; question: Question; choice: Choice }
  | { kind: 'apply' }
  | { kind: 'directory' }
  | { kind: 'answer'; question: Question }
  | { kind: 'skip'; path: string }
  | { kind: 'task'; task: Task }
  | { kind: 'warning' }
);
