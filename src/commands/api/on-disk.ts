import { resolve } from 'node:path';
import { commandText } from '../../catalog/command-text.js';
import type { Operation } from '../../catalog/task.js';
import { UsageError } from '../../errors.js';
import type { PlannedFile as Planned } from '../../plan/plan.js';
import { openAdd } from '../add.js';
import { openAdopt } from '../adopt.js';
import { type Context, contextOf } from '../context.js';
import { openCreate } from '../create.js';
import { openRemove } from '../remove.js';
import type { Request } from '../run.js';
import type { Proposal, Session } from '../session.js';
import { openUpdate } from '../update.js';
import { checkOptions } from './check-options.js';
import type { ApplyOptions, Plan, PlannedFile, PlanOptions, Result } from './types.js';

const proposals = new WeakMap<Plan, { proposal: Proposal; session: Session; signal?: AbortSignal }>();

const OPENERS: Record<Operation, (context: Context, folder: string, request: Request) => Promise<Session>> = {
  create: openCreate,
  update: openUpdate,
  add: openAdd,
  remove: openRemove,
  adopt: openAdopt,
};

/** Works out what a command would do to the project in `folder`. It writes nothing, and reads no personal settings. */
export async function plan(command: Operation, folder: string, options: PlanOptions = {}): Promise<Plan> {
  if (!Object.hasOwn(OPENERS, command)) {
    throw new UsageError(`There is no command "${command}".`, {
      hint: `Give one of: ${Object.keys(OPENERS).join(', ')}.`,
    });
  }
  checkOptions(options);
  const notices: string[] = [];
  const { cwd, offline, trust, noTasks, signal } = options;
  const context = contextOf({ cwd, offline, trust, noTasks, signal, notify: (message) => notices.push(message) });
  const session = await OPENERS[command](context, resolve(context.cwd, folder), options);
  const proposal = session.propose(session.initial);
  const planned = {
    files: proposal.files.map(publicFile),
    tasks: proposal.tasks.map((task) => ({ command: session.mask(commandText(task)) })),
    warnings: [...notices, ...proposal.warnings].map(session.mask),
  };
  proposals.set(planned, { proposal, session, signal });
  return planned;
}

/** Carries out a plan, all or nothing. It throws if a file has changed since the plan was made. */
export async function apply(planned: Plan, options: ApplyOptions = {}): Promise<Result> {
  checkOptions(options);
  const { onConflict = 'stop', onOutput } = options;
  const known = proposals.get(planned);
  if (!known) throw new UsageError('This is not a plan that `plan` gave.');
  const { proposal, session, signal } = known;
  const conflicts = proposal.files.filter(({ action }) => action === 'conflict');
  const { files, tasks, warnings, notes, exitCode } = await proposal.apply({
    resolutions: new Map(onConflict === 'stop' ? [] : conflicts.map(({ path }) => [path, { kind: onConflict }])),
    onEvent: (event) => event.kind === 'output' && onOutput?.(event.text),
    signal,
  });
  const ran = tasks.map(({ task, status }) => ({ command: session.mask(commandText(task)), status }));
  return { files: files.map(publicFile), tasks: ran, warnings, notes, exitCode };
}

function publicFile({ path, action, blocks, from, leftOpen }: Planned): PlannedFile {
  return { path, action: leftOpen ? 'conflict' : action, blocks, ...(from && { from }) };
}
