import { useState } from 'react';
import { editField, fieldKeys, fieldLines, fieldWith } from '../kit/field.js';
import { type KeyTable, moveKeys } from '../kit/keys.js';
import { fit, type Line, lineWidth, spansOf, wrap } from '../kit/line.js';
import { Menu } from '../kit/menu.js';
import type { Click } from '../kit/mouse.js';
import { inside, Lines, Pane } from '../kit/pane.js';
import { Screen, useBody } from '../kit/screen.js';
import { clamp } from '../kit/scroll.js';
import { useWindow } from '../kit/use-window.js';
import { type Item, matching } from './dialog.js';

export interface PickerProps {
  title: string;
  items: readonly Item[];
  onChoose(index: number): void;
  onCancel(): void;
}

const DETAIL_ROWS = 3;

/** One choice from a list, which narrows as the user types. */
export function Picker({ title, items, onChoose, onCancel }: PickerProps) {
  const body = useBody();
  const room = inside(body);
  const [search, setSearch] = useState(fieldWith(''));
  const [moved, setMoved] = useState<number>();
  const found = matching(items, search.text);
  const cursor =
    moved ??
    Math.max(
      0,
      found.findIndex((index) => !items[index]?.unavailable),
    );
  const index = found[cursor];
  const item = index === undefined ? undefined : items[index];

  const heading = wrap(title, room.width, { bold: true }).slice(0, Math.max(DETAIL_ROWS, Math.floor(room.height / 3)));
  const column = Math.min(Math.max(0, ...items.map(({ label }) => lineWidth(label))), Math.floor(room.width * 0.6));
  const rows = found.map((each) => row(items[each] as Item, column));
  const remark = item?.unavailable
    ? wrap(`Not available: ${item.unavailable}`, room.width, { tone: 'warning' })
    : wrap(item ? (item.description ?? '') : 'Nothing matches.', room.width, { tone: 'muted' });
  const detail = [...(item && lineWidth(item.label) > column ? wrap(item.label, room.width) : []), ...remark];
  const left = room.height - heading.length - 3;
  // A long text takes its room from the list, down to a few rows.
  const height = Math.max(1, left - clamp(detail.length, DETAIL_ROWS, left - 3));
  const { top, holdFor } = useWindow(cursor, found.length, height);
  const [field = ''] = fieldLines(search, { width: room.width - 2, placeholder: 'type to search' });

  const searchFor = (next: typeof search) => {
    setSearch(next);
    if (next.text !== search.text) setMoved(undefined);
  };
  const choose = () => index !== undefined && !item?.unavailable && onChoose(index);
  const move = (by: number) => setMoved(clamp(cursor + by, 0, found.length - 1));
  const onRow = (click: Click) => {
    holdFor(top + click.row);
    if (top + click.row === cursor) choose();
    else setMoved(top + click.row);
  };
  const keys: KeyTable = [
    { keys: ['enter'], label: 'choose', run: choose },
    ...moveKeys(move, height, { letters: false }),
    search.text === ''
      ? { keys: ['esc'], label: 'cancel', run: onCancel }
      : { keys: ['esc'], label: 'clear', run: () => searchFor(fieldWith('')) },
    // Other screens start a search with this key.
    search.text === '' && { keys: ['/'], run: () => {} },
    ...fieldKeys((key) => searchFor(editField(search, key))),
  ];
  return (
    <Screen header={[{ text: 'formwork', bold: true }]} keys={keys}>
      <Pane
        {...body}
        focused
        note={search.text === '' ? '' : `${found.length} of ${items.length}`}
        lines={[...heading, [{ text: '/ ', tone: 'muted' }, ...spansOf(field)], '']}
        scroll={{ top, total: found.length, visible: height }}
        onWheel={move}
      >
        {rows.length > 0 && <Menu items={rows} cursor={cursor} width={room.width} {...{ height, top, onRow }} />}
        <Lines width={room.width} lines={['', ...detail.slice(0, left - Math.min(height, rows.length))]} />
      </Pane>
    </Screen>
  );
}

function row({ label, description, unavailable }: Item, column: number): Line {
  const remark = unavailable ? '(not available)' : description;
  if (!remark) return label;
  return [
    ...fit([{ text: label, tone: unavailable ? 'muted' : undefined }], column),
    { text: `  ${remark}`, tone: 'muted' },
  ];
}
