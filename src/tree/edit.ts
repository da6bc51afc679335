import type { Data } from './data.js';

/** A change to one file, with every template in it already rendered. */
export type Edit =
  | { kind: 'merge'; data: Data; key?: string }
  | { kind: 'insert'; text: string; after?: string; before?: string }
  | { kind: 'replace'; find: string; text: string; optional?: boolean }
  | { kind: 'section'; name: string; text: string };

/** An edit whose file no block of its catalog renders: it aims at another layer's file, or at the user's own. */
export interface OutsideEdit {
  path: string;
  /** The block that makes it, as `id` or `id:name`; empty for the catalog itself. */
  block: string;
  edit: Edit;
}
