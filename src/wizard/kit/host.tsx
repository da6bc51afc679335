import { Box, type DOMElement } from 'ink';
import {
  createContext,
  createRef,
  type ReactNode,
  useContext,
  useEffect,
  useLayoutEffect,
  useRef,
  useSyncExternalStore,
} from 'react';
import { createKeyboard, type Keyboard, type KeyboardHooks, type KeyHandler } from './keyboard.js';
import type { Marks } from './marks.js';
import { createPointer } from './mouse.js';

export interface Size {
  columns: number;
  rows: number;
}

/** What the screens need of a terminal. `terminal.tsx` gives the real one. */
export interface Device extends Omit<KeyboardHooks, 'draw' | 'point'> {
  size(): Size;
  /** Whether the terminal reports the mouse. */
  mouse?: boolean;
  /** Without them, Ink's own frames hold the text. */
  marks?: Marks;
  /** Gives the terminal to another program while the job runs. */
  lend<T>(job: () => Promise<T>): Promise<T>;
}

export interface Host {
  keyboard: Keyboard;
  handOver: Terminal['handOver'];
  /** Draws again, at the device's present size. */
  redraw(): Promise<void>;
  Provider(props: { children: ReactNode }): ReactNode;
}

export interface Terminal extends Size {
  mouse?: boolean;
  /** Leaves the alternate screen and raw mode while the job runs, for an editor. Keys that were typed ahead wait. */
  handOver<T>(job: () => Promise<T>): Promise<T>;
  /** Keys wait until the job ends, and then go to the screen that comes of it. */
  hold<T>(job: () => Promise<T>): Promise<T>;
}

const Context = createContext<(Terminal & { keyboard: Keyboard; marks?: Marks }) | undefined>(undefined);

export function createHost(device: Device): Host {
  const subscribers = new Set<() => void>();
  const subscribe = (subscriber: () => void) => {
    subscribers.add(subscriber);
    return () => subscribers.delete(subscriber);
  };
  const root = createRef<DOMElement>();
  const pointer = createPointer();
  const keyboard = createKeyboard({ ...device, draw, point: (mouse) => root.current && pointer(root.current, mouse) });
  const handOver = <T,>(job: () => Promise<T>) => keyboard.hold(() => device.lend(job));
  let terminal = {
    ...device.size(),
    keyboard,
    handOver,
    hold: keyboard.hold,
    marks: device.marks,
    mouse: device.mouse,
  };
  let frame = { terminal, unseen: false };
  let waiting: (() => void)[] = [];

  // A change in an external store makes React commit at once, and with it whatever state the key has set.
  function draw(unseen: boolean): Promise<void> {
    const size = device.size();
    if (size.columns !== terminal.columns || size.rows !== terminal.rows) terminal = { ...terminal, ...size };
    frame = { terminal, unseen };
    for (const subscriber of subscribers) subscriber();
    return new Promise((resolve) => waiting.push(resolve));
  }

  function Provider({ children }: { children: ReactNode }) {
    const shown = useSyncExternalStore(subscribe, () => frame);
    useEffect(() => {
      if (shown !== frame) return;
      for (const resolve of waiting) resolve();
      waiting = [];
    });
    return (
      <Context value={shown.terminal}>
        <Box ref={root} flexDirection="column" width={shown.terminal.columns} display={shown.unseen ? 'none' : 'flex'}>
          {children}
        </Box>
      </Context>
    );
  }

  return { keyboard, handOver, redraw: () => draw(false), Provider };
}

function useHost() {
  const host = useContext(Context);
  if (!host) throw new Error('A screen is drawn outside a terminal.');
  return host;
}

export function useTerminal(): Terminal {
  return useHost();
}

export function useMarks(): Marks | undefined {
  return useHost().marks;
}

export function useKeyboard(): Keyboard {
  return useHost().keyboard;
}

export function useKeyHandler(handler: KeyHandler): void {
  const { keyboard } = useHost();
  const latest = useRef(handler);
  useLayoutEffect(() => {
    latest.current = handler;
  });
  useLayoutEffect(() => keyboard.listen((key) => latest.current(key)), [keyboard]);
}
