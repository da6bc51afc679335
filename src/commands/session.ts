import type { Catalog, Interview, Picks } from '../catalog/catalog.js';
import type { Question } from '../catalog/question.js';
import type { Operation, Task } from '../catalog/task.js';
import type { PlannedFile, Resolution } from '../plan/plan.js';
import type { DataMap } from '../tree/data.js';

/** Everything that a user decides. The wizard, the flags and the review file all produce this. */
export interface Choices extends Picks {
  /** The project's folder as typed, relative to the working folder. Empty until a new project has a name. */
  directory: string;
  /** Only what was given or recorded: an accepted default stays out, so that it follows the answers it is made from. */
  answers: DataMap;
  /** Files and folders that are left out. */
  skip: string[];
}

export interface Plan {
  /** Every path of the old and the new rendering, in order. */
  files: PlannedFile[];
  /** What this run would start, in order. */
  tasks: Task[];
  warnings: string[];
}

/** One run of `create`, `add`, `remove`, `update` or `adopt`, with its template loaded. */
export interface Session {
  operation: Operation;
  catalog: Catalog;
  /** The template, in words for a screen. */
  source: string;
  versions: { from?: string; to?: string };
  /** What the recipe, the preset and the flags say. */
  initial: Choices;
  /** The blocks and answer keys that the project had before this run. Empty for a new one. */
  recorded: { blocks: string[]; keys: string[] };
  greeting?: string;
  /** Cheap enough for each key. A secret given in an earlier run counts as answered. */
  interview(choices: Choices): Interview;
  /** Why a project cannot be made in this folder. */
  directoryProblem(directory: string): string | undefined;
  /** The plan for unfinished choices, with secrets as placeholders. It throws only where the template fails. */
  preview(choices: Choices): Plan;
  /** The plan to apply, against the disk as it is now. It throws on any missing or refused choice. */
  propose(choices: Choices): Proposal;
  /** Makes a text from a plan fit for the screen: placeholders, and the secrets that stand in their places, masked. */
  mask(text: string): string;
  /** The command line that repeats these choices without questions. It holds no secret. */
  command(choices: Choices): string;
  /** Reads a local template again after its author edited it. */
  reload(): Promise<Session>;
  /** The template's folder, if it is a plain local one. */
  localFolder?: string;
}

export interface Proposal extends Plan {
  /** The tasks come from a template that the user has not agreed to: show them in full, and ask. */
  needsConsent: boolean;
  /** There is nothing to write, record or run. */
  isEmpty?(): boolean;
  /** Secrets that the text to be written needs and that are not known. Ask, add them to the answers, propose again. */
  neededSecrets(resolutions?: Resolutions): Question[];
  /** The plan as these decisions would leave it. */
  decided?(resolutions: Resolutions): Plan;
  /** All or nothing. Every conflict needs a resolution. */
  apply(options?: ApplyOptions): Promise<Outcome>;
}

/** By `PlannedFile.path`. */
export type Resolutions = ReadonlyMap<string, Resolution>;

export interface ApplyOptions {
  resolutions?: Resolutions;
  /** The user's reply where `needsConsent` is set, or their wish to skip the tasks of any template. */
  tasks?: 'run' | 'skip';
  onEvent?(event: ApplyEvent): void;
  /** Stops a running task. */
  signal?: AbortSignal;
}

export type ApplyEvent =
  | { kind: 'writing' }
  | { kind: 'written'; count: number }
  | { kind: 'task'; task: Task }
  | { kind: 'output'; text: string }
  | { kind: 'task-done'; result: TaskResult };

export interface TaskResult {
  task: Task;
  status: 'done' | 'failed' | 'cancelled' | 'skipped';
  /** For a failure: what went wrong. */
  problem?: string;
  /** How to run it by hand. */
  again: string;
}

export interface Outcome {
  root: string;
  /** With their conflicts resolved. */
  files: PlannedFile[];
  /** False when there was nothing to write or record. */
  written?: boolean;
  tasks: TaskResult[];
  warnings: string[];
  notes: string[];
  open: string[];
  /** The `TODO` lines that this run added. */
  todos: { path: string; line: number; text: string }[];
  /** 0; 1 with conflicts left open; 3 after a failed task; 130 after a stopped one. The files stay in each case. */
  exitCode: 0 | 1 | 3 | 130;
}
