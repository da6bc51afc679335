import { decodeKeys, type Key } from './decode-keys.js';
import type { Mouse } from './decode-mouse.js';

/** Says whether the key meant something. */
export type KeyHandler = (key: Key) => boolean;

/**
 * Gives keys to the screen one at a time, each once the one before has been drawn. Keys wait while no screen listens,
 * so none is lost between two screens.
 */
export interface Keyboard {
  feed(chunk: string): void;
  /** The latest listener takes the keys, until the returned function is called. */
  listen(handler: KeyHandler): () => void;
  /** Keys wait until the job ends. */
  hold<T>(job: () => Promise<T>): Promise<T>;
  /** Whether Ctrl-C is among the keys that wait. */
  isCancelWaiting(): boolean;
  /** Resolves once every key that can be delivered has been drawn. */
  idle(): Promise<void>;
  close(): void;
}

export interface KeyboardHooks {
  /** Resolves when the screen reflects the key. With `more`, nobody will see that frame. */
  draw(more: boolean): Promise<void>;
  point(mouse: Mouse): void;
  unhandled(key: Key): void;
  failed(error: unknown): void;
}

/** How long the rest of an escape sequence, or of a paste, may take to arrive. */
const ESCAPE_MS = 15;
const REST_MS = 1000;

export function createKeyboard({ draw, point, unhandled, failed }: KeyboardHooks): Keyboard {
  const queue: Key[] = [];
  const handlers: KeyHandler[] = [];
  let rest = '';
  let timer: NodeJS.Timeout | undefined;
  let holds = 0;
  let draining: Promise<void> | undefined;

  const ready = () => holds === 0 && handlers.length > 0 && queue.length > 0;

  function deliver(key: Key): void {
    if (handlers.at(-1)?.(key)) return;
    // A terminal that is not yet in raw mode turns Enter into a line feed.
    if (key.name === 'ctrl+j') queue.unshift({ name: 'enter' });
    else if (key.afterEsc) queue.unshift({ name: 'esc' }, key.afterEsc);
    else unhandled(key);
  }

  async function drain(): Promise<void> {
    await undefined;
    try {
      while (ready()) {
        const key = queue.shift() as Key;
        if (key.mouse) point(key.mouse);
        else deliver(key);
        // The mouse needs a frame that is laid out.
        const more = ready() && !queue[0]?.mouse;
        await draw(more);
        if (more && !ready()) await draw(false);
      }
    } catch (error) {
      failed(error);
    }
    draining = undefined;
  }

  function wake(): void {
    if (ready()) draining ??= drain();
  }

  function take(chunk: string, last: boolean): void {
    clearTimeout(timer);
    const decoded = decodeKeys(rest + chunk, last);
    rest = decoded.rest;
    if (rest)
      timer = setTimeout(() => take('', true), rest.endsWith('\u001B') && rest.length <= 2 ? ESCAPE_MS : REST_MS);
    for (const key of decoded.keys) {
      if (key.name === 'ctrl+c' && handlers.length === 0) unhandled(key);
      else if (key.mouse) queueMouse(key.mouse);
      else queue.push(key);
    }
    wake();
  }

  /** The mouse aims at what is on screen, so it waits for no other. A spin of the wheel is drawn once. */
  function queueMouse(mouse: Mouse): void {
    if (holds > 0 || handlers.length === 0) return;
    const last = queue.at(-1)?.mouse;
    if (last && last.wheel * mouse.wheel > 0 && last.row === mouse.row && last.column === mouse.column) {
      last.wheel += mouse.wheel;
    } else queue.push({ name: 'mouse', mouse });
  }

  return {
    feed: (chunk) => take(chunk, false),
    listen(handler) {
      handlers.push(handler);
      wake();
      return () => void handlers.splice(handlers.indexOf(handler), 1);
    },
    async hold(job) {
      holds++;
      try {
        return await job();
      } finally {
        // The caller first acts on the job's result, and the next key meets the screen that comes of it.
        setImmediate(async () => {
          await draining;
          await draw(false);
          holds--;
          wake();
        });
      }
    },
    isCancelWaiting: () => queue.some(({ name }) => name === 'ctrl+c'),
    async idle() {
      if (rest) take('', true);
      await draining;
    },
    close() {
      clearTimeout(timer);
      holds++;
    },
  };
}
