import { TemplateError, UsageError } from '../errors.js';
import { limits } from '../limits.js';
import type { MadeEdit } from '../plan/outside-edits.js';
import { type DataMap, isDataMap } from '../tree/data.js';
import type { Edit } from '../tree/edit.js';
import { comparePaths, pathProblem } from '../tree/paths.js';
import { decodeText } from '../tree/text.js';
import type { Origin, Tree, TreeEntry } from '../tree/tree.js';
import { withBothSides } from './branches/markers.js';
import { BASE, FORMAT, UPGRADE_HINT } from './layout.js';
import { loadEntry, storeEntry } from './stored-entry.js';

/** What one layer rendered last time. */
export interface LayerBase {
  tree: Tree;
  edits: MadeEdit[];
}

/** By layer id. */
export type Base = Map<string, LayerBase>;

/** All that the file holds. */
export interface StoredBase {
  base: Base;
  /** The text of the recipe that was rendered; after a git merge, that of each side. */
  recipes: string[];
  /** By layer, the paths that have several lines. `base` has the first. */
  rivals: Map<string, Map<string, TreeEntry[]>>;
  /** Git has put the lines of several sides in it, and `marked` if with conflict markers. */
  joined: boolean;
  marked: boolean;
}

export function formatBase(base: Base, earlier?: Base, recipe?: string): Buffer {
  const lines: [path: string, line: string][] = [];
  for (const [layer, { tree, edits }] of base) {
    const old = earlier?.get(layer)?.tree;
    for (const [path, entry] of tree) {
      const { mode, sha256, target, content } = storeEntry(entry, old?.get(path));
      const blocks = entry.blocks.length > 0 ? entry.blocks : undefined;
      const slotLines = entry.slotLines?.length ? entry.slotLines : undefined;
      const policy = entry.policy === 'merge' ? undefined : entry.policy;
      lines.push([
        path,
        JSON.stringify({ path, layer, mode, sha256, target, blocks, policy, slotLines, had: entry.had, content }),
      ]);
    }
    for (const { path, block, edit, receipt, created } of edits) {
      lines.push([path, JSON.stringify({ path, layer, block, edit, receipt, created: created || undefined })]);
    }
  }
  if (lines.reduce((size, [, line]) => size + line.length + 1, 0) > limits.baseBytes) {
    throw new TemplateError(`The record of these files would be larger than ${limits.baseBytes / 2 ** 20} MiB.`, {
      hint: 'Nothing was written. Leave some of them out with --skip.',
    });
  }
  lines.sort(([a], [b]) => comparePaths(a, b));
  const header = JSON.stringify({ format: FORMAT, layers: [...base.keys()], recipe });
  return Buffer.from(`${[header, ...lines.map(([, line]) => line)].join('\n')}\n`);
}

/** Gives the base, or where it is damaged. After a git merge the file has the lines of every side, in any order. */
export function parseBase(bytes: Uint8Array): StoredBase | { damagedAt: number } {
  const saved = decodeText(bytes)?.text ?? '';
  const text = withBothSides(saved);
  const lines = text
    .split('\n')
    .flatMap((line, index) => (line.trim() ? { at: index + 1, data: parseLine(line) } : []));
  const headers = lines.filter(({ data }, index) => index === 0 || data?.format !== undefined);
  const marked = text !== saved;
  const stored: StoredBase = { base: new Map(), recipes: [], rivals: new Map(), joined: headers.length > 1, marked };
  for (const { at, data: header } of headers) {
    if (typeof header?.format === 'number' && header.format > FORMAT) {
      const message = `This base is in format ${header.format}, and this formwork reads ${FORMAT}.`;
      throw new UsageError(message, { where: { file: BASE, line: at }, hint: UPGRADE_HINT });
    }
    if (header?.format !== FORMAT || !isTextList(header.layers)) return { damagedAt: at };
    for (const id of header.layers) stored.base.set(id, { tree: new Map(), edits: [] });
    if (typeof header.recipe === 'string') stored.recipes.push(header.recipe);
  }
  stored.joined ||= marked;
  const damaged = lines.find((line) => !headers.includes(line) && !addLine(stored, line.data));
  return damaged || lines.length === 0 ? { damagedAt: damaged?.at ?? 1 } : stored;
}

function addLine(stored: StoredBase, line: DataMap | undefined): boolean {
  const id = line?.layer;
  const layer = typeof id === 'string' ? stored.base.get(id) : undefined;
  const path = line?.path;
  if (!line || !layer || typeof id !== 'string' || typeof path !== 'string' || pathProblem(path)) return false;
  const { block, edit, receipt = null, blocks = [], policy, slotLines, had } = line;
  if (edit !== undefined) {
    if (!isEdit(edit) || typeof block !== 'string') return false;
    layer.edits.push({ path, block, edit, receipt, created: line.created === true });
    return true;
  }
  const entry = loadEntry(line);
  if (!entry || !isTextList(blocks)) return false;
  const origin: Origin = { blocks };
  if (policy === 'once' || policy === 'owned') origin.policy = policy;
  if (isTextList(slotLines)) origin.slotLines = slotLines;
  if (isTextList(had)) origin.had = had;
  // Assigned and not spread, which would inflate the file.
  const [first, next] = [layer.tree.get(path), Object.assign(entry, origin)];
  if (first) {
    const rivals = stored.rivals.get(id) ?? new Map<string, TreeEntry[]>();
    stored.rivals.set(id, rivals.set(path, [...(rivals.get(path) ?? [first]), next]));
    stored.joined = true;
  } else layer.tree.set(path, next);
  return true;
}

function parseLine(line: string): DataMap | undefined {
  try {
    const value: unknown = JSON.parse(line);
    return isDataMap(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

function isTextList(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((element) => typeof element === 'string');
}

/** A stored edit is only ever compared with a rendered one, so its kind is all that needs checking. */
function isEdit(value: unknown): value is Edit {
  return isDataMap(value) && typeof value.kind === 'string';
}
