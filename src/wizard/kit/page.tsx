import { useState } from 'react';
import { type KeyTable, moveKeys } from './keys.js';
import type { Line } from './line.js';
import { WHEEL_ROWS } from './mouse.js';
import { inside, Pane } from './pane.js';
import { Screen, useBody } from './screen.js';
import { clamp } from './scroll.js';

interface PageProps {
  header: Line;
  title: Line;
  /** Already wrapped to `usePageWidth()`. */
  lines: readonly Line[];
  keys: KeyTable;
}

export function usePageWidth(): number {
  return inside(useBody()).width;
}

/** A screen of text to read, which scrolls if it is long. */
export function Page({ header, title, lines, keys }: PageProps) {
  const body = useBody();
  const { height } = inside(body);
  const [scrolled, setScrolled] = useState(0);
  const lowest = lines.length - height;
  const top = clamp(scrolled, 0, lowest);
  const scroll = (by: number) => setScrolled(clamp(top + by, 0, lowest));
  const scrollKeys = moveKeys(scroll, height - 1, { verb: 'scroll' });
  return (
    <Screen header={header} keys={[...keys, ...(lowest > 0 ? scrollKeys : [])]}>
      <Pane
        {...body}
        focused
        title={title}
        note={[top < lowest && { text: `↓ ${lowest - top} more`, tone: 'warning' }]}
        lines={lines.slice(top, top + height)}
        scroll={{ top, total: lines.length }}
        onWheel={(by) => scroll(by * WHEEL_ROWS)}
      />
    </Screen>
  );
}
