import type { Key } from './decode-keys.js';

/** One row of a screen's key table. The table drives the handlers, the footer and the list behind `?`. */
export interface Binding {
  /** Names as in `Key.name`. `text` stands for any character, paste or Alt key that no other binding names. */
  keys: readonly string[];
  /** A word or two for the footer. Without it, the binding is listed only behind `?`. */
  label?: string;
  /** Its line behind `?`. The label stands in; with neither, the binding is not listed. */
  help?: string;
  /** How the footer writes the keys, if not as the first of them. */
  show?: string;
  run(key: Key): void;
}

/** Earlier rows win, and are the last to leave a narrow footer. `false` rows allow `condition && binding`. */
export type KeyTable = readonly (Binding | false | undefined)[];

export function bindingsOf(table: KeyTable): Binding[] {
  return table.filter((binding) => binding !== false && binding !== undefined);
}

/** Runs the binding for a key, and says whether there was one. */
export function press(table: KeyTable, key: Key): boolean {
  const named = (name: string) => bindingsOf(table).find(({ keys }) => keys.includes(name));
  const isForField = key.text !== undefined || key.name.startsWith('alt+');
  const binding = named(key.name) ?? (isForField ? named('text') : undefined);
  binding?.run(key);
  return binding !== undefined;
}

const SIGNS: Record<string, string> = { up: '↑', down: '↓', left: '←', right: '→', pageup: 'pgup', pagedown: 'pgdn' };

export function keyText(name: string): string {
  return name.replace(/[a-z]{2,}$/, (word) => SIGNS[word] ?? word);
}

/** The keys that move through a list or scroll a text. `move` gets ±Infinity for the ends. */
export function moveKeys(move: (by: number) => void, page: number, { letters = true, verb = 'move' } = {}): Binding[] {
  const back = ['up', 'k', 'ctrl+p', 'pageup', 'home', 'g'];
  const by = (step: number) => (key: Key) => move(back.includes(key.name) ? -step : step);
  return [
    { keys: ['up', 'down', ...(letters ? ['k', 'j'] : ['ctrl+p', 'ctrl+n'])], help: verb, run: by(1) },
    { keys: ['pageup', 'pagedown'], help: `${verb} by a page`, run: by(Math.max(1, page)) },
    ...(letters ? [{ keys: ['home', 'end', 'g', 'G'], help: `${verb} to the start or end`, run: by(Infinity) }] : []),
  ];
}
