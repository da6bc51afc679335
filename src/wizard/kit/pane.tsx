import { Box, Text, Transform } from 'ink';
import type { ReactNode } from 'react';
import { useMarks } from './host.js';
import { cut, type Line, lineWidth, paint, sliceLine, spansOf } from './line.js';
import { type Click, type Zone, zone } from './mouse.js';
import { clamp } from './scroll.js';
import type { Style } from './theme.js';

interface LinesProps {
  lines: readonly Line[];
  width: number;
  /** A click on one of `lines`, where no span takes it. */
  onRow?: Zone['onClick'];
  onWheel?: Zone['onWheel'];
}

/** Rows of text, each cut to `width`. All text on a screen goes through this. */
export function Lines({ lines, width, onRow, onWheel }: LinesProps) {
  const marks = useMarks();
  if (lines.length === 0) return null;
  const rows = lines.map((line) => paint(line, width));
  const onClick = (click: Click) => {
    const [span] = sliceLine(lines[click.row] ?? '', click.column, click.column + 1);
    const handler = span?.onClick ?? onRow;
    return handler ? handler(click) : false;
  };
  return (
    <Box ref={zone({ onClick, onWheel })} width={width} height={lines.length} flexShrink={0}>
      {marks ? (
        <Transform transform={marks.transformFor(rows)}>{rows.map(() => '.').join('\n')}</Transform>
      ) : (
        <Text wrap="truncate">{rows.map(({ text }) => text).join('\n')}</Text>
      )}
    </Box>
  );
}

export interface PaneProps extends Zone {
  title?: Line;
  /** Drawn in the lower border. */
  note?: Line;
  /** With the border. `inside` gives the room that is left. */
  width: number;
  height: number;
  /** The pane that takes the keys has a heavy border. */
  focused?: boolean;
  /** The visible rows only. */
  lines?: readonly Line[];
  onRow?: Zone['onClick'];
  /** Which part of a longer text is visible, for the bar in the right border. */
  scroll?: { top: number; total: number; visible?: number };
  /** Drawn below `lines`. */
  children?: ReactNode;
}

export function inside({ width, height }: { width: number; height: number }): { width: number; height: number } {
  return { width: Math.max(1, width - 4), height: Math.max(1, height - 2) };
}

export function Pane(props: PaneProps) {
  const {
    title = '',
    note = '',
    width,
    height,
    focused,
    lines = [],
    scroll,
    children,
    onRow,
    onClick,
    onWheel,
  } = props;
  const room = inside({ width, height });
  const border: Style = { tone: focused ? 'accent' : 'muted' };
  const [topLeft, topRight, bottomLeft, bottomRight, across = '', down = ''] = focused ? '┏┓┗┛━┃' : '╭╮╰╯─│';
  const edge = (left = '', label: Line, right = ''): Line => {
    const text = lineWidth(label) > 0 ? [' ', ...cut(label, width - 4), ' '] : [];
    const rule = across.repeat(Math.max(0, width - 2 - lineWidth(text)));
    return [{ ...border, text: left }, ...text, { ...border, text: rule + right }];
  };
  const side = (sign: (row: number) => string) => (
    <Lines width={1} lines={Array.from({ length: room.height }, (_, row) => [{ ...border, text: sign(row) }])} />
  );
  const [thumbStart, thumbEnd] = thumb(scroll, room.height);
  const heading = spansOf(title).map((span) => ({ bold: span.tone !== 'muted', ...span }));
  return (
    <Box ref={zone({ onClick, onWheel })} flexDirection="column" width={width} height={height} flexShrink={0}>
      <Lines width={width} lines={[edge(topLeft, heading, topRight)]} />
      <Box height={room.height} flexShrink={0}>
        {side(() => down)}
        <Box flexDirection="column" width={room.width} marginX={1} flexShrink={0} overflowY="hidden">
          <Lines width={room.width} lines={lines.slice(0, room.height)} onRow={onRow} />
          {children}
        </Box>
        {side((row) => (row >= thumbStart && row < thumbEnd ? '█' : down))}
      </Box>
      <Lines width={width} lines={[edge(bottomLeft, note, bottomRight)]} />
    </Box>
  );
}

function thumb(scroll: PaneProps['scroll'], height: number): [number, number] {
  const visible = scroll?.visible ?? height;
  if (!scroll || scroll.total <= visible) return [0, 0];
  const size = clamp(Math.round((height * visible) / scroll.total), 1, height - 1);
  const start = Math.round((height - size) * Math.min(1, scroll.top / (scroll.total - visible)));
  return [start, start + size];
}
