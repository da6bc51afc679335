import { type Binding, keyText } from './keys.js';
import { fit, type Line, textWidth, wrap } from './line.js';

const MOUSE = [
  { keys: 'wheel', text: 'scroll the pane under it' },
  { keys: 'click', text: 'go to a row, a file or a step; click a row again to take it' },
  {
    keys: 'select text',
    text: 'hold shift and drag (fn in Terminal.app, option in iTerm2). "formwork config set mouse off" leaves the mouse to the terminal',
  },
];

/** The list behind `?`. */
export function helpLines(table: Binding[], width: number, mouse: boolean): Line[] {
  const listed = table.flatMap(({ keys, help, label }) => {
    const text = help ?? label;
    return text ? { keys: keys.map(keyText).join(' '), text } : [];
  });
  if (!table.some(({ keys }) => keys.includes('ctrl+c'))) listed.push({ keys: 'ctrl+c', text: 'cancel' });
  if (mouse) listed.push(...MOUSE);
  const column = Math.min(Math.max(...listed.map(({ keys }) => textWidth(keys))) + 2, Math.floor(width / 2));
  return listed.flatMap(({ keys, text }) =>
    wrap(text, width - column).map((row, index) => [
      ...fit([index === 0 && { text: keys, bold: true }], column),
      ...row,
    ]),
  );
}
