import type { Block, Dialect, Group } from '../catalog/catalog.js';
import type { Question } from '../catalog/question.js';
import type { Action } from '../plan/plan.js';
import type { ConflictReport } from '../plan/suggest/advice.js';
import type { DataMap } from '../tree/data.js';
import type { Entry } from '../tree/tree.js';

export interface LoadOptions {
  ref?: string;
  /** Without a `ref`, a pre-release may be the newest version. */
  prereleases?: boolean;
  /** The template's folder within the source. */
  directory?: string;
  /** What relative paths start from. The default is the working folder. */
  cwd?: string;
  offline?: boolean;
  /** Lets the template run code. */
  trust?: boolean;
  /** Goes on without the template's tasks and hooks. */
  noTasks?: boolean;
  signal?: AbortSignal;
}

export interface Catalog {
  readonly name: string;
  readonly version?: string;
  readonly description?: string;
  readonly dialect: Dialect;
  readonly groups: readonly Group[];
  readonly blocks: readonly Block[];
  readonly presets: readonly string[];
}

export interface Choices {
  /** Blocks, as `id` or `id:name`. */
  with?: string[];
  without?: string[];
  preset?: string;
  answers?: DataMap;
}

export interface RenderOptions extends Choices {
  /** The project's name. */
  name?: string;
  /** An ISO time, such as `2026-03-01T09:30:00+01:00`. */
  date?: string;
  user?: { name: string; email: string };
  seed?: string;
}

export interface Selection {
  /** The refs that are in, with those that were brought along. */
  blocks: string[];
  /** Picks that cannot be had, with why. */
  refused: { ref: string; why: string }[];
  questions: Pick<Question, 'key' | 'type' | 'prompt' | 'help' | 'choices' | 'value' | 'problem'>[];
}

/** Files in memory, by path. */
export type Files = Map<string, Entry & { blocks: string[] }>;

export interface PlanOptions extends Choices, LoadOptions {
  from?: string;
  layer?: string;
  skip?: string[];
  restore?: string[];
  /** Patterns as in `.gitignore`: what is left out, and what is written only where it is missing. */
  exclude?: string[];
  skipIfExists?: string[];
  /** Copier's record in the project. */
  answersFile?: string;
}

export interface PlannedFile {
  path: string;
  action: Action;
  blocks: string[];
  /** The old path of a renamed file. */
  from?: string;
  /** For a file in conflict, also once it is decided: what each conflict is, and what is suggested. */
  conflicts?: ConflictReport[];
}

export interface Plan {
  readonly files: readonly PlannedFile[];
  readonly tasks: readonly { command: string }[];
  readonly warnings: readonly string[];
}

export interface ApplyOptions {
  /** The default, `stop`, throws a `ConflictError` and writes nothing. */
  onConflict?: 'stop' | 'markers' | 'mine' | 'template' | 'suggested';
  /** Gets the output of tasks. */
  onOutput?(text: string): void;
}

export interface Result {
  files: PlannedFile[];
  tasks: { command: string; status: 'done' | 'failed' | 'cancelled' | 'skipped' }[];
  warnings: string[];
  notes: string[];
  /** As the command line would exit. */
  exitCode: number;
}
