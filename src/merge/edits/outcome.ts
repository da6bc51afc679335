import type { Data } from '../../tree/data.js';

export interface Refusal {
  ok: false;
  reason: string;
  /** The text to put in, or to take out, by hand. */
  byHand: string;
  /** For a key that has another value: the text as `overwrite: true` gives it. */
  overwritten?: string;
}

/** `receipt` is what `revertEdit` needs, or `null` when nothing changed. */
export type Applied = { ok: true; text: string; receipt: Data } | Refusal;

export type Reverted = { ok: true; text: string } | Refusal;

export function refuse(reason: string, byHand: string): Refusal {
  return { ok: false, reason, byHand };
}

export function unchanged(text: string): Applied {
  return { ok: true, text, receipt: null };
}

export const CHANGED_SINCE = 'The text that was added here has been changed since.';
