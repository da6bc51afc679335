import { Box } from 'ink';
import { type ReactNode, useState } from 'react';
import { helpLines } from './help.js';
import { useKeyHandler, useTerminal } from './host.js';
import { type Binding, bindingsOf, type KeyTable, keyText, moveKeys, press } from './keys.js';
import { clickable, type Line, lineWidth, type Span, spansOf, wrap } from './line.js';
import { type Click, WHEEL_ROWS } from './mouse.js';
import { inside, Lines, Pane } from './pane.js';
import { clamp } from './scroll.js';

export interface ScreenProps {
  header: Line;
  keys: KeyTable;
  /** Takes the footer's place. */
  message?: Line;
  /** Fills `useBody()`. */
  children: ReactNode;
}

const SMALLEST = { columns: 40, rows: 12 };

/** The room between a screen's header and footer. The terminal's last row stays empty, so that it never scrolls. */
export function useBody(): { width: number; height: number } {
  const { columns, rows } = useTerminal();
  return { width: Math.max(columns, SMALLEST.columns), height: Math.max(rows, SMALLEST.rows) - 3 };
}

/** A whole screen: header, body, footer, and the list of keys behind `?`. Ctrl-C cancels unless the table binds it. */
export function Screen({ header, keys, message, children }: ScreenProps) {
  const { columns, rows, mouse = false } = useTerminal();
  const body = useBody();
  const [helpTop, setHelpTop] = useState<number>();
  const own = bindingsOf(keys);
  const typing = own.some((binding) => binding.keys.includes('text'));
  const helpKey = { keys: typing ? ['f1'] : ['?', 'f1'], label: 'keys', help: 'this list', run: () => setHelpTop(0) };
  const room = inside(body);
  const help = helpTop === undefined ? [] : helpLines([...own, helpKey], room.width, mouse);
  const scroll = (by: number) => setHelpTop((top = 0) => clamp(top + by, 0, help.length - room.height));
  const closeKey = { keys: ['esc', '?', 'f1', 'q', 'enter'], label: 'close', run: () => setHelpTop(undefined) };
  const helpKeys = [...moveKeys(scroll, room.height), ...own.filter((binding) => binding.keys.includes('ctrl+c'))];
  const [table, lastKey] = helpTop === undefined ? [own, helpKey] : [helpKeys, closeKey];
  useKeyHandler((key) => press([...table, lastKey], key));

  if (columns < SMALLEST.columns || rows < SMALLEST.rows) {
    const plea = `Make the window at least ${SMALLEST.columns}×${SMALLEST.rows}, or press ctrl+c.`;
    return <Lines width={columns} lines={wrap(plea, columns).slice(0, rows - 1)} />;
  }
  const foot = message && helpTop === undefined ? spansOf(message) : footer(table, lastKey, columns - 2);
  return (
    <Box flexDirection="column">
      <Lines width={columns} lines={[[' ', ...spansOf(header)]]} />
      <Box flexDirection="column" height={body.height} flexShrink={0} display={helpTop === undefined ? 'flex' : 'none'}>
        {children}
      </Box>
      {helpTop !== undefined && (
        <Pane
          {...body}
          title="Keys"
          focused
          lines={help.slice(helpTop)}
          scroll={{ top: helpTop, total: help.length }}
          note={[
            helpTop + room.height < help.length && {
              text: mouse ? '↓ more, and how to select text' : '↓ more',
              tone: 'muted',
            },
          ]}
          onWheel={(by) => scroll(by * WHEEL_ROWS)}
        />
      )}
      <Lines width={columns} lines={[[' ', ...foot]]} />
    </Box>
  );
}

function footer(table: Binding[], last: Binding, width: number): Span[] {
  const entry = ({ keys: [name = ''], show, label, run }: Binding): Span[] => {
    const spans: Span[] = [
      { text: show ?? keyText(name), bold: true },
      { text: ` ${label}`, tone: 'muted' },
    ];
    const onClick = ({ once }: Click) => {
      once();
      run({ name });
    };
    // An entry that stands for several keys does not say which one a click means. Nor is a click a yes to running
    // code: an impatient second one on the screen before would land here.
    return show || name === 'y' ? spans : clickable(spans, onClick);
  };
  const entries = table.filter(({ label }) => label).map(entry);
  const joined = (gap: string) => [...entries.flatMap((spans) => [...spans, { text: gap }]), ...entry(last)];
  if (lineWidth(joined('   ')) <= width) return joined('   ');
  while (entries.length > 0 && lineWidth(joined('  ')) > width) entries.pop();
  return joined('  ');
}
