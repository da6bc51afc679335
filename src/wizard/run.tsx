import type { Session } from '../session/session.js';
import { startState } from './flow/start.js';
import type { WizardOptions, WizardResult } from './options.js';
import { runScreens } from './terminal.js';
import { Wizard } from './wizard.js';

export type { WizardOptions, WizardResult };

/** Guides the user through a session on the alternate screen. Throws `Cancelled` if they leave before applying. */
export async function runWizard(session: Session, options: WizardOptions): Promise<WizardResult> {
  const start = startState({ session, mode: options.mode }, options.start ?? session.initial);
  return runScreens<WizardResult>((ending) => <Wizard {...{ session, start, options, ending }} />);
}
