import { PassThrough } from 'node:stream';
import { render } from 'ink';
import type { ReactNode } from 'react';
import { onExit } from 'signal-exit';
import { Cancelled } from '../errors.js';
import { frameStream, frameUpdate } from './frames.js';
import { createHost, type Host, type Size } from './kit/host.js';
import { createMarks } from './kit/marks.js';
import { terminalModes } from './modes.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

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

  const modes = terminalModes();
  const marks = createMarks();
  const host = createHost({
    size,
    marks,
    mouse: modes.mouse,
    failed: fail,
    unhandled({ name }) {
      if (name === 'ctrl+c') fail(new Cancelled());
      else if (name === 'ctrl+l') repaint();
      else if (name === 'ctrl+z' && process.platform !== 'win32') suspend(0);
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
    process.on('SIGTSTP', stopped).on('SIGCONT', continued);
    stdout.write(modes.enter);
    repaint();
  }

  function release(): void {
    if (!held) return;
    held = false;
    stdout.write(modes.leave);
    process.off('SIGTSTP', stopped).off('SIGCONT', continued);
    stdin.off('data', host.keyboard.feed).setRawMode(false).pause();
  }

  /** Stops a process, or with 0 the whole job as Ctrl-Z does anywhere else, and goes on after `fg`. */
  function suspend(pid: number): void {
    release();
    process.kill(pid, 'SIGTSTP');
    take();
  }

  function stopped(): void {
    suspend(process.pid);
  }

  /** SIGSTOP cannot be caught, and the shell has had the terminal since. */
  function continued(): void {
    release();
    take();
  }

  function paint(): void {
    if (!held) return;
    const rows = frame.slice(0, size().rows - 1);
    const update = frameUpdate(rows, painted);
    painted = rows;
    if (update) stdout.write(update);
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
    offExit();
    process.off('uncaughtExceptionMonitor', release);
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
    // Ctrl-C and Ctrl-\ in an editor reach this process too, and are the editor's to act on.
    if (ended || (!held && (signal === 'SIGINT' || signal === 'SIGQUIT'))) return;
    end();
    const interrupted = stopWork && (await stopWork().catch(() => undefined));
    await new Promise(setImmediate);
    fail(new Cancelled(interrupted ? `Stopped by ${signal}.` : undefined));
    if (signal !== 'SIGINT' && process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  }

  function hungUp(): void {
    void signalled('SIGHUP');
  }

  const frames = frameStream(marks, size, (rows) => {
    frame = rows;
    paint();
  });

  for (const signal of SIGNALS) process.on(signal, signalled);
  // This covers the rarer signals that end a process, too.
  const offExit = onExit(release);
  process.on('uncaughtExceptionMonitor', release);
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
    stdout: frames,
    stdin: new PassThrough() as unknown as NodeJS.ReadStream,
    debug: true,
    exitOnCtrlC: false,
    patchConsole: false,
    isScreenReaderEnabled: false,
  });
  ink.waitUntilExit().catch(fail);
  return promise;
}

function deferred<T>() {
  let resolve: (value: T) => void = () => {};
  let reject: (error: unknown) => void = () => {};
  const promise = new Promise<T>((...settlers) => {
    [resolve, reject] = settlers;
  });
  return { promise, resolve, reject };
}
