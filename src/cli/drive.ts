import { commandText } from '../catalog/command-text.js';
import { Cancelled, describeError, UsageError } from '../errors.js';
import { conflictsStop, decide } from '../session/apply/decide.js';
import { isEmpty, neededSecrets } from '../session/apply/prepare.js';
import { decideAll } from '../session/conflicts/suggested.js';
import type { Context } from '../session/context.js';
import type { ApplyEvent, Choices, Plan, Resolutions, Session } from '../session/session.js';
import { shownCode } from '../tasks/code.js';
import { behindScreen, type Driving, interruptible } from './context.js';
import { print, printJson, printLines, relay, warn } from './output.js';
import { planDocument, printFiles, printOutcome, printPlan, type Result } from './report.js';
import { editor, hasTerminal, screens } from './screens.js';

/** Takes a session to its end, prints the result, and gives the exit code. */
export async function driveAndReport(session: Session, driving: Driving): Promise<number> {
  const result = await drive(session, driving);
  if (driving.flags.json) printJson(planDocument(result, driving.flags));
  return result.exitCode;
}

/** Gets the choices from the wizard, the review file or the flags, and carries them out. It prints all but JSON. */
export async function drive(opened: Session, driving: Driving): Promise<Result> {
  const { flags } = driving;
  const onConflict = flags.onConflict === 'stop' ? undefined : flags.onConflict;
  const session: Session = { ...opened, apply: (plan, options) => opened.apply(plan, { ...options, onConflict }) };
  if (flags.ask && !hasTerminal(flags)) {
    throw new UsageError('--ask needs a terminal, and cannot go with --json.', {
      hint: 'Give the answer with -d KEY=VALUE.',
    });
  }
  if (flags.watch && (!hasTerminal(flags) || flags.edit || !session.localFolder)) {
    throw new UsageError('--watch needs the wizard and a local template.', {
      hint: 'Run it in a terminal, with --from FOLDER.',
    });
  }
  if (!flags.edit) return proceed(session, session.initial, driving);

  const { editChoices } = await import('../wizard/review-file/edit.js');
  const options = { editor: await editor(), interactive: hasTerminal(flags) };
  const edited = await editChoices(session, session.initial, options);
  if (!edited) throw new Cancelled();
  let result: Result | undefined;
  try {
    result = await proceed(session, edited, driving);
    return result;
  } finally {
    // The file is gone by now, and what was chosen in it must not go with a run that stops.
    if (!result?.outcome) warn(`The choices from your editor, as a command:\n  ${session.command(edited)}`, '');
  }
}

async function proceed(session: Session, choices: Choices, driving: Driving): Promise<Result> {
  const { flags, context } = driving;
  if (!hasTerminal(flags) || !needsWizard(session, choices, driving)) return carryOut(session, choices, driving);

  const { guide } = await import('./guide.js');
  const guided = await guide(session, choices, { ...driving, full: driving.full && !flags.edit });
  const { outcome } = guided;
  let result: Result;
  if (outcome) {
    result = {
      plan: { ...outcome, tasks: [] },
      outcome,
      exitCode: outcome.exitCode,
      mask: session.mask,
      versions: session.versions,
    };
    if (session.operation !== 'create' && session.operation !== 'adopt') printFiles(outcome.files, { brief: true });
    printOutcome(session.operation, outcome, result, context.cwd);
  } else {
    result = await carryOut(session, guided.choices, driving);
  }
  const declined =
    outcome && !context.noTasks && outcome.exitCode === 0 && outcome.tasks.some(({ status }) => status === 'skipped');
  print();
  print(['bold', 'To repeat this without questions']);
  print(`  ${session.command(guided.choices)}${declined ? ' --no-tasks' : ''}`);
  return result;
}

/** The wizard stays closed where it would have nothing to ask and nothing to show. */
function needsWizard(session: Session, choices: Choices, { flags, full }: Driving): boolean {
  if (flags.ask || (full && !flags.edit)) return true;
  const { questions, selection } = session.interview(choices);
  if (
    selection.unfilled.length > 0 ||
    questions.some(({ problem }) => problem) ||
    session.directoryProblem(choices.directory)
  )
    return true;
  const plan = session.plan(choices);
  if (flags.dryRun || flags.diff) return false;
  if (flags.onConflict === 'stop' && plan.files.some(({ conflict }) => conflict)) return false;
  if (flags.edit) return neededSecrets(plan).length > 0;
  return !isEmpty(plan);
}

async function carryOut(session: Session, choices: Choices, { flags, context }: Driving): Promise<Result> {
  const { mask, versions } = session;
  const plan = session.plan(choices);
  const conflicts = plan.files.filter(({ action }) => action === 'conflict');
  const decided = flags.onConflict === 'stop' ? undefined : flags.onConflict;
  const asks = hasTerminal(flags) && flags.onConflict === undefined;
  let resolutions: Resolutions = decided ? decideAll(conflicts, decided, mask) : new Map();
  const dry = flags.dryRun || flags.diff;
  if (dry || (conflicts.length > 0 && !decided && !asks)) {
    const result = {
      plan: decided ? decide(plan, resolutions) : plan,
      mask,
      versions,
      exitCode: conflicts.length > 0 && (!decided || decided === 'markers') ? 1 : 0,
    };
    if (!flags.json) printPlan(result, flags);
    if (!dry) warn(describeError(conflictsStop(conflicts)), 'error');
    return result;
  }

  if (conflicts.length > 0 && !decided) {
    const { runResolver } = await screens(flags).resolver();
    resolutions = await behindScreen(() => runResolver(conflicts, { mask, editor, history: session.history }));
  }
  const tasks = await consentTo(plan, session, context);
  let written = false;
  const onEvent = (event: ApplyEvent) => {
    if (event.kind === 'task') printLines([[['cyan', `$ ${mask(commandText(event.task))}`]]], process.stderr);
    if (event.kind === 'output') relay(event.text);
    // The list comes before the tasks' output where it is already certain.
    if (event.kind === 'written' && conflicts.length === 0 && listsFiles) {
      printFiles(plan.files, { brief: true });
      written = true;
    }
  };
  const listsFiles = !flags.json && session.operation !== 'adopt';
  const outcome = await interruptible(() =>
    session.apply(plan, { resolutions, tasks, onEvent, signal: context.signal }),
  );
  const result = { plan, outcome, mask, versions, exitCode: outcome.exitCode };
  if (listsFiles && !written) printFiles(outcome.files, { brief: true });
  if (!flags.json) printOutcome(session.operation, outcome, result, context.cwd);
  return result;
}

async function consentTo(plan: Plan, { source, mask }: Session, { ask }: Context) {
  if (!plan.needsConsent || !ask) return undefined;
  return (await ask.consent(source, shownCode(plan, mask))) ? 'run' : 'skip';
}
