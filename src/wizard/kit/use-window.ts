import { useState } from 'react';
import { clamp, topFor } from './scroll.js';

/**
 * The first visible row of a list. It follows the cursor, except where the mouse has left it: a row that slid away
 * from under a click could not be clicked again.
 */
export function useWindow(cursor: number, total: number, height: number, usual = topFor(cursor, total, height)) {
  const [held, setHeld] = useState<{ cursor: number; top: number }>();
  if (held && held.cursor !== cursor) setHeld(undefined);
  const top = held?.cursor === cursor ? clamp(held.top, 0, total - height) : usual;
  return {
    top,
    /** Keeps the rows where they are as the cursor goes to this one. */
    holdFor: (row: number) => setHeld({ cursor: row, top }),
    scroll: (by: number) => setHeld({ cursor, top: clamp(top + by, 0, total - height) }),
  };
}
