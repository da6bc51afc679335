import type { PlannedFile } from './plan.js';

export interface FileOptions {
  /** The base is lost, so that no difference can be put down to either side. */
  twoWay?: boolean;
  /** Adjusts the base and the template to the user's file before they are merged. */
  align?(sides: { base: Uint8Array; mine: Uint8Array; template: Uint8Array }): {
    base: Uint8Array;
    template: Uint8Array;
  };
  /** Whether a text holds the placeholder of a secret. */
  holdsSecret?(text: string): boolean;
  /** The run brings blocks in, or takes blocks out. */
  joining?: boolean;
  leaving?: boolean;
  /** In an update: where both sides raised one exact pin, the higher one stays. */
  higherPins?: boolean;
}

export type Verdict = Pick<PlannedFile, 'action' | 'after' | 'note' | 'pins' | 'warning' | 'conflict'>;
