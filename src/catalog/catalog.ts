import type { Place } from '../errors.js';
import type { DataMap } from '../tree/data.js';
import type { OutsideEdit } from '../tree/edit.js';
import type { Tree } from '../tree/tree.js';
import type { Programs } from './programs.js';
import type { Lookup, Question } from './question.js';
import type { Frozen, PathRules } from './recipe.js';
import type { Operation, Task } from './task.js';

export type Dialect = 'native' | 'cookiecutter' | 'copier';

/** What a template offers. Nothing that uses a catalog knows which dialect it came from. */
export interface Catalog {
  dialect: Dialect;
  name: string;
  version?: string;
  description?: string;
  groups: Group[];
  /** In display order. */
  blocks: Block[];
  presets: Record<string, Preset>;
  /** Code of the template's that shapes its questions or files. It runs only with consent. */
  setup?: Setup;
  /** As they are written, the hooks that a rendering's tasks are made from. */
  hooks?: Setup['code'];
  /** Shown before the first question. */
  greeting?(input: Input): string | undefined;
  /** Which blocks are in, and every option's state. Pure and cheap: the wizard calls it for each key. */
  interview(input: Input): Interview;
  /** Pure. A missing or refused answer stands in as `Question.value`, so that a preview renders at any step. */
  render(input: Input): Rendering;
  /** Tells the files that this version leaves to the owner of a project made with `input`, and does not delete. */
  disowned?(input: Input): (path: string) => boolean;
  /** For a format that keeps a record of its own in the project: what has changed in it since `earlier` read it. */
  reread?(input: Input, earlier: Input['readFile']): Reread | undefined;
  /** What a block declares, whether or not it is chosen. Without an id: the catalog's own options and files. */
  describe(block?: string): Outline;
  /** The faults that show in the template's text alone, also in branches that no answer reaches. */
  lint?(): Promise<Finding[]>;
}

export interface Setup {
  /** What would run, in full, for the user to agree to. */
  code: { title: string; text?: string }[];
  /** Without it the catalog does not render at all. */
  essential?: boolean;
  /** `code` cannot show all that may run, so that an agreement is not remembered. */
  askEachTime?: boolean;
  /** Runs it, and gives the catalog that results. `run` rejects if the task fails. */
  activate(run: (task: Task, folder: string) => Promise<void>, programs: Programs): Promise<Catalog>;
}

export interface Reread {
  file: string;
  /** Keys of answers. */
  changed: string[];
  removed: string[];
  /** To be laid over the input's. */
  answers: DataMap;
  /** The template's version, if the record names another now. */
  ref?: string;
}

export interface Finding {
  severity: 'error' | 'warning';
  message: string;
  where?: Place;
  hint?: string;
}

export interface Group {
  id: string;
  title: string;
  choose: 'one' | 'at-most-one' | 'any';
}

export interface Block {
  id: string;
  title: string;
  description?: string;
  /** Without a group the block is hidden; hidden with `when`, it is glue. */
  group?: string;
  default: boolean;
  /** Chosen by name, any number of times: `route:users`. */
  multiple: boolean;
  reserved: string[];
  needs: string[];
  excludes: string[];
  /** The condition as written. */
  when?: string;
  licenses: { name: string; license: string }[];
}

export interface Preset {
  description?: string;
  blocks: string[];
  /** Default blocks that it leaves out. */
  without: string[];
  answers: DataMap;
}

/** Blocks are referred to as `id`, and items as `id:name`. */
export interface Picks {
  /** A pick that is not on offer at present stays in the list, so that going back loses nothing. */
  blocks: string[];
  /** Default blocks that were dropped. */
  without: string[];
}

export interface Input extends Picks, PathRules {
  /** By `Question.key`, as given: text is read as the option's type. Unknown keys are ignored. */
  answers: DataMap;
  /** The keys in `answers` that this run's flags gave. Copier lets those set a question that is skipped. */
  flagged?: string[];
  /** Saved defaults. They replace the template's defaults where they fit, and are otherwise ignored. */
  saved?: DataMap;
  /** `onDraw` is called whenever random text is drawn from the seed. */
  frozen: Frozen & { onDraw?(): void };
  /** The keys of answers that are made from a secret, for formats that write their answers into the project. */
  confidential?: string[];
  /** Where the template came from, for formats that write it into the project. */
  origin?: { source: string; ref?: string; commit?: string; version?: string };
  /** The project's absolute folder and the command. They may shape tasks and messages, never files. */
  run?: { root: string; operation: Operation; fromVersion?: string };
  /** `off` gives the files from before the hooks. `hurried` does not wait for their rehearsal. */
  hooks?: 'off' | 'hurried';
  /** The choices that a file or command gives; `undefined` when they cannot be had, and any answer is taken. */
  lookUp?(lookup: Lookup): string[] | undefined;
  /** A file that the project already has, for Copier's `_external_data`. */
  readFile?(path: string): Uint8Array | undefined;
}

export interface Interview {
  selection: Selection;
  /** In asking order, those that are skipped included. */
  questions: Question[];
  /** Values derived from the answers, by name, for explaining a result. */
  computed?: DataMap;
}

export interface Selection {
  /** In rendering order. */
  active: ActiveBlock[];
  /** Blocks whose `when` does not hold, or that an active block excludes: id → why, in words for users. */
  unavailable: Map<string, string>;
  /** Picks that are not in effect, with why. */
  refused: { ref: string; why: string }[];
  /** Ids of the `choose: one` groups that offer blocks and have none chosen. */
  unfilled: string[];
}

export interface ActiveBlock {
  ref: string;
  id: string;
  /** An item's name. */
  name?: string;
  reason: 'picked' | 'default' | 'needed' | 'glue';
  /** Ids of the active blocks that need it, whatever its `reason`. */
  neededBy: string[];
}

export interface Rendering {
  tree: Tree;
  edits: OutsideEdit[];
  /** Files and folders that earlier versions had under another path. */
  renames?: { from: string; to: string }[];
  /** Files that an update writes again if they are missing. */
  ensured?: string[];
  /** Files that only a new project gets. */
  firstOnly?: string[];
  /** The file that `Catalog.reread` reads. */
  record?: string;
  /** Every task whose `when` holds; `Task.on` says which commands run it. */
  tasks: Task[];
  /** Shown when a run ends. `block` is a ref, or empty for the catalog's own; `on` limits it to those commands. */
  notes: { block: string; text: string; on?: Operation[] }[];
  /** Files worth opening first. */
  open: { block: string; path: string }[];
  warnings: string[];
  /** Set where `tree` is as the hooks leave it: the rendering that they found, and its entries at the paths that they changed. */
  hooked?: { found: Rendering; before: Tree };
  /** Set on a hurried rendering that only guesses at the hooks. It settles when rendering again tells more. */
  outdated?: Promise<void>;
  /** Set where random text has been replaced by placeholders. */
  drawn?: Drawn;
}

export interface Drawn {
  /** By placeholder, the text that it replaced. It only shows the shape, and goes in no project. */
  samples: Map<string, string>;
  /** Real values, from a seed that is stored nowhere. They agree with the `known` ones where an answer links them. */
  draw(seed: string, known: ReadonlyMap<string, string>): Map<string, string>;
}

export interface Outline {
  /** Texts are as written, not rendered. */
  options: { key: string; type: Question['type']; prompt?: string; default?: string; choices?: string[] }[];
  files: string[];
}
