import type { KeptPin, Region } from '../merge/types.js';
import type { TextForm } from '../tree/text.js';
import type { Entry } from '../tree/tree.js';

/** `keep`: the disk differs from the template, and stays so. `unchanged`: the two already agree. */
export type Action = 'create' | 'modify' | 'merge' | 'rename' | 'delete' | 'keep' | 'unchanged' | 'conflict';

export interface PlannedFile {
  path: string;
  action: Action;
  blocks: string[];
  /** Where the file is now, if the plan moves it. */
  from?: string;
  /** Where the base has the file, if the user moved it to `path`. */
  movedFrom?: string;
  /** What is on disk, at `from` or else at `path`. */
  before?: Entry;
  /** What will be at `path`. For an open conflict, the same as `before`. */
  after?: Entry;
  /** A few words for the user: `you edited it`, `skipped`. */
  note?: string;
  /** The pins that both sides raised. */
  pins?: KeptPin[];
  /** Something that the user should hear about, beyond the list of files. */
  warning?: string;
  /** Stays set once it is resolved, when `action` is no longer `conflict`. */
  conflict?: Conflict;
  /** The conflict is applied undecided, and stays open for `formwork resolve`. */
  leftOpen?: boolean;
  /** How its conflicts were decided, where nobody was asked. */
  decisions?: string[];
}

export type Conflict =
  /** Both sides changed the same lines. With `twoWay` there is no base: both added the file, or the base is lost. */
  | { kind: 'text'; regions: Region[]; form: TextForm; mode: number; twoWay?: 'added' | 'lost' }
  /** Only one side can be had: a binary file, a link, an edit against a deletion. An absent side is a deletion. */
  | { kind: 'whole'; reason: string; base?: Entry; mine?: Entry; template?: Entry }
  /** A block's edit finds no place in the user's file. `text` is the file with all other edits made. */
  | { kind: 'by-hand'; reason: string; byHand: string; removal?: boolean; text: string; form: TextForm; mode: number };

export type Resolution = Decision & Pick<PlannedFile, 'decisions'>;

type Decision =
  /** For a text conflict, that side of each clashing region; the rest stays merged. */
  | { kind: 'mine' | 'template' }
  /** Leave it open. A text file gets markers; any other stays as the user has it. */
  | { kind: 'markers' }
  /** The file's whole new text, as decided region by region or in an editor. If it has markers, it stays open. */
  | { kind: 'text'; text: string }
  /** The user's file stays as it is, without what merged. With `forGood`, also in every later run. */
  | { kind: 'as-is'; forGood?: boolean };

export function changesDisk({ action }: PlannedFile): boolean {
  return action !== 'keep' && action !== 'unchanged' && action !== 'conflict';
}
