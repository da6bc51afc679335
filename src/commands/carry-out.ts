import { commandText } from '../catalog/command-text.js';
import type { Task } from '../catalog/task.js';
import { Cancelled, RunError } from '../errors.js';
import { changesDisk } from '../plan/plan.js';
import { readDisk } from '../project/real-disk.js';
import { transact } from '../project/transaction.js';
import { hold } from '../project/workspace.js';
import { sameEntry } from '../tree/tree.js';
import { draftPlan } from './draft.js';
import { type Mask, outcomeOf } from './outcome.js';
import { type Prepared, prepare } from './prepare.js';
import type { Run } from './run.js';
import { runTasks, skipped, stops, type TaskRun } from './run-tasks.js';
import type { ApplyOptions, Choices, Resolutions } from './session.js';

export async function carryOut(
  run: Run,
  choices: Choices,
  first: Prepared,
  tasks: Task[],
  options: ApplyOptions & { mask: Mask },
) {
  const { onEvent, signal, mask } = options;
  const { root } = first.draft.project;
  const taskRun: TaskRun = { root, cwd: run.context.cwd, real: first.real, mask, onEvent, signal };
  const declined = first.draft.tasks.filter((task) => !tasks.includes(task)).map((task) => skipped(task, taskRun));
  if (first.transaction.changes.length === 0 && tasks.length === 0) return outcomeOf(run, first, declined, false, mask);
  if (signal?.aborted) throw new Cancelled();

  const held = hold(root);
  let [prepared, stands] = [first, false];
  const [early, late] = [
    tasks.filter(({ stage }) => stage === 'before'),
    tasks.filter(({ stage }) => stage === 'after'),
  ];
  try {
    for (const message of held.messages) run.context.notify(message);
    const results = await runTasks(early, taskRun);
    const failed = results.find(stops);
    if (signal?.aborted) throw new Cancelled();
    if (failed)
      throw new RunError(`${mask(commandText(failed.task))} failed: ${failed.problem}.`, {
        hint: 'Nothing was written.',
      });
    if (early.length > 0) prepared = prepareAgain(run, choices, first, options.resolutions);

    onEvent?.({ kind: 'writing' });
    const { changes } = prepared.transaction;
    if (changes.length > 0) transact(root, { ...prepared.transaction, label: labelOf(run), madeRoot: held.madeRoot });
    stands = true;
    onEvent?.({ kind: 'written', count: prepared.files.filter(changesDisk).length });

    // A build or an install would only trip over the markers.
    const open = prepared.files.some(({ leftOpen }) => leftOpen);
    results.push(...(open ? late.map((task) => skipped(task, taskRun)) : await runTasks(late, taskRun)));
    const outcome = outcomeOf(run, prepared, [...results, ...declined], changes.length > 0, mask);
    return signal?.aborted && late.length > 0 ? { ...outcome, exitCode: 130 as const } : outcome;
  } finally {
    // All that is in a folder which this run made comes from this run's own tasks.
    held.release({ discard: !stands && early.length > 0 });
  }
}

/** A task that runs first may move files about. A decision still holds where its file is as it was. */
function prepareAgain(run: Run, choices: Choices, first: Prepared, resolutions: Resolutions = new Map()) {
  const { project } = first.draft;
  const draft = draftPlan(run, { ...project, disk: readDisk(project.root, [run.template.fetched.folder]) }, choices);
  const holding = new Map(
    [...resolutions].filter(([path]) => sameEntry(project.disk.at(path), draft.project.disk.at(path))),
  );
  if (run.operation === 'create') {
    // What a hook has just put in a new project gives way to the template's files, as it does in Cookiecutter.
    for (const { path, action } of draft.files)
      if (action === 'conflict' && !project.disk.at(path)) holding.set(path, { kind: 'template' });
  }
  return prepare(run, draft, holding, []);
}

function labelOf({ operation, request }: Run): string {
  if (operation !== 'add' && operation !== 'remove') return operation;
  return [operation, ...((operation === 'add' ? request.with : request.without) ?? [])].join(' ');
}
