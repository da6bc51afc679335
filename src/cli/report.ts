import { relative } from 'node:path';
import { commandText, shellWord } from '../catalog/command-text.js';
import type { Task } from '../catalog/task.js';
import { changesDisk, type PlannedFile } from '../plan/plan.js';
import { warningsOf } from '../session/apply/decide.js';
import type { Change } from '../session/conflicts/history.js';
import { adviserFor, reportOf } from '../session/conflicts/suggested.js';
import type { Outcome, Plan, TaskResult } from '../session/session.js';
import type { Flags } from './flags.js';
import { counted, type Part, print, printLines, type Style, warn } from './output.js';
import { diffOf, printDiffs } from './unified.js';

/** What a run did, or would do. */
export interface Result {
  plan: Pick<Plan, 'files' | 'tasks' | 'warnings'>;
  /** Absent if nothing was applied. */
  outcome?: Outcome;
  exitCode: number;
  mask(text: string): string;
  versions?: { from?: string; to?: string };
  /** The template's commits to each file that it changed. */
  commits?: ReadonlyMap<string, Change[]>;
}

const STYLES: Partial<Record<PlannedFile['action'], Style>> = {
  create: 'green',
  delete: 'red',
  conflict: 'red',
  keep: 'dim',
};
/** A longer list of new files would only push what matters off the screen. */
const MOST_LISTED = 60;

/** The JSON plan. */
export function planDocument({ plan, outcome, mask, commits }: Result, { diff }: Flags) {
  const adviceFor = adviserFor(mask);
  const files = (outcome ?? plan).files.map((file) => ({
    path: file.path,
    action: file.leftOpen ? 'conflict' : file.action,
    blocks: file.blocks,
    from: file.from,
    note: file.note,
    conflicts: file.conflict && adviceFor(file).map(reportOf),
    commits: commits?.get(file.path),
    pins: file.pins,
    diff: diff ? diffOf(file, mask) : undefined,
  }));
  const taskOf = ({ task, status }: { task: Task; status: TaskResult['status'] | 'planned' }) => ({
    command: mask(commandText(task)),
    run: typeof task.run === 'string' ? mask(task.run) : task.run.map(mask),
    cwd: task.cwd,
    stage: task.stage,
    optional: task.optional,
    status,
  });
  return {
    applied: outcome !== undefined,
    files,
    tasks: outcome ? outcome.tasks.map(taskOf) : plan.tasks.map((task) => taskOf({ task, status: 'planned' })),
    warnings: (outcome?.warnings ?? warningsOf(plan)).map(mask),
    notes: outcome?.notes,
    todos: outcome?.todos,
  };
}

export function printFiles(files: PlannedFile[], { brief = false } = {}): void {
  const reported = files.filter(
    (file) => file.action !== 'unchanged' && (file.action !== 'keep' || file.conflict || file.note !== 'you edited it'),
  );
  const listed =
    brief && reported.length > MOST_LISTED
      ? reported.filter(({ action, conflict }) => conflict || (action !== 'create' && action !== 'modify'))
      : reported;
  const lines = listed.flatMap(({ path, from, action, note, after, leftOpen, decisions = [] }): Part[][] => {
    const word = leftOpen ? 'conflict' : action;
    const name = `${from ? `${from} → ` : ''}${path}${after?.kind === 'folder' ? '/' : ''}`;
    const line: Part[] = ['  ', [STYLES[word] ?? 'yellow', word.padEnd(9)], name, ['dim', note ? `  (${note})` : '']];
    return [line, ...decisions.map((decision): Part[] => [`${' '.repeat(13)}${decision}`])];
  });
  printLines(lines);
}

export function summaryOf(files: PlannedFile[]): string {
  const words = {
    create: 'new',
    modify: 'changed',
    merge: 'merged',
    rename: 'renamed',
    delete: 'deleted',
    conflict: 'in conflict',
  };
  const counts = Object.entries(words).map(([action, word]) => ({
    word,
    count: files.filter((file) => (file.leftOpen ? 'conflict' : file.action) === action).length,
  }));
  const parts = counts
    .filter(({ count }) => count > 0)
    .map(({ word, count }, index) => `${index === 0 ? counted(count, 'file') : count} ${word}`);
  return parts.join(', ') || 'no file changed';
}

