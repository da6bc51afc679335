import { openCreate } from '../../../src/commands/create.js';
import { undo } from '../../../src/commands/undo.js';
import { apply, plan } from '../../../src/index.js';
import { findProject } from '../../../src/project/project.js';
import { contextOf } from '../../../src/session/context.js';

export async function change(command, root, options = {}, onConflict = 'stop') {
  return apply(await plan(command, root, options), { onConflict });
}

/** With a known user, so that no run has to ask git. Conflicts are left as markers. */
export async function createQuickly(root, request) {
  const session = await openCreate(contextOf({ saved: { author: 'test', email: '' } }), root, request);
  const plan = session.plan(session.initial);
  await session.apply(plan, { resolutions: new Map(plan.files.map(({ path }) => [path, { kind: 'markers' }])) });
}

export function takeBack(root, notify = () => {}) {
  return undo(contextOf({ cwd: root, notify }));
}

/** Opens the project, as every command does first, and gives what that had to say. */
export function nextCommand(root) {
  const messages = [];
  findProject(root, (message) => messages.push(message));
  return messages.join('\n');
}
