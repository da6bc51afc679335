import { setImmediate as nextTurn } from 'node:timers/promises';
import { useEffect, useRef } from 'react';
import { forOneSlice } from '../slices.js';
import { useKeyboard } from './kit/host.js';

const SLICE_MS = 400;

/**
 * Runs work that renders: at once if it is quick, and else in slices, between which Ctrl-C and signals get through.
 * Other keys wait. `work` is begun again for each slice, so it renders before it does anything else.
 */
export function useSlices(onError: (error: unknown) => void): (work: () => void) => void {
  const { hold, isCancelWaiting } = useKeyboard();
  const gone = useRef(false);
  useEffect(
    () => () => {
      gone.current = true;
    },
    [],
  );
  return (work) => {
    const isOver = (turn: number) => {
      try {
        if (turn > 0 && isCancelWaiting()) return true;
        return gone.current || forOneSlice(work, SLICE_MS, turn) !== undefined;
      } catch (error) {
        onError(error);
        return true;
      }
    };
    if (isOver(0)) return;
    void hold(async () => {
      let turn = 0;
      do await nextTurn();
      while (!isOver(++turn));
    });
  };
}
