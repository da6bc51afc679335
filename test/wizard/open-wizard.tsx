import { openCreate } from '../../src/commands/create.js';
import { contextOf } from '../../src/session/context.js';
import { startState } from '../../src/wizard/flow/start.js';
import { Wizard } from '../../src/wizard/wizard.js';
import { renderScreen } from '../support/screen.js';
import { folderWithCatalog, SHOP } from './shop.js';

/** The wizard on a real session, drawn by ink-testing-library. `result` settles when it ends. */
export function showWizard(session, { columns = 130, rows = 36, ...given } = {}) {
  const options = { mode: 'full', editor: async () => 'true', ...given };
  const start = startState({ session, mode: options.mode }, options.start ?? session.initial);
  const ending = { onSignal() {} };
  const result = new Promise((done, fail) => Object.assign(ending, { done, fail }));
  return { ...renderScreen(<Wizard {...{ session, start, options, ending }} />, { columns, rows }), result };
}

export async function createWizard({ catalog = SHOP, files, name = 'app', request, ...options } = {}) {
  const cwd = folderWithCatalog(catalog, files);
  const session = await openCreate(contextOf({ cwd }), name || undefined, { from: './catalog', ...request });
  return { ...showWizard(session, options), cwd };
}
