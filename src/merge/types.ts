import type { TextForm } from '../tree/text.js';

/** A stretch of whole lines in a merged text. */
export type Region = { kind: 'merged'; text: string } | ConflictRegion;

export interface ConflictRegion {
  kind: 'conflict';
  mine: string;
  base: string;
  template: string;
}

export interface MergeOptions {
  /** Trimmed lines that blocks put in slots, on either side. They go in and out beside the user's lines. */
  slotLines?: readonly string[];
  /** Where both sides raised one exact version pin, the higher one stays. Lists on one line merge too. */
  higherPins?: boolean;
}

/** A pin that both sides raised, their two versions, and whose stayed. */
export interface KeptPin {
  name: string;
  mine: string;
  template: string;
  kept: 'mine' | 'template';
}

export type MergeResult =
  | { kind: 'clean'; bytes: Uint8Array; pins?: KeptPin[] }
  /** `form` is that of the user's file: `encodeText` with it turns the decided regions into bytes. */
  | { kind: 'conflict'; regions: Region[]; form: TextForm; pins?: KeptPin[] }
  | { kind: 'binary' };
