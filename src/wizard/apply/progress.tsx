import { useEffect, useRef, useState } from 'react';
import { commandText } from '../../catalog/command-text.js';
import type { Task } from '../../catalog/task.js';
import type { Outcome, Session } from '../../session/session.js';
import { type Line, wrapSpans } from '../kit/line.js';
import { inside, Pane } from '../kit/pane.js';
import { Screen, useBody } from '../kit/screen.js';
import type { Ending } from '../terminal.js';
import { type Job, outputLines, record, STATUS_SIGNS } from './run-log.js';
import type { Attempt } from './stage.js';

export type RunResult = ({ outcome: Outcome } | { outcome?: undefined; error: unknown }) & {
  jobs: Job[];
  stopped: boolean;
};

interface ProgressProps {
  header: Line;
  session: Session;
  attempt: Attempt;
  onSignal: Ending<unknown>['onSignal'];
  onEnd(result: RunResult): void;
}

const SPINNER = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';
/** However fast a task prints, the screen is drawn at this pace. */
const FRAME_MS = 120;

/** Applies an attempt, and shows each task with its output. */
export function Progress({ header, session, attempt, onSignal, onEnd }: ProgressProps) {
  const body = useBody();
  const [abort] = useState(() => new AbortController());
  const [{ jobs, frame, seconds }, setShown] = useState({ jobs: [] as Job[], frame: 0, seconds: 0 });
  const latest = useRef({ onSignal, onEnd });
  latest.current = { onSignal, onEnd };

  useEffect(() => {
    const { plan, resolutions, tasks } = attempt;
    let log: Job[] = [];
    let since = Date.now();
    const show = () =>
      setShown((shown) => ({ jobs: log, frame: shown.frame + 1, seconds: Math.floor((Date.now() - since) / 1000) }));
    const timer = setInterval(show, FRAME_MS);
    const running = new Promise(setImmediate).then(() =>
      session.apply(plan, {
        resolutions,
        tasks,
        signal: abort.signal,
        onEvent(event) {
          if (event.kind === 'task') since = Date.now();
          log = record(log, event);
        },
      }),
    );
    latest.current.onSignal(() => {
      abort.abort();
      return running;
    });
    void running
      .then(
        (outcome) => ({ outcome }),
        (error: unknown) => ({ error }),
      )
      .then((result) => latest.current.onEnd({ ...result, jobs: log, stopped: abort.signal.aborted }));
    return () => clearInterval(timer);
  }, [attempt, abort]);

  const begun = jobs.filter(({ task }) => task).length;
  const waiting = attempt.tasks === 'skip' ? [] : attempt.plan.tasks.slice(begun);
  const titles = (stage: Task['stage']) => waiting.filter((task) => task.stage === stage).map(commandText);
  const ahead = [...titles('before'), ...(jobs.length === begun ? ['Writing the files'] : []), ...titles('after')];
  const list: Line[] = [
    ...jobs.map(({ status, title }): Line => {
      if (status !== 'running') return [STATUS_SIGNS[status], session.mask(title)];
      const clock = abort.signal.aborted ? '  stopping…' : seconds > 0 ? `  ${seconds} s` : '';
      const spinner = { text: `${SPINNER[frame % SPINNER.length]} `, tone: 'accent' } as const;
      return [spinner, { text: session.mask(title), bold: true }, { text: clock, tone: 'muted' }];
    }),
    ...ahead.map((title): Line => [{ text: `· ${session.mask(title)}`, tone: 'muted' }]),
  ];
  const { width, height } = inside(body);
  const listed = Math.min(list.length, Math.floor(height / 2));
  const first = Math.max(0, Math.min(jobs.length + 1, list.length) - listed);
  const room = height - listed - 1;
  const output = outputLines(session.mask(jobs.at(-1)?.output ?? ''))
    .slice(-room)
    .flatMap((text) => wrapSpans(text.slice(-width * room), width - 2))
    .slice(-room)
    .map((row): Line => [{ text: '│ ', tone: 'muted' }, ...row]);
  const keys = [
    { keys: ['ctrl+c'], label: 'stop', help: 'stop the task; written files stay', run: () => abort.abort() },
  ];
  return (
    <Screen header={header} keys={keys}>
      <Pane {...body} focused title="Working" lines={[...list.slice(first, first + listed), '', ...output]} />
    </Screen>
  );
}
