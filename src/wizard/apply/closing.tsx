import { relative } from 'node:path';
import { commandText, shellWord } from '../../catalog/command-text.js';
import { describeError } from '../../errors.js';
import { changesDisk } from '../../plan/plan.js';
import type { Outcome, Session, TaskResult } from '../../session/session.js';
import { type Line, spansOf, wrap } from '../kit/line.js';
import { Page, usePageWidth } from '../kit/page.js';
import type { Style } from '../kit/theme.js';
import { counted } from '../kit/words.js';
import { type Job, outputLines, STATUS_SIGNS } from './run-log.js';

interface ClosingProps {
  header: Line;
  session: Session;
  outcome: Outcome;
  jobs: Job[];
  onClose(): void;
}

const FAILED_OUTPUT_LINES = 12;

/** What was done, and what to do next. */
export function Closing({ header, session, outcome, jobs, onClose }: ClosingProps) {
  const width = usePageWidth();
  const { root, files, tasks, warnings, notes, open, todos, exitCode } = outcome;
  const indented = (text: string, style?: Style) =>
    wrap(session.mask(text), width - 2, style).map((row): Line => ['  ', ...row]);
  const section = (title: string, lines: Line[]): Line[] =>
    lines.length > 0 ? ['', [{ text: title, bold: true, tone: 'accent' }], ...lines] : [];
  const taskLines = ({ task, status, problem }: TaskResult): Line[] => {
    const title = commandText(task);
    const output = status === 'failed' ? outputLines(jobs.findLast((job) => job.title === title)?.output ?? '') : [];
    return [
      [STATUS_SIGNS[status], session.mask(title), status !== 'done' && { text: `  ${status}`, tone: 'muted' }],
      ...(problem ? indented(problem, { tone: 'bad' }) : []),
      ...output.slice(-FAILED_OUTPUT_LINES).flatMap((line) => indented(line, { tone: 'muted' })),
    ];
  };

  const folder = relative(process.cwd(), root);
  const written = files.filter(changesDisk).length;
  const unresolved = files.filter(({ leftOpen }) => leftOpen);
  const commands = [
    ...(folder && session.operation === 'create' ? [`cd ${shellWord(folder)}`] : []),
    ...(unresolved.length > 0 ? ['formwork resolve'] : []),
  ];
  const [first = '', ...more] = wrap(summary(session, folder, written), width - 2, { bold: true });
  const lines: Line[] = [
    [STATUS_SIGNS.done, ...spansOf(first)],
    ...more.map((row): Line => ['  ', ...row]),
    ...tasks.flatMap(taskLines),
    ...section(
      'Conflicts left open',
      unresolved.flatMap(({ path }) => indented(path)),
    ),
    ...section(
      'Warnings',
      warnings.flatMap((warning) => indented(warning, { tone: 'warning' })),
    ),
    ...section(
      'Still to run',
      tasks.flatMap(({ status, again }) => (status === 'done' ? [] : indented(again, { bold: true }))),
    ),
    ...section('Next steps', [
      ...commands.flatMap((command) => indented(command, { bold: true })),
      ...notes.flatMap((note) => indented(note.trimEnd())),
    ]),
    ...section(
      'Open first',
      open.flatMap((path) => indented(path)),
    ),
    ...section(
      'To do',
      todos.flatMap(({ path, line, text }) => indented(`${path}:${line}  ${text.trim()}`)),
    ),
  ];
  const title = exitCode === 0 ? 'Done' : exitCode === 1 ? 'Done, with conflicts' : 'Written, but a task failed';
  return (
    <Page
      header={header}
      title={title}
      lines={lines}
      keys={[{ keys: ['enter', 'q', 'esc', 'ctrl+c'], label: 'close', run: onClose }]}
    />
  );
}

function summary({ operation }: Session, folder: string, written: number): string {
  if (operation === 'create') return `Created ${folder || 'the project'} with ${counted(written, 'file')}.`;
  if (operation === 'adopt') return 'Recorded the choices. None of your files changed.';
  return written > 0
    ? `Changed ${counted(written, 'file')}. "formwork undo" takes that back.`
    : 'No file needed to change.';
}

interface FailureProps {
  header: Line;
  session: Session;
  error: unknown;
  jobs: Job[];
  onBack(): void;
  onQuit(): void;
}

/** A run that failed before it changed anything. The choices are still there to be mended. */
export function Failure({ header, session, error, jobs, onBack, onQuit }: FailureProps) {
  const width = usePageWidth();
  const lines = [
    ...wrap(session.mask(`✗ ${describeError(error)}`), width, { tone: 'bad' }),
    '',
    ...outputLines(session.mask(jobs.at(-1)?.output ?? '')).flatMap((line) => wrap(line, width)),
  ];
  const keys = [
    { keys: ['enter', 'esc'], label: 'back to the review', run: onBack },
    { keys: ['q', 'ctrl+c'], label: 'give up', run: onQuit },
  ];
  return <Page header={header} title="That did not work" lines={lines} keys={keys} />;
}
