import type { Blanket } from '../session/conflicts/suggested.js';
import type { Choices, Outcome } from '../session/session.js';

export interface WizardOptions {
  /** Choices to resume. The default is `session.initial`. */
  start?: Choices;
  /** `needed` asks only the questions that are new or have no answer, and `named` not even the new ones. Both ask what the user names. */
  mode: 'full' | 'needed' | 'named';
  /** Gives the choices back without applying them. */
  dryRun?: boolean;
  /** Reloads a local template as its author edits it. */
  watch?: boolean;
  /** Settles every conflict, in place of the resolver. */
  onConflict?: Blanket;
  /** The editor's command. */
  editor(): Promise<string>;
  /** Called as the choices change, so that a draft can be kept. They hold no secret. */
  onChange?(choices: Choices): void;
  /** The choices hold no secret. */
  savePreset?(name: string, choices: Choices): Promise<void>;
}

export interface WizardResult {
  /** Absent after a dry run. */
  outcome?: Outcome;
  choices: Choices;
}
