import type { DOMElement } from 'ink';
import type { Mouse } from './decode-mouse.js';

/** `row` and `column` count from the corner of the box that takes it. */
export interface Click {
  row: number;
  column: number;
  /** Ignores the second half of a double click, which would meet whatever this one brings up. */
  once(): void;
}

export interface Zone {
  /** Gives `false` to leave the click to the box around. */
  onClick?(click: Click): unknown;
  /** Notches, downwards. */
  onWheel?(by: number): void;
}

/** How far a notch of the wheel scrolls a text. */
export const WHEEL_ROWS = 3;
const DOUBLE_CLICK_MS = 400;

const zones = new WeakMap<DOMElement, Zone>();

/** A `ref` that makes a box take the mouse. The innermost box with a use for an event gets it. */
export function zone(handlers: Zone): (box: DOMElement | null) => void {
  return (box) => {
    if (box) zones.set(box, handlers);
  };
}

/** Gives each event to what Ink has laid out under it, so no screen works out where its panes are. */
export function createPointer(): (root: DOMElement, mouse: Mouse) => void {
  let spent = { cell: '', until: 0 };
  return (root, mouse) => {
    const cell = `${mouse.column},${mouse.row}`;
    if (mouse.wheel === 0 && cell === spent.cell && Date.now() < spent.until) return;
    const once = () => {
      spent = { cell, until: Date.now() + DOUBLE_CLICK_MS };
    };
    for (const { box, ...at } of boxesAt(root, mouse.column, mouse.row)) {
      const { onClick, onWheel } = zones.get(box) ?? {};
      if (mouse.wheel !== 0 && onWheel) return onWheel(mouse.wheel);
      if (mouse.wheel === 0 && onClick && onClick({ ...at, once }) !== false) return;
    }
  };
}

function boxesAt(box: DOMElement, x: number, y: number): { box: DOMElement; column: number; row: number }[] {
  if (!box.yogaNode || box.style.display === 'none') return [];
  const { left, top, width, height } = box.yogaNode.getComputedLayout();
  const [column, row] = [x - left, y - top];
  if (column < 0 || row < 0 || column >= width || row >= height) return [];
  const inner = box.childNodes.flatMap((child) => (child.nodeName === 'ink-box' ? boxesAt(child, column, row) : []));
  return [...inner, { box, column, row }];
}
