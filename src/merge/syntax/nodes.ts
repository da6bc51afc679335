import { type Data, type DataMap, isDataMap, own } from '../../tree/data.js';

/**
 * A structured file as a tree that holds every character of it, in the same shape for all formats.
 * A line break belongs to what follows it, so the root's text is the file's with one more `\n` in front.
 */
export type Node = Scalar | Group;

export interface Scalar {
  kind: 'scalar';
  /** With the space between it and its key. */
  text: string;
  data: Data;
  /** Equal for two spellings of one value, such as `'a'` and `"a"`, but not for `3.1` and `3.10`. */
  meaning: string;
  /** Its further lines move when its key's indentation does. */
  indented?: boolean;
  /** A program wrote it and will write it again, so it never clashes. */
  generated?: boolean;
}

export interface Group {
  kind: 'map' | 'list';
  text: string;
  /** Up to and with the opening bracket. */
  open: string;
  /** The remainder of the opening line, if the entries start below it. */
  note: string;
  /** The space before a first entry that starts on the opening line. It stands in for that entry's lead. */
  hug?: string;
  entries: Entry[];
  /** Comments and space after the last entry. */
  rest: string;
  close: string;
  /** Entries stand between brackets and are parted by commas, not by lines. */
  commas: boolean;
  trailingComma: boolean;
  /** Of the entries; `undefined` where none starts a line. */
  indent?: string;
}

export interface Entry {
  /** The key: empty in a list, and of several parts for TOML's dotted keys and headers. */
  path: string[];
  /** Space and comments before the entry. */
  lead: string;
  /** The key with its separator, a list's dash, or a section's header. */
  head: string;
  value: Node;
  /** What stands between the value and its comma. */
  pad: string;
  /** The remainder of the last line: space and a comment. */
  tail: string;
  /** A section takes in the plain entries below it, so it must follow those of its own group. */
  section?: boolean;
  identity?: Identity;
}

/** What an item of a list goes by, where its format says so: an element, a document, a cell. */
export interface Identity {
  /** Only items of one kind can be versions of each other. */
  kind: string;
  name?: string;
  /** An item with another name is another item, however alike the two are. */
  firm?: boolean;
}

/** The group with its `text` made from its parts. */
export function printed(group: Omit<Group, 'text'>): Group {
  let text = group.open + group.note;
  let lineEnds = group.note.trim() !== '';
  const add = (lead: string) => {
    text += lineEnds && group.commas && !lead.startsWith('\n') ? `\n${group.indent ?? ''}${lead.trimStart()}` : lead;
  };
  for (const [index, entry] of group.entries.entries()) {
    add(index === 0 && group.hug !== undefined && !entry.lead.trim() ? group.hug : entry.lead);
    text += entry.head + entry.value.text;
    if (group.commas && (group.trailingComma || index < group.entries.length - 1)) text += `${entry.pad},`;
    else if (entry.pad.trim()) text += entry.pad;
    text += entry.tail;
    lineEnds = entry.tail.trim() !== '';
  }
  add(group.rest);
  return { ...group, text: text + group.close };
}

/** The group with other entries in it, or without those for which `change` gives none. */
export function withEntries(group: Group, change: (entry: Entry) => Entry | undefined): Group {
  const entries = group.entries.flatMap((entry) => change(entry) ?? []);
  const isSame = entries.length === group.entries.length && entries.every((each, at) => each === group.entries[at]);
  return isSame ? group : printed({ ...group, entries });
}

export function withValue(entry: Entry, value: Node): Entry {
  return value === entry.value ? entry : { ...entry, value };
}

/** An entry whose text is final. Its inner structure shows once the file is read again. */
export function rawEntry(lead: string, text: string, section = false): Entry {
  return { path: [], lead, head: '', value: rawValue(text), pad: '', tail: '', section };
}

export function rawValue(text: string): Scalar {
  return { kind: 'scalar', text, data: null, meaning: text };
}

const meanings = new WeakMap<Group, string>();

/** A text that is equal for nodes with equal data, whatever their comments, layout and order of keys. */
export function meaningOf(node: Node): string {
  if (node.kind === 'scalar') return node.meaning;
  let meaning = meanings.get(node);
  if (meaning === undefined) {
    meaning =
      node.kind === 'list'
        ? `[${node.entries.map((entry) => entry.path + meaningOf(entry.value)).join()}]`
        : `{${node.entries.map((entry) => JSON.stringify(entry.path) + meaningOf(entry.value)).sort()}}`;
    meanings.set(node, meaning);
  }
  return meaning;
}

export function dataOf(node: Node): Data {
  if (node.kind === 'scalar') return node.data;
  if (node.kind === 'list') return node.entries.map((entry) => dataOf(entry.value));
  const map: DataMap = Object.create(null);
  for (const { path, value } of node.entries) {
    put(
      map,
      path[0] ?? '',
      path.slice(1).reduceRight((inner: Data, key) => ({ [key]: inner }), dataOf(value)),
    );
  }
  return map;
}

/** The parts of a table that is written in several places add up; otherwise the last value counts. */
function put(map: DataMap, key: string, value: Data): void {
  const present = own(map, key);
  if (isDataMap(present) && isDataMap(value)) {
    const joined: DataMap = Object.getPrototypeOf(present) ? Object.assign(Object.create(null), present) : present;
    for (const [inner, each] of Object.entries(value)) put(joined, inner, each);
    map[key] = joined;
  } else {
    map[key] = Array.isArray(present) && Array.isArray(value) ? [...present, ...value] : value;
  }
}

/** The comments in a lead or a rest, each with the space before it, and the space after the last. */
export function splitLead(lead: string): { comments: string[]; space: string } {
  const filled = lead.trimEnd();
  if (!filled) return { comments: [], space: lead };
  const lineEnd = lead.indexOf('\n', filled.length);
  const end = lineEnd === -1 ? filled.length : lineEnd;
  return {
    comments:
      lead
        .slice(0, end)
        .match(/\s*\S[^\n]*/g)
        ?.reduce(joinBlocks, []) ?? [],
    space: lead.slice(end),
  };
}

const BLOCK_ENDS: Record<string, string> = { '/*': '*/', '<!--': '-->' };

/** A block comment of several lines is one comment. */
function joinBlocks(comments: string[], line: string): string[] {
  const last = comments.at(-1);
  const end = last && BLOCK_ENDS[/^\s*(\/\*|<!--)/.exec(last)?.[1] ?? ''];
  if (end && !last.includes(end)) comments[comments.length - 1] += line;
  else comments.push(line);
  return comments;
}

/** All comments within a node: those on lines of their own, with the space before them, and those that end a line. */
export function commentsIn(node: Node, found = { alone: [] as string[], beside: [] as string[] }) {
  if (node.kind === 'scalar') return found;
  if (node.note.trim()) found.beside.push(node.note.trim());
  for (const entry of node.entries) {
    for (const comment of splitLead(entry.lead).comments) found.alone.push(comment);
    commentsIn(entry.value, found);
    for (const comment of [entry.pad, entry.tail]) if (comment.trim()) found.beside.push(comment.trim());
  }
  for (const comment of splitLead(node.rest).comments) found.alone.push(comment);
  return found;
}
