import { Box } from 'ink';
import SelectInput from 'ink-select-input';
import { createContext, useContext } from 'react';
import type { Line } from './line.js';
import { type Zone, zone } from './mouse.js';
import { Lines } from './pane.js';
import { topFor } from './scroll.js';

export interface MenuProps {
  items: readonly Line[];
  cursor: number;
  width: number;
  /** The most rows to draw. */
  height: number;
  /** The first item to draw. */
  top?: number;
  /** A click on one of the visible rows. */
  onRow?: Zone['onClick'];
}

const Visible = createContext<{ items: readonly Line[]; width: number }>({ items: [], width: 0 });

/**
 * A single choice or a menu. The screen's key table moves its cursor, so that the cursor survives going back, a search
 * and a resize, and its keys show behind `?`.
 */
export function Menu({ items, cursor, width, height, top = topFor(cursor, items.length, height), onRow }: MenuProps) {
  const visible = items.slice(top, top + height);
  return (
    <Visible value={{ items: visible, width: width - 2 }}>
      <Box ref={zone({ onClick: onRow })} flexDirection="column" flexShrink={0}>
        <SelectInput
          key={`${cursor - top} of ${visible.length}`}
          items={visible.map((_, row) => ({ label: String(row), value: row }))}
          initialIndex={cursor - top}
          isFocused={false}
          indicatorComponent={Indicator}
          itemComponent={Item}
        />
      </Box>
    </Visible>
  );
}

export function pointer(here: boolean | undefined) {
  return { text: here ? '❯ ' : '  ', tone: here ? 'accent' : undefined, bold: here } as const;
}

function Indicator({ isSelected }: { isSelected?: boolean }) {
  return <Lines width={2} lines={[[pointer(isSelected)]]} />;
}

function Item({ label }: { label: string }) {
  const { items, width } = useContext(Visible);
  return <Lines width={width} lines={[items[Number(label)] ?? '']} />;
}
