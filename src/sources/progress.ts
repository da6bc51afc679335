import type { FetchOptions } from './types.js';

/** Reports how far a transfer is at most once a second, so that a quick one says nothing and a log stays short. */
export function progressOf({ onProgress }: FetchOptions): (message: string) => void {
  let shown = '';
  let last = performance.now();
  return (message) => {
    if (message === shown || performance.now() - last < 1000) return;
    [shown, last] = [message, performance.now()];
    onProgress?.(message);
  };
}
