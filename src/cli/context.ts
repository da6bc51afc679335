import { setImmediate as nextTurn } from 'node:timers/promises';
import { Cancelled } from '../errors.js';
import { type Context, contextOf } from '../session/context.js';
import type { Flags } from './flags.js';
import { relay, warn } from './output.js';
import { hasTerminal, screens } from './screens.js';
import { changeSettings, readSettings } from './settings.js';
import { workingFolder } from './working-folder.js';

/** What a session is driven with. */
export interface Driving {
  context: Context;
  flags: Flags;
  /** The wizard goes through every step, and not only through what is new or missing. */
  full?: boolean;
}

const stop = new AbortController();
let heldBack: string[] | undefined;

/** What the commands need, from the flags, the settings and the terminal. */
export function contextFor(flags: Flags): Context {
  const { defaults, presets, catalogs, trusted } = readSettings();
  const ask: Context['ask'] = {
    consent: async (source, code) => (await screens(flags).dialogs()).askConsent(source, code),
    choose: async (title, items) => (await screens(flags).dialogs()).choose(title, items),
  };
  return contextOf({
    cwd: workingFolder(flags),
    offline: flags.offline,
    trust: flags.trust,
    noTasks: flags.tasks === false,
    catalogs,
    saved: defaults,
    presets,
    consents: {
      has: (digest) => Object.hasOwn(trusted, digest),
      add: (digest, source) =>
        changeSettings((settings) => {
          settings.trusted[digest] = source;
        }),
    },
    ask: hasTerminal(flags) ? ask : undefined,
    notify: (message) => (heldBack ? heldBack.push(message) : warn(message)),
    onProgress: process.stderr.isTTY ? (message) => warn(message, '') : undefined,
    onOutput: relay,
    lendTerminal: async (work) => (heldBack ? (await import('../wizard/terminal.js')).lendTerminal(work) : work()),
    signal: stop.signal,
    interruptible,
  });
}

/**
 * Runs work that stops by itself on a signal: it ends its children, and never leaves a change half made. A listener
 * cannot run during synchronous work, so loading and rendering stay outside, where the system ends the process.
 */
export async function interruptible<T>(work: () => Promise<T>): Promise<T> {
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  const abort = () => stop.abort();
  if (stop.signal.aborted) throw new Cancelled();
  for (const signal of signals) process.on(signal, abort);
  try {
    return await work();
  } finally {
    // A signal that came during synchronous work is delivered only now.
    await nextTurn();
    for (const signal of signals) process.off(signal, abort);
  }
}

/** Keeps messages back while a screen is up, where they would tear the frame and vanish with it. */
export async function behindScreen<T>(show: () => Promise<T>): Promise<T> {
  const messages: string[] = [];
  heldBack = messages;
  try {
    return await show();
  } finally {
    heldBack = undefined;
    for (const message of new Set(messages)) warn(message);
  }
}
