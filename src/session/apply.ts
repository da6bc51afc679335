import { join } from 'node:path';
import { commandText } from '../catalog/command-text.js';
import { Cancelled, RunError } from '../errors.js';
import { changesDisk } from '../plan/plan.js';
import { LOCAL } from '../project/layout.js';
import { addMarks } from '../project/secret-marks.js';
import { transact } from '../project/transaction.js';
import { hold } from '../project/workspace.js';
import { codeOf, shownCode } from '../tasks/code.js';
import { runTasks, skipped, stops, type TaskRun } from '../tasks/run-tasks.js';
import { decide } from './apply/decide.js';
import { afterEarlyTasks } from './apply/early-tasks.js';
import { outcomeOf } from './apply/outcome.js';
import { prepare } from './apply/prepare.js';
import type { Context } from './context.js';
import { keepCopies, type PlanAgain, planForHooks } from './hooks/real-run.js';
import type { Loaded } from './load.js';
import type { Opening } from './request.js';
import type { ApplyOptions, Outcome, Plan } from './session.js';
import { runLateTasks } from './task-edits/run-again.js';
import { watchTasks } from './task-edits/watch.js';

type Applying = Pick<Context, 'cwd' | 'notify' | 'lendTerminal'> &
  Pick<Opening, 'operation' | 'request' | 'layer'> &
  Pick<Loaded, 'template' | 'consent'> & { planAgain: PlanAgain };

/** Step 5: writes the files, the recipe and the base, all or nothing, and runs the tasks before and after. */
export async function apply(
  shown: Plan,
  applying: Applying,
  { resolutions, onConflict, tasks: reply, onEvent, signal, mask }: ApplyOptions & { mask(text: string): string },
): Promise<Outcome> {
  const { cwd, notify, consent, lendTerminal } = applying;
  const decided = decide(shown, resolutions);
  const forHooks = reply === 'skip' ? undefined : planForHooks(decided, applying.planAgain);
  const given = forHooks?.(shown.project, shown.chosen.choices) ?? shown;
  const tasks = reply === 'skip' ? [] : given.tasks;
  if (given.needsConsent && !reply) throw consent.missing(shownCode(given, mask).map(({ title }) => title));
  let plan = { ...(forHooks ? decide(given, resolutions) : decided), tasks };
  const prepared = prepare(plan);
  const { realTask } = prepared;
  let { transaction } = prepared;
  const [unseen] = consent.isWhole ? [] : prepared.unseenTasks();
  if (unseen) throw consent.beyond(mask(commandText(unseen)));
  if (given.needsConsent && reply === 'run') await consent.remember(codeOf(given));

  const { root } = plan.project;
  const taskRun: TaskRun = {
    root,
    cwd,
    scripts: join(root, LOCAL, 'hooks'),
    real: realTask,
    mask,
    onEvent,
    signal,
    lendTerminal,
  };
  const declined = reply === 'skip' ? given.tasks.map((task) => skipped(task, taskRun)) : [];
  if (transaction.changes.length === 0 && tasks.length === 0) return outcomeOf(plan, declined, false, mask);
  if (signal?.aborted) throw new Cancelled();

  const early = tasks.filter(({ stage }) => stage === 'before');
  const late = tasks.filter(({ stage }) => stage === 'after');
  const held = hold(root);
  let stands = false;
  try {
    for (const message of held.messages) notify(message);
    const results = await runTasks(early, taskRun);
    const failed = results.find(stops);
    if (signal?.aborted) throw new Cancelled();
    if (failed)
      throw new RunError(`${mask(commandText(failed.task))} failed: ${failed.problem}.`, {
        hint: 'Nothing was written.',
      });
    if (early.length > 0) {
      plan = afterEarlyTasks(given, forHooks ?? applying.planAgain, applying, { resolutions, onConflict, mask });
      ({ transaction } = prepare(plan));
    }

    onEvent?.({ kind: 'writing' });
    const written = transaction.changes.length > 0;
    if (written) transact(root, { ...transaction, label: labelOf(applying), madeRoot: held.madeRoot });
    stands = true;
    if (written) addMarks(root, prepared.secretValues());
    const result = forHooks ? decided : plan;
    onEvent?.({ kind: 'written', count: result.files.filter(changesDisk).length });

    // A build or an install would only trip over the markers.
    const open = plan.files.some(({ leftOpen }) => leftOpen);
    if (late.length > 0 && !open) keepCopies(shown);
    const watch = watchTasks(plan, transaction.changes, open ? [] : late);
    const ran = await runLateTasks(plan, open ? [] : late, taskRun, watch.noteChanges);
    results.push(...(open ? late.map((task) => skipped(task, taskRun)) : ran.results));
    watch.record(result.trees, notify);
    const outcome = outcomeOf(result, [...results, ...declined], written, mask);
    outcome.warnings.push(...ran.warnings.map(mask));
    return signal?.aborted && late.length > 0 ? { ...outcome, exitCode: 130 } : outcome;
  } finally {
    // All that is in a folder which this run made comes from this run's own tasks.
    held.release({ discard: !stands && early.length > 0 });
  }
}

function labelOf({ operation, request }: Pick<Opening, 'operation' | 'request'>): string {
  if (operation !== 'add' && operation !== 'remove') return operation;
  return [operation, ...((operation === 'add' ? request.with : request.without) ?? [])].join(' ');
}
