import { spawn } from '@lydell/node-pty';
import xterm from '@xterm/headless';
import { onTestFinished } from 'vitest';
import { executable } from './formwork.js';
import { pasted, sequenceOf, shows } from './keys.js';

/** Runs the built executable in a real pty, with a terminal emulator to read the screen from. */
export function formworkInTerminal(cwd, words, options = {}) {
  return inTerminal(cwd, [process.execPath, executable, ...words], options);
}

export function inTerminal(cwd, [program, ...words], { columns = 120, rows = 30, env = {} } = {}) {
  const emulator = new xterm.Terminal({ cols: columns, rows, allowProposedApi: true });
  const child = spawn(program, words, {
    cwd,
    cols: columns,
    rows,
    env: { ...process.env, TERM: 'xterm-256color', NO_COLOR: '', ...env },
  });
  const watchers = new Set<() => void>();
  const notify = () => {
    for (const watcher of watchers) watcher();
  };
  let output = '';
  let ending: unknown;
  child.onData((data) => {
    output += data;
    emulator.write(data, notify);
  });
  const exited = new Promise((resolve) => {
    child.onExit((exit) =>
      emulator.write('', () => {
        ending = exit;
        notify();
        resolve(exit);
      }),
    );
  });
  onTestFinished(async () => {
    if (!ending) child.kill('SIGKILL');
    await exited;
  });

  /** The alternate screen while it is up; else the normal one, with what has scrolled off it. */
  function text() {
    const buffer = emulator.buffer.active;
    let all = '';
    for (let row = 0; row < buffer.length; row++) {
      const line = buffer.getLine(row);
      all += (row === 0 || (line.isWrapped && buffer.type === 'normal') ? '' : '\n') + line.translateToString(true);
    }
    return all.trimEnd();
  }

  /** Takes a text, a pattern or a function of the screen's text. A failure shows the screen. */
  function waitFor(wanted) {
    return new Promise((resolve, reject) => {
      const finish = (settle, value) => {
        clearTimeout(limit);
        watchers.delete(check);
        settle(value);
      };
      const giveUp = () => finish(reject, new Error(`The screen does not show ${wanted}:\n${text()}`));
      const limit = setTimeout(giveUp, 45_000);
      function check() {
        // Half of a frame is not looked at.
        if (emulator.modes.synchronizedOutputMode && !ending) return;
        if (shows(text(), wanted)) finish(resolve, text());
        else if (ending) giveUp();
      }
      watchers.add(check);
      check();
    });
  }

  return {
    pid: child.pid,
    text,
    waitFor,
    /** Resolves to `{ exitCode, signal }`. */
    exited,
    /** Every byte written so far. */
    output: () => output,
    /** Sends the keys in one chunk. */
    press: (...keys) => child.write(keys.map(sequenceOf).join('')),
    type: (characters) => child.write(characters),
    paste: (content) => child.write(pasted(content)),
    kill: (signal) => child.kill(signal),
    resize(newColumns, newRows) {
      emulator.resize(newColumns, newRows);
      child.resize(newColumns, newRows);
    },
    reportsMouse: () => emulator.modes.mouseTrackingMode !== 'none',
    /** Whether the terminal is as a shell expects it. */
    restored: () =>
      emulator.buffer.active.type === 'normal' &&
      !emulator.modes.bracketedPasteMode &&
      emulator.modes.mouseTrackingMode === 'none' &&
      emulator.modes.wraparoundMode &&
      output.lastIndexOf('\u001B[?25h') >= output.lastIndexOf('\u001B[?25l'),
  };
}
