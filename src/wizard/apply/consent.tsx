import { useMemo } from 'react';
import { commandText, shellWord } from '../../catalog/command-text.js';
import type { Task } from '../../catalog/task.js';
import type { Plan, Session } from '../../session/session.js';
import { RESHAPES, taskTiming } from '../choose/details.js';
import { CONSENT_WARNING } from '../dialogs/dialog.js';
import { type Line, wrap, wrapSpans } from '../kit/line.js';
import { Page, usePageWidth } from '../kit/page.js';

interface TaskConsentProps {
  header: Line;
  session: Session;
  plan: Pick<Plan, 'tasks' | 'scripts'>;
  onReply(reply: 'run' | 'skip'): void;
  onBack(): void;
}

/** Shows each task in full. Enter is no answer, so that one pressed ahead agrees to nothing. */
export function TaskConsent({ header, session, plan: { tasks, scripts }, onReply, onBack }: TaskConsentProps) {
  const width = usePageWidth();
  const lines = useMemo(
    () => [
      ...wrap(`${session.source} wants to run what follows.`, width),
      ...wrap(CONSENT_WARNING, width, { tone: 'warning' }),
      ...(tasks.some(({ reshapes }) => reshapes) ? wrap(RESHAPES, width) : []),
      ...overview(session, tasks, width),
      ...tasks.flatMap((task) => taskLines(task, session, width)),
      ...scripts.flatMap(({ path, text }): Line[] => [
        '',
        ...wrap(`${path}, which a task may run:`, width, { bold: true }),
        ...codeLines(session.mask(text), '│ ', false, width),
      ]),
    ],
    [session, tasks, scripts, width],
  );
  const keys = [
    { keys: ['y', 'Y'], label: 'run them', help: 'write the files, and run these tasks', run: () => onReply('run') },
    { keys: ['n', 'N'], label: 'skip tasks', help: 'write the files, and run nothing', run: () => onReply('skip') },
    { keys: ['esc'], label: 'back', help: 'return to the review', run: onBack },
  ];
  return <Page header={header} title="Run this template's tasks?" lines={lines} keys={keys} />;
}

/** A long script must not hide that another task follows it. */
function overview(session: Session, tasks: Task[], width: number): Line[] {
  if (tasks.length < 2 || !tasks.some(({ script }) => script)) return [];
  return wrap(session.mask(`${tasks.length} tasks: ${tasks.map(commandText).join('; ')}`), width, { bold: true });
}

/** Code is broken at the edge and not at spaces, so that every character of it is on screen. */
function codeLines(text: string, lead: string, bold: boolean, width: number): Line[] {
  return text
    .trimEnd()
    .split(/\r?\n/)
    .flatMap((line) => wrapSpans([{ text: line, bold }], width - 2))
    .map((row, index): Line => [{ text: index === 0 || !bold ? lead : '  ', tone: 'muted' }, ...row]);
}

function taskLines(task: Task, session: Session, width: number): Line[] {
  const code = (text: string, lead: string, bold: boolean) => codeLines(session.mask(text), lead, bold, width);
  const variables = Object.entries(task.env ?? {}).map(([name, value]) => `${name}=${shellWord(value)}`);
  return [
    '',
    ...code(commandText(task), '$ ', true),
    ...wrap(`${taskTiming(task)}${typeof task.run === 'string' ? ' A shell reads it.' : ''}`, width, { tone: 'muted' }),
    ...variables.flatMap((variable) => code(variable, '  ', false)),
    ...(task.script ? code(task.script.text, '│ ', false) : []),
  ];
}
