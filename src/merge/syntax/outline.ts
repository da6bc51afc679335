import { limits } from '../../limits.js';
import { type Entry, type Group, type Identity, type Node, printed, type Scalar } from './nodes.js';

/** What a format's parser says of a value: where its parts lie. It starts where its key ends. */
export type Outline = (Omit<Scalar, 'text'> & { end: number }) | GroupOutline;

export interface GroupOutline {
  kind: 'map' | 'list';
  parts: Part[];
  /** Where the opening ends, if there is one. */
  inner?: number;
  /** Where the closing bracket is, in a group with commas. */
  bracket?: number;
  /** Where the closing lies, in a group without commas. */
  closing?: [number, number];
  /** Entries may share a line, with nothing between them. */
  flowing?: boolean;
  /** Where the entries' lines do not tell it. With `null` they have none of their own, as an element's attributes. */
  indent?: string | null;
  /** A sticky pattern for the comments after the last entry that still belong to the group. */
  trailer?: RegExp;
}

export interface Part {
  path: string[];
  /** Where the head starts and ends. A run of TOML's `[[tables]]` has none of its own. */
  head?: [number, number];
  value: Outline;
  section?: boolean;
  identity?: Identity;
}

/** Text that its format does not allow, at an offset. */
export class Malformed extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

export function textValue(text: string, end: number): Omit<Scalar, 'text'> & { end: number } {
  return { kind: 'scalar', end, data: text, meaning: JSON.stringify(text) };
}

export function checkDepth(depth: number, offset: number): void {
  if (depth > limits.nesting) throw new Malformed(`The data is nested more than ${limits.nesting} deep.`, offset);
}

export interface Repeat {
  /** The keys from the root down to the repeated one. */
  path: string[];
  offset: number;
}

const BLANKS = /[ \t]*/y;
const SPACE = /\s*/y;

/** Cuts the source along an outline. `comment` is a sticky pattern for a comment between brackets. */
export function buildTree(source: string, outline: Outline, comment?: RegExp): { root: Node; repeats: Repeat[] } {
  const repeats: Repeat[] = [];
  const trail: string[][] = [];
  let cursor = 0;
  const take = (end: number) => {
    const text = source.slice(cursor, end);
    cursor = Math.max(cursor, end);
    return text;
  };
  const matchEnd = (pattern: RegExp | undefined, from: number) => {
    if (!pattern) return from;
    pattern.lastIndex = from;
    return pattern.test(source) ? pattern.lastIndex : from;
  };
  const skip = (space: RegExp) => {
    let end = cursor;
    if (source[end] === ',' || (source[end] === '\n' && space === BLANKS)) return end;
    for (let before = -1; before !== end; end = matchEnd(comment, matchEnd(space, end))) before = end;
    return end;
  };
  const lineEnd = () => (source.indexOf('\n', cursor) + 1 || source.length + 1) - 1;
  const takeLineRemainder = (flowing: boolean) => {
    const end = flowing ? skip(BLANKS) : lineEnd();
    return source[end] === '\n' ? take(end) : '';
  };

  function build(value: Outline): Node {
    if (value.kind === 'scalar') {
      return {
        kind: 'scalar',
        text: take(value.end),
        data: value.data,
        meaning: value.meaning,
        indented: value.indented,
        generated: value.generated,
      };
    }
    const commas = value.bracket !== undefined;
    const flowing = commas || value.flowing === true;
    const open = take(value.inner ?? cursor);
    const firstStart = value.parts[0]?.head?.[0];
    const hugs = firstStart !== undefined && !source.slice(cursor, firstStart).includes('\n');
    const note = hugs ? '' : takeLineRemainder(flowing);
    const seen = new Set<string>();
    let trailingComma = false;
    const entries = value.parts.map((part): Entry => {
      const { path, head: [start, end] = [cursor, cursor], section, identity } = part;
      trail.push(path);
      const key = path.join('\0');
      if (value.kind === 'map' && start < end && seen.has(key)) repeats.push({ path: trail.flat(), offset: start });
      seen.add(key);
      const [lead, head] = [take(start), take(end)];
      const entry = { path, lead, head, value: build(part.value), pad: '', tail: '', section, identity };
      trail.pop();
      const comma = commas ? skip(SPACE) : -1;
      trailingComma = source[comma] === ',';
      if (trailingComma) entry.pad = take(comma + 1).slice(0, -1);
      entry.tail = takeLineRemainder(flowing);
      return entry;
    });
    const rest = take(value.bracket ?? value.closing?.[0] ?? matchEnd(value.trailer, cursor));
    const close = take(commas ? cursor + 1 : (value.closing?.[1] ?? cursor));
    const group = { kind: value.kind, open, note, entries, rest, close, commas, trailingComma };
    const indent = value.indent === undefined ? indentOf(entries) : (value.indent ?? undefined);
    const [first, second] = entries;
    if (!first || !hugs || value.flowing || first.lead.trim()) return printed({ ...group, indent });

    const hug = first.lead;
    const column = () => ' '.repeat(firstStart - source.lastIndexOf('\n', firstStart) - 1);
    const lined = commas ? indent : (indent ?? column());
    first.lead = lined !== undefined ? `\n${lined}` : second && !second.lead.trim() ? second.lead : ' ';
    return printed({ ...group, hug, indent: lined });
  }

  const root = build(outline);
  const remainder = source.slice(cursor);
  return {
    root: root.kind === 'scalar' ? { ...root, text: root.text + remainder } : endedWith(root, remainder),
    repeats,
  };
}

function endedWith(root: Group, remainder: string): Group {
  return {
    ...root,
    text: root.text + remainder,
    ...(root.commas ? { close: root.close + remainder } : { rest: root.rest + remainder }),
  };
}

function indentOf(entries: Entry[]): string | undefined {
  const lead = entries.find((entry) => entry.lead.includes('\n'))?.lead;
  return lead?.slice(lead.lastIndexOf('\n') + 1).match(/^[ \t]*/)?.[0];
}