/** A plan that was not applied. */
export function printPlan({ plan, mask }: Result, flags: Flags): void {
  printFiles(plan.files);
  printLines(plan.tasks.map((task) => ['  ', ['cyan', 'run'.padEnd(9)], mask(commandText(task))]));
  if (flags.diff) printDiffs(plan.files, mask);
  for (const warning of warningsOf(plan)) warn(mask(warning));
  if (plan.tasks.some(({ reshapes }) => reshapes))
    print('A hook runs after the files are written, and may change the result.');
  if (flags.dryRun || flags.diff) print(`Dry run: ${summaryOf(plan.files)}. Nothing was written.`);
}

/** How a run ended, and what to do next. */
export function printOutcome(operation: string, outcome: Outcome, { versions, mask }: Result, cwd: string): void {
  const { files, tasks, root } = outcome;
  for (const warning of outcome.warnings) warn(warning);
  const way = relative(cwd, root);
  const moved =
    versions?.from && versions.to && versions.from !== versions.to ? ` from ${versions.from} to ${versions.to}` : '';
  if (operation === 'create') print(['bold', `Created ${way || 'the project'}`], `: ${summaryOf(files)}.`);
  else if (operation === 'adopt') print(['bold', 'Adopted'], `. No file was changed.${differences(files)}`);
  else if (!outcome.written) print(operation === 'update' ? 'Already up to date.' : 'Nothing to change.');
  else
    print(['bold', operation === 'update' ? `Updated${moved}` : 'Done'], `: ${summaryOf(files)}.`, [
      'dim',
      files.some(changesDisk) ? ' `formwork undo` takes it back.' : '',
    ]);

  const section = (title: string, lines: string[]) => {
    if (lines.length > 0) printLines([[], [['bold', title]], ...lines.map((line) => [line && `  ${line}`])]);
  };
  const todos = outcome.todos.map(
    ({ path, line, text }) => `${path}:${line}  ${text.length > 120 ? `${text.slice(0, 119)}…` : text}`,
  );
  section('To do', todos.length > 20 ? [...todos.slice(0, 20), `and ${todos.length - 20} more`] : todos);
  section('Open', outcome.open);
  const enter = operation === 'create' && way ? [`cd ${shellWord(way)}`] : [];
  section('Next', [...enter, ...outcome.notes.flatMap((note) => note.trimEnd().split('\n'))]);
  section(
    'Not run',
    tasks.flatMap(({ status, again }) => (status === 'skipped' ? again : [])),
  );

  for (const { task, status, problem, again } of tasks) {
    if (status === 'cancelled' || (status === 'failed' && !task.optional)) {
      const what = status === 'failed' ? `failed: ${problem}` : 'was stopped';
      warn(`${mask(commandText(task))} ${what}. The files are written, and stay.\nTo run it again: ${again}`, 'error');
    }
  }
  const open = files.filter(({ leftOpen }) => leftOpen).length;
  if (open > 0)
    warn(`${counted(open, 'file')} left in conflict. Settle them with \`formwork resolve\` or in an editor.`);
}

/** How an adopted project stands to its template. Skipped files are not the template's any more. */
function differences(files: PlannedFile[]): string {
  const kept = files.filter(({ action, note }) => action === 'keep' && note !== 'skipped');
  const missing = kept.filter(({ before }) => !before).length;
  const edited = kept.length - missing;
  const parts = [
    ...(edited > 0 ? [`${counted(edited, 'file')} ${edited === 1 ? 'differs' : 'differ'} from the template`] : []),
    ...(missing > 0 ? [`${counted(missing, 'file')} of the template's ${missing === 1 ? 'is' : 'are'} missing`] : []),
  ];
  return parts.length > 0 ? ` ${parts.join(', and ')}: see \`formwork status\`.` : '';
}

/** One JSON plan for the runs on a project's several layers. Each path shows what was done to it, if anything was. */
export function combinedDocument(results: Result[], flags: Flags) {
  const documents = results.map((result) => planDocument(result, flags));
  const files = new Map<string, (typeof documents)[number]['files'][number]>();
  for (const file of documents.flatMap((document) => document.files)) {
    if (!files.has(file.path) || (file.action !== 'keep' && file.action !== 'unchanged')) files.set(file.path, file);
  }
  const applied = documents.every((document) => document.applied);
  return {
    applied,
    files: [...files.values()],
    tasks: documents.flatMap(({ tasks }) => tasks),
    warnings: documents.flatMap(({ warnings }) => warnings),
    notes: applied ? documents.flatMap(({ notes = [] }) => notes) : undefined,
    todos: applied ? documents.flatMap(({ todos = [] }) => todos) : undefined,
  };
}
