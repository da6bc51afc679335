import { commandText } from '../catalog/command-text.js';
import { MASK, PLACEHOLDER } from '../catalog/secret.js';
import type { Task } from '../catalog/task.js';
import { Cancelled, ConflictError, RunError, TemplateError } from '../errors.js';
import { hasMarkers } from '../merge/markers.js';
import { clearObstacles } from '../plan/obstacles.js';
import { type Conflict, changesDisk, type PlannedFile } from '../plan/plan.js';
import { inOrder } from '../plan/reconcile.js';
import { resolveFile } from '../plan/resolve.js';
import { readDisk } from '../project/real-disk.js';
import { transact } from '../project/transaction.js';
import { hold } from '../project/workspace.js';
import { transactionFor } from '../project/write-plan.js';
import { textOf } from '../tree/text.js';
import { sameEntry } from '../tree/tree.js';
import { answersNeeded, gapOf } from './check-choices.js';
import { codeOf, consentNeeded, mayRun, remember } from './consent.js';
import { type Draft, draftPlan } from './draft.js';
import { fillSecrets, leakedPlaceholder, missingSecrets } from './fill-secrets.js';
import type { Run } from './run.js';
import { runTasks, skipped, stops, type TaskRun } from './run-tasks.js';
import type { ApplyOptions, Choices, Outcome, Plan, Proposal, Resolutions, TaskResult } from './session.js';
import { addedTodos } from './todos.js';

type Mask = (text: string) => string;

export function planOf({ files, tasks, warnings }: Pick<Draft, 'files' | 'tasks' | 'warnings'>): Plan {
  return {
    files,
    tasks,
    warnings: [...warnings, ...files.flatMap(({ path, warning }) => (warning ? `${path}: ${warning}` : []))],
  };
}

export function proposalOf(run: Run, choices: Choices, draft: Draft, mask: Mask): Proposal {
  refuseOpenMarkers(draft);
  const needsConsent = draft.tasks.length > 0 && !mayRun(run.context, run.template, codeOf(draft.tasks));
  return {
    ...planOf(draft),
    needsConsent,
    isEmpty: () =>
      draft.tasks.length === 0 &&
      !draft.files.some((file) => file.conflict) &&
      transactionFor(draft.project, draft.files, draft.records()).changes.length === 0,
    neededSecrets: (resolutions = new Map()) => neededSecrets(run, draft, decide(draft, resolutions), draft.tasks),
    async apply(options = {}) {
      const tasks = options.tasks === 'skip' ? [] : draft.tasks;
      if (needsConsent && options.tasks === undefined)
        throw consentNeeded(
          run.template,
          tasks.map((task) => mask(commandText(task))),
        );
      const prepared = prepare(run, draft, options.resolutions ?? new Map(), tasks);
      if (needsConsent && options.tasks === 'run') await remember(run.context, run.template, codeOf(tasks));
      return carryOut(run, choices, prepared, tasks, { ...options, mask });
    },
  };
}

export function conflictsStop(conflicts: PlannedFile[]): ConflictError {
  const list = conflicts.map(({ path, conflict }) => `  ${path}: ${explain(conflict)}`).join('\n');
  return new ConflictError(`Nothing was written, because of conflicts in:\n${list}`, {
    hint: 'Run in a terminal to resolve them, or pass --on-conflict markers, mine or template.',
  });
}

function explain(conflict: Conflict | undefined): string {
  if (conflict?.kind === 'whole') return conflict.reason;
  if (conflict?.kind !== 'by-hand') return 'Your text and the template differ in the same place.';
  const lines = conflict.byHand.trimEnd().replace(PLACEHOLDER, MASK).replace(/^/gm, '      ');
  return `${conflict.reason} ${conflict.removal ? 'Remove' : 'Place'} this by hand:\n${lines}`;
}

function decide({ files, project }: Draft, resolutions: Resolutions): PlannedFile[] {
  if (!files.some((file) => file.conflict)) return files;
  const decided = files.map((file) => {
    const resolution = file.action === 'conflict' && resolutions.get(file.path);
    return resolution ? resolveFile(file, resolution) : file;
  });
  return inOrder(clearObstacles(decided, project.disk));
}

