import { resolve } from 'node:path';
import { commandText } from '../catalog/command-text.js';
import type { Operation } from '../catalog/task.js';
import { openAdd } from '../commands/add.js';
import { openAdopt } from '../commands/adopt/adopt.js';
import { openCreate } from '../commands/create.js';
import { openRemove } from '../commands/remove.js';
import { openUpdate } from '../commands/update.js';
import { UsageError } from '../errors.js';
import type { PlannedFile as Planned } from '../plan/plan.js';
import { warningsOf } from '../session/apply/decide.js';
import { adviserFor, decideAll, reportOf } from '../session/conflicts/suggested.js';
import { type Context, contextOf } from '../session/context.js';
import type { Request } from '../session/request.js';
import type { Session, Plan as WholePlan } from '../session/session.js';
import { checkOptions } from './check-options.js';
import type { ApplyOptions, Plan, PlannedFile, PlanOptions, Result } from './types.js';

const wholePlans = new WeakMap<Plan, { whole: WholePlan; session: Session; signal?: AbortSignal }>();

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
  const whole = session.plan(session.initial);
  const planned = {
    files: publicFiles(whole.files, session),
    tasks: whole.tasks.map((task) => ({ command: session.mask(commandText(task)) })),
    warnings: [...notices, ...warningsOf(whole)].map(session.mask),
  };
  wholePlans.set(planned, { whole, session, signal });
  return planned;
}

/** Carries out a plan, all or nothing. It throws if a file has changed since the plan was made. */
export async function apply(planned: Plan, options: ApplyOptions = {}): Promise<Result> {
  checkOptions(options);
  const { onConflict = 'stop', onOutput } = options;
  const known = wholePlans.get(planned);
  if (!known) throw new UsageError('This is not a plan that `plan` gave.');
  const { whole, session, signal } = known;
  const { files, tasks, warnings, notes, exitCode } = await session.apply(whole, {
    resolutions: onConflict === 'stop' ? undefined : decideAll(whole.files, onConflict, session.mask),
    onConflict: onConflict === 'stop' ? undefined : onConflict,
    onEvent: (event) => event.kind === 'output' && onOutput?.(event.text),
    signal,
  });
  const ran = tasks.map(({ task, status }) => ({ command: session.mask(commandText(task)), status }));
  return { files: publicFiles(files, session), tasks: ran, warnings, notes, exitCode };
}

function publicFiles(files: Planned[], { mask }: Session): PlannedFile[] {
  const adviceFor = adviserFor(mask);
  return files.map((file) => {
    const { path, action, blocks, from, leftOpen, conflict } = file;
    const conflicts = conflict && { conflicts: adviceFor(file).map(reportOf) };
    return { path, action: leftOpen ? 'conflict' : action, blocks, ...(from && { from }), ...conflicts };
  });
}
