import type { Flags } from './flags.js';
import { readSettings } from './settings.js';

/** Whether there is somebody to ask. */
export function hasTerminal({ yes, json, ask }: Flags): boolean {
  return process.stdin.isTTY === true && process.stdout.isTTY === true && (!yes || ask !== undefined) && !json;
}

/** The Ink screens or their plain twins, each loaded when it is first shown. */
export function screens(flags: Flags) {
  const { TERM, INK_SCREEN_READER } = process.env;
  const plain =
    flags.plain || TERM === 'dumb' || INK_SCREEN_READER === 'true' ? () => import('../wizard/plain/run.js') : undefined;
  return {
    wizard: plain ?? drawn(() => import('../wizard/run.js')),
    resolver: plain ?? drawn(() => import('../wizard/resolver/run.js')),
    dialogs: plain ?? drawn(() => import('../wizard/dialogs/run.js')),
  };
}

function drawn<T>(load: () => Promise<T>): () => Promise<T> {
  return async () => {
    (await import('../wizard/modes.js')).allowMouse(readSettings().mouse !== false);
    return load();
  };
}

export async function editor(): Promise<string> {
  return (await import('../wizard/editor.js')).findEditor(readSettings().editor);
}
