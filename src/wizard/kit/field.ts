import type { Key } from './decode-keys.js';
import type { Binding } from './keys.js';
import { graphemes, type Line, oneRow, type Span, textWidth } from './line.js';
import { topFor } from './scroll.js';

/** A text field's state. `cursor` is an index into `text`, never inside a character. */
export interface Field {
  text: string;
  cursor: number;
  /** The text is a suggestion: typing replaces it, and any other key edits it. */
  selected?: boolean;
}

export function fieldWith(text: string, selected = false): Field {
  return { text, cursor: text.length, selected: selected && text !== '' };
}

const WORD_BEFORE = /[\p{L}\p{M}\p{N}]*[^\p{L}\p{M}\p{N}]*$/u;
const WORD_AFTER = /^[^\p{L}\p{M}\p{N}]*[\p{L}\p{M}\p{N}]*/u;

/** The field after a key. In a field of one line, `joint` stands between pasted lines. */
export function editField(field: Field, key: Key, multiline = false, joint = ' '): Field {
  const { text, cursor, selected } = field;
  const before = text.slice(Math.max(0, cursor - 200), cursor);
  const after = text.slice(cursor, cursor + 200);
  const left = cursor - (graphemes(before).at(-1)?.length ?? 0);
  const right = cursor + (graphemes(after)[0]?.length ?? 0);
  const wordLeft = cursor - (WORD_BEFORE.exec(before)?.[0].length ?? 0);
  const wordRight = cursor + (WORD_AFTER.exec(after)?.[0].length ?? 0);
  const start = text.slice(0, cursor).lastIndexOf('\n') + 1;
  const end = `${text}\n`.indexOf('\n', cursor);
  const moveTo = (index: number): Field => ({ text, cursor: index });
  const replace = (from: number, to: number, put = ''): Field => ({
    text: text.slice(0, from) + put + text.slice(to),
    cursor: from + put.length,
  });
  const insert = (put: string) => (selected ? fieldWith(put) : replace(cursor, cursor, put));

  switch (ALIASES[key.name] ?? key.name) {
    case 'left':
      return moveTo(left);
    case 'right':
      return moveTo(right);
    case 'ctrl+left':
      return moveTo(wordLeft);
    case 'ctrl+right':
      return moveTo(wordRight);
    case 'home':
      return moveTo(start);
    case 'end':
      return moveTo(end);
    case 'up':
      return start === 0 ? moveTo(0) : moveTo(sameColumn(text, text.slice(start, cursor), start - 1));
    case 'down':
      return end === text.length ? moveTo(end) : moveTo(sameColumn(text, text.slice(start, cursor), end + 1));
    case 'backspace':
      return replace(left, cursor);
    case 'delete':
      return selected ? fieldWith('') : replace(cursor, right);
    case 'ctrl+w':
      return replace(wordLeft, cursor);
    case 'alt+d':
      return replace(cursor, wordRight);
    case 'ctrl+u':
      return replace(start, cursor);
    case 'ctrl+k':
      return replace(cursor, end);
    case 'ctrl+j':
      return multiline ? replace(cursor, cursor, '\n') : field;
    default:
      if (!key.text) return field;
      return insert(multiline ? key.text : joined(key.text, joint));
  }
}

function joined(text: string, joint: string): string {
  return text.replace(/^\n+|\n+$/g, '').replace(joint === '\n' ? /\n/g : /\n+/g, joint);
}

const ALIASES: Record<string, string> = {
  'ctrl+b': 'left',
  'ctrl+f': 'right',
  'alt+left': 'ctrl+left',
  'alt+b': 'ctrl+left',
  'alt+right': 'ctrl+right',
  'alt+f': 'ctrl+right',
  'ctrl+a': 'home',
  'ctrl+d': 'delete',
  'alt+backspace': 'ctrl+w',
  'ctrl+backspace': 'ctrl+w',
  'ctrl+delete': 'alt+d',
  'alt+delete': 'alt+d',
  'alt+B': 'ctrl+left',
  'alt+F': 'ctrl+right',
  'alt+D': 'alt+d',
  'alt+enter': 'ctrl+j',
};

/** The index that lies as far into the line around `index` as `lead` is long. */
function sameColumn(text: string, lead: string, index: number): number {
  const start = text.slice(0, index).lastIndexOf('\n') + 1;
  const line = text.slice(start, `${text}\n`.indexOf('\n', start));
  return start + graphemes(line).slice(0, graphemes(lead).length).join('').length;
}

/** A field's rows of a key table. `run` hands the key to `editField`. */
export function fieldKeys(run: (key: Key) => void, multiline = false): Binding[] {
  const lines = [
    { keys: ['ctrl+j', 'alt+enter'], label: 'new line', run },
    { keys: ['up', 'down'], help: 'move by a line', run },
  ];
  return [
    ...(multiline ? lines : []),
    { keys: ['left', 'right'], help: 'move in the text', run },
    { keys: ['ctrl+left', 'ctrl+right', 'alt+left', 'alt+right'], help: 'move by a word', run },
    { keys: ['home', 'end'], help: 'move to the start or end', run },
    { keys: ['ctrl+w', 'alt+d'], help: 'delete the word before or after', run },
    { keys: ['ctrl+u', 'ctrl+k'], help: 'delete to the start or end', run },
    { keys: ['text', 'backspace', 'delete', ...Object.keys(ALIASES)], run },
  ];
}

export interface FieldLook {
  width: number;
  /** The most rows to draw. A longer text wraps, and then scrolls with the cursor. */
  height?: number;
  masked?: boolean;
  placeholder?: string;
  /** Without focus, no cursor is drawn. */
  focused?: boolean;
}

export function fieldLines(
  field: Field,
  { width, height = 1, masked, placeholder, focused = true }: FieldLook,
): Line[] {
  if (field.text === '') {
    const [first = ' ', ...others] = graphemes(placeholder ?? '');
    const tone = placeholder ? 'muted' : undefined;
    return [
      [
        { text: first, tone, inverse: focused },
        { text: others.join(''), tone },
      ],
    ];
  }
  const rows: Span[][] = [[]];
  let cursorRow = 0;
  let used = 0;
  let index = 0;
  for (const character of [...graphemes(field.text), '']) {
    const atEnd = character === '' || (character === '\n' && !masked);
    const text = atEnd ? ' ' : masked ? '•' : oneRow(character);
    if (used > 0 && used + textWidth(text) > width) {
      rows.push([]);
      used = 0;
    }
    const here = index <= field.cursor && field.cursor < index + (character.length || 1);
    if (here) cursorRow = rows.length - 1;
    const inverse = focused && (field.selected ? !atEnd : here);
    const last = rows.at(-1)?.at(-1);
    if (last?.inverse === inverse) last.text += text;
    else rows.at(-1)?.push({ text, inverse });
    used = atEnd ? width : used + textWidth(text);
    index += character.length;
  }
  const top = topFor(cursorRow, rows.length, height);
  return rows.slice(top, top + height);
}
