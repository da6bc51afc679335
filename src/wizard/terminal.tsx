import { PassThrough, Writable } from 'node:stream';
import { stripVTControlCharacters } from 'node:util';
import { render } from 'ink';
import type { ReactNode } from 'react';
import { Cancelled } from '../errors.js';
import { createHost, type Host, type Size } from './kit/host.js';
import { createMarks } from './kit/marks.js';
import { textWidth } from './kit/width.js';

const CSI = '\u001B[';
/** The alternate screen, no cursor, no wrapping at the right edge, and bracketed paste. */
const ENTER = `${CSI}?1049h${CSI}?25l${CSI}?7l${CSI}?2004h`;
const LEAVE = `${CSI}?2004l${CSI}?7h${CSI}0m${CSI}?25h${CSI}?1049l`;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export interface Ending<T> {
  done(result: T): void;
  fail(error: unknown): void;
  /** Names work that a signal must stop, and wait for, before the process ends. */
  onSignal(stop: () => Promise<unknown>): void;
}

/**
 * Shows screens on the alternate screen until they call `done` or `fail`. Ctrl-C rejects with `Cancelled`.
 * The terminal is restored on every way out.
 */
export async function runScreens<T>(screens: (ending: Ending<T>) => ReactNode): Promise<T> {
  const outer = owner;
  try {
    return await lendTerminal(() => show(screens));
  } finally {
    owner = outer;
  }
}

/** Takes any screens down while the work runs. */
export function lendTerminal<T>(work: () => Promise<T>): Promise<T> {
  return owner ? owner.handOver(work) : work();
}

/** Whose screens are up. Reloading a watched template may ask for consent, on a screen that borrows the terminal. */
let owner: Host | undefined;

function show<T>(screens: (ending: Ending<T>) => ReactNode): Promise<T> {
  const { stdin, stdout } = process;
  const { promise, resolve, reject } = deferred<T>();
  const size = (): Size => ({ columns: stdout.columns || 80, rows: stdout.rows || 24 });
  let held = false;
  let ended = false;
  let frame: string[] = [];
  let painted: string[] | undefined;
  let stopWork: (() => Promise<unknown>) | undefined;

  const marks = createMarks();
  const host = createHost({
    size,
    marks,
    failed: fail,
    unhandled({ name }) {
      if (name === 'ctrl+c') fail(new Cancelled());
      else if (name === 'ctrl+l') repaint();
      else if (name === 'ctrl+z' && process.platform !== 'win32') suspend();
    },
    async lend(job) {
      release();
      try {
        // Node stops reading from a paused terminal a moment later, and until then would take the editor's keys.
        await new Promise(setImmediate);
        return await job();
      } finally {
        take();
      }
    },
  });

  owner = host;

  function take(): void {
    if (held || ended) return;
    held = true;
    stdin.setRawMode(true).setEncoding('utf8').on('data', host.keyboard.feed).resume();
    stdout.write(ENTER);
    repaint();
  }

  function release(): void {
    if (!held) return;
    held = false;
    stdout.write(LEAVE);
    stdin.off('data', host.keyboard.feed).setRawMode(false).pause();
  }

  function suspend(): void {
    release();
    // The whole job stops here, as on Ctrl-Z anywhere else, and goes on at the next line after `fg`.
    process.kill(0, 'SIGTSTP');
    take();
  }

  /** Writes only the rows that changed, as one update. */
  function paint(): void {
    if (!held) return;
    const rows = frame.slice(0, size().rows - 1);
    let update = painted ? '' : `${CSI}2J`;
    for (let row = 0; row < Math.max(rows.length, painted?.length ?? 0); row++) {
      if (rows[row] !== painted?.[row]) update += `${CSI}${row + 1}H${CSI}2K${rows[row] ?? ''}`;
    }
    painted = rows;
    if (update) stdout.write(`${CSI}?2026h${update}${parkedCursor(rows)}${CSI}?2026l`);
  }

  function repaint(): void {
    painted = undefined;
    void host.redraw().then(paint);
  }

  function end(): void {
    if (ended) return;
    ended = true;
    host.keyboard.close();
    release();
    stdout.off('resize', repaint);
    stdin.off('end', hungUp);
    process.off('exit', release).off('uncaughtExceptionMonitor', release);
    // A key's handler may be what ends the run, and React cannot unmount in the middle of one.
    queueMicrotask(() => ink.unmount());
  }

  function settle(how: () => void): void {
    end();
    for (const signal of SIGNALS) process.off(signal, signalled);
    how();
  }

  function fail(error: unknown): void {
    settle(() => reject(error));
  }

  async function signalled(signal: NodeJS.Signals): Promise<void> {
    // Ctrl-C in an editor reaches this process too, and is the editor's to act on.
    if (ended || (signal === 'SIGINT' && !held)) return;
    end();
    const interrupted = stopWork && (await stopWork().catch(() => undefined));
    await new Promise(setImmediate);
    fail(new Cancelled(interrupted ? `Stopped by ${signal}.` : undefined));
    if (signal !== 'SIGINT' && process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  }

  function hungUp(): void {
    void signalled('SIGHUP');
  }

  // Ink's `debug` mode hands over each whole frame at once, and is the one mode that a set `CI` does not silence.
  const frames = new Writable({
    decodeStrings: false,
    write(text: string, _encoding, next) {
      const rows = marks.fill(text);
      if (rows.some(Boolean)) {
        frame = rows;
        paint();
      }
      next();
    },
  });
  Object.defineProperty(frames, 'columns', { get: () => size().columns });

  for (const signal of SIGNALS) process.on(signal, signalled);
  process.on('exit', release).on('uncaughtExceptionMonitor', release);
  // These stay on: a terminal that has gone away reports a failed write only later.
  stdout.on('resize', repaint).on('error', hungUp);
  stdin.on('end', hungUp).on('error', hungUp);
  take();

  const ending: Ending<T> = {
    done: (result) => !ended && settle(() => resolve(result)),
    fail: (error) => !ended && fail(error),
    onSignal(stop) {
      stopWork = stop;
    },
  };
  const ink = render(<host.Provider>{screens(ending)}</host.Provider>, {
    stdout: frames as NodeJS.WriteStream,
    stdin: new PassThrough() as unknown as NodeJS.ReadStream,
    debug: true,
    exitOnCtrlC: false,
    patchConsole: false,
    isScreenReaderEnabled: false,
  });
  ink.waitUntilExit().catch(fail);
  return promise;
}

/** Moves the hidden cursor to the one that a field draws, which is where an input method opens its window. */
function parkedCursor(rows: string[]): string {
  const row = rows.findIndex((text) => text.includes('❯'));
  const [before = ''] = rows[row]?.split(`${CSI}7m`) ?? [];
  return row < 0
    ? ''
    : `${CSI}${row + 1};${before === rows[row] ? 1 : textWidth(stripVTControlCharacters(before)) + 1}H`;
}

function deferred<T>() {
  let resolve: (value: T) => void = () => {};
  let reject: (error: unknown) => void = () => {};
  const promise = new Promise<T>((...settlers) => {
    [resolve, reject] = settlers;
  });
  return { promise, resolve, reject };
}