function neededSecrets({ template }: Run, { secrets, rendering }: Draft, files: PlannedFile[], tasks: Task[]) {
  const indexes = tasks.map((task) => rendering.tasks.indexOf(task));
  const keys = missingSecrets({ catalog: template.catalog, secrets, rendering, files }, indexes);
  const questions = secrets.interview.questions.filter(({ key }) => keys.includes(key));
  return questions.map((question) => ({
    ...question,
    value: '',
    from: 'missing' as const,
    generate: undefined,
    default: undefined,
  }));
}

/** All that can refuse a run happens here, before anything is touched. */
function prepare(run: Run, draft: Draft, resolutions: Resolutions, tasks: Task[]) {
  const files = decide(draft, resolutions);
  const open = files.filter(({ action }) => action === 'conflict');
  if (open.length > 0) throw conflictsStop(open);
  const needed = neededSecrets(run, draft, files, tasks);
  if (needed.length > 0) throw answersNeeded(needed.map(gapOf));
  const { secrets, rendering, project } = draft;
  const filled = fillSecrets({ catalog: run.template.catalog, secrets, rendering, files });
  const records = draft.records();
  const secretive = [...records.recipe.layers, ...(project.recipe?.layers ?? [])].some(
    (layer) => layer.secrets.length > 0,
  );
  const leaked = secretive ? leakedPlaceholder(filled.files) : undefined;
  if (leaked) {
    throw new TemplateError('A secret is needed here, and cannot be put in.', {
      where: { file: leaked },
      hint: 'A secret can stand only in the text of a file. Keep your side of this file, or leave it out with --skip.',
    });
  }
  const real = (task: Task) => filled.rendering.tasks[rendering.tasks.indexOf(task)] ?? task;
  return { draft, files, real, transaction: transactionFor(project, filled.files, records) };
}

async function carryOut(
  run: Run,
  choices: Choices,
  first: ReturnType<typeof prepare>,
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
    const label = [
      run.operation,
      ...(run.operation === 'add'
        ? (run.request.with ?? [])
        : run.operation === 'remove'
          ? (run.request.without ?? [])
          : []),
    ].join(' ');
    if (changes.length > 0) transact(root, { ...prepared.transaction, label, madeRoot: held.madeRoot });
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
function prepareAgain(
  run: Run,
  choices: Choices,
  first: ReturnType<typeof prepare>,
  resolutions: Resolutions = new Map(),
) {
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

function outcomeOf(
  run: Run,
  { draft, files }: ReturnType<typeof prepare>,
  tasks: TaskResult[],
  written: boolean,
  mask: Mask,
): Outcome {
  const { rendering, added, project } = draft;
  const operation = run.layer || run.operation === 'adopt' ? run.operation : 'create';
  const fresh = (block: string) => operation !== 'adopt' && (block ? added.includes(block) : !run.layer);
  const notes = rendering.notes.filter(({ block, on }) => (on ? written && on.includes(operation) : fresh(block)));
  const failed = tasks.filter(({ status }) => status === 'failed');
  const warnings = failed.flatMap(({ task, problem, again }) =>
    task.optional ? `An optional task failed: ${problem}. To run it again: ${again}` : [],
  );
  return {
    root: project.root,
    files,
    written,
    tasks,
    warnings: [...planOf({ ...draft, files }).warnings, ...warnings].map(mask),
    notes: notes.map(({ text }) => mask(text)).filter((text) => text.trim() !== ''),
    open: rendering.open.flatMap(({ block, path }) =>
      fresh(block) && files.some((file) => file.path === path && file.after) ? path : [],
    ),
    todos: addedTodos(files).map((todo) => ({ ...todo, text: mask(todo.text) })),
    exitCode: failed.some(stops) ? 3 : files.some(({ leftOpen }) => leftOpen) ? 1 : 0,
  };
}

/** Markers within markers help nobody. */
function refuseOpenMarkers({ files, trees }: Draft): void {
  const marked = (entry: PlannedFile['before']) => hasMarkers(textOf(entry)?.text ?? '');
  const open = files.filter((file) => {
    const merged = file.action === 'merge' || file.action === 'conflict';
    return merged && marked(file.before) && !trees.some((tree) => marked(tree.get(file.path)));
  });
  if (open.length === 0) return;
  throw new ConflictError(
    `These files still hold conflict markers:\n${open.map(({ path }) => `  ${path}`).join('\n')}`,
    {
      hint: 'Nothing was written. Settle them first with `formwork resolve` or an editor, or take that run back with `formwork undo`.',
    },
  );
}
