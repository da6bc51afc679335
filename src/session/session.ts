import type { Catalog, Interview, Picks, Rendering } from '../catalog/catalog.js';
import type { Layer } from '../catalog/recipe.js';
import type { Operation, Task } from '../catalog/task.js';
import type { PlannedFile, Resolution } from '../plan/plan.js';
import type { Project } from '../project/project.js';
import type { Records } from '../project/write-plan.js';
import type { Secrets } from '../secrets/hide.js';
import type { Script } from '../tasks/code.js';
import type { TaskEvent, TaskResult } from '../tasks/run-tasks.js';
import type { DataMap } from '../tree/data.js';
import type { OutsideEdit } from '../tree/edit.js';
import type { Tree } from '../tree/tree.js';
import type { History } from './conflicts/history.js';

export type { TaskResult };

/** Everything that a user decides. The wizard, the flags and the review file all produce this. */
export interface Choices extends Picks {
  /** The project's folder as typed, relative to the working folder. Empty until a new project has a name. */
  directory: string;
  /** Only what was given or recorded: an accepted default stays out, so that it follows the answers it is made from. */
  answers: DataMap;
  /** Files and folders that are left out. */
  skip: string[];
}

/** What a run would do. The preview, `--dry-run`, `--json` and the real run all read this. */
export interface Plan {
  /** Every path of the old and the new rendering, in order. */
  files: PlannedFile[];
  /** What this run would start, in order. */
  tasks: Task[];
  /** The template's files that those tasks start. Consent covers them too. */
  scripts: Script[];
  warnings: string[];
  /** The tasks come from a template that the user has not agreed to: show them in full, and ask. */
  needsConsent: boolean;
  /** The files are as the hooks among the tasks will leave them. */
  hooksRun?: boolean;
  /** The user's own files that those hooks would change. */
  metByHooks?: string[];
  /** What the plan was made from. Everything here has placeholders for secrets. */
  project: Project;
  chosen: Chosen;
  rendering: Rendering;
  /** The old and the new base, all layers together. */
  trees: [before: Tree, after: Tree];
  /** The edits to files that no block renders, old and new. */
  edits: OutsideEdit[];
  /** What the project stores afterwards. */
  records(): Records;
}

/** Choices, with all that follows from them. */
export interface Chosen {
  choices: Choices;
  secrets: Secrets;
  /** The layer as the recipe will have it. */
  layer: Omit<Layer, 'id'>;
  /** The refs that come in and go out, glue and needed blocks included. */
  added: string[];
  removed: string[];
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
  /** In an update to another version. */
  history?: History;
  /** Whether the user wants this question asked, even if it has an answer. */
  isAskedFor(key: string): boolean;
  /** Cheap enough for each key. A secret given in an earlier run counts as answered. */
  interview(choices: Choices): Interview;
  /** Why a project cannot be made in this folder. */
  directoryProblem(directory: string): string | undefined;
  /** The plan for unfinished choices, with secrets as placeholders. It throws only where the template fails. */
  preview(choices: Choices, options?: { hurried?: boolean }): Plan;
  /** The plan to apply, against the disk as it is now. It throws on any missing or refused choice. */
  plan(choices: Choices): Plan;
  /** All or nothing. Every conflict needs a resolution. */
  apply(plan: Plan, options?: ApplyOptions): Promise<Outcome>;
  /** Makes a text from a plan fit for the screen: placeholders, and the secrets that stand in their places, masked. */
  mask(text: string): string;
  /** The command line that repeats these choices without questions. It holds no secret. */
  command(choices: Choices): string;
  /** Reads a local template again after its author edited it. */
  reload(): Promise<Session>;
  /** The template's folder, if it is a plain local one. */
  localFolder?: string;
}

/** By `PlannedFile.path`. */
export type Resolutions = ReadonlyMap<string, Resolution>;

export interface ApplyOptions {
  resolutions?: Resolutions;
  /** Decides the conflicts that arise only once a task has changed a file. */
  onConflict?: 'markers' | 'mine' | 'template' | 'suggested';
  /** The user's reply where `needsConsent` is set, or their wish to skip the tasks of any template. */
  tasks?: 'run' | 'skip';
  onEvent?(event: ApplyEvent): void;
  /** Stops a running task. */
  signal?: AbortSignal;
}

export type ApplyEvent = { kind: 'writing' } | { kind: 'written'; count: number } | TaskEvent;

/** What came of applying a plan. */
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
