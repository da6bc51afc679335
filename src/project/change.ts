import type { Entry } from '../tree/tree.js';
import type { Journal } from './journal.js';

export interface Change {
  path: string;
  /** What must be there now. */
  before?: Entry;
  after?: Entry;
  /** The mode comes from a file of the user's, and the umask does not apply. */
  exactMode?: boolean;
}

export interface Transaction extends Pick<Journal, 'label' | 'madeRoot' | 'undoes'> {
  changes: Change[];
  /** Whether a folder that the change leaves empty is removed. It is asked by the disk's spelling. */
  prunes(folder: string): boolean;
  /** Folders to make although nothing is written in them, and modes for the folders that are made. */
  folderModes?: ReadonlyMap<string, number>;
  /** Folders to give this very spelling, where the disk has them under another. */
  folderNames?: string[];
}
