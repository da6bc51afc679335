import type { Session } from '../commands/session.js';
import { UsageError } from '../errors.js';
import type { WizardOptions, WizardResult } from './options.js';

export type { WizardOptions, WizardResult };

/** Guides the user through a session on the alternate screen. Throws `Cancelled` if they leave before applying. */
export async function runWizard(_session: Session, _options: WizardOptions): Promise<WizardResult> {
  throw new UsageError('This build has no wizard screens.', { hint: 'Pass --yes.' });
}
