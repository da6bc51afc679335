import { TemplateError, UsageError } from '../errors.js';
import { limits } from '../limits.js';
import type { MadeEdit } from '../plan/outside-edits.js';
import { type DataMap, isDataMap } from '../tree/data.js';
import type { Edit } from '../tree/edit.js';
import { comparePaths, pathProblem } from '../tree/paths.js';
import { decodeText } from '../tree/text.js';
import type { Origin, Tree } from '../tree/tree.js';
import { BASE, FORMAT, UPGRADE_HINT } from './layout.js';
import { loadEntry, storeEntry } from './stored-entry.js';

/** What one layer rendered last time. */
export interface LayerBase {
  tree: Tree;
  edits: MadeEdit[];
}

/** By layer id. */
export type Base = Map<string, LayerBase>;

export function formatBase(base: Base, earlier?: Base): Buffer {
  const lines: [path: string, line: string][] = [];
  for (const [layer, { tree, edits }] of base) {
    const old = earlier?.get(layer)?.tree;
    for (const [path, entry] of tree) {
      const { mode, sha256, target, content } = storeEntry(entry, old?.get(path));
      const blocks = entry.blocks.length > 0 ? entry.blocks : undefined;
      const slotLines = entry.slotLines?.length ? entry.slotLines : undefined;
      const policy = entry.policy === 'merge' ? undefined : entry.policy;
      lines.push([path, JSON.stringify({ path, layer, mode, sha256, target, blocks, policy, slotLines, content })]);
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
  const header = JSON.stringify({ format: FORMAT, layers: [...base.keys()] });
  return Buffer.from(`${[header, ...lines.map(([, line]) => line)].join('\n')}\n`);
}

/** Gives the base, or where it is damaged. */
export function parseBase(bytes: Uint8Array): { base: Base } | { damagedAt: number } {
  const lines = decodeText(bytes)?.text.split('\n') ?? [];
  const first = Math.max(
    0,
    lines.findIndex((line) => line.trim() !== ''),
  );
  const header = parseLine(lines[first] ?? '');
  if (typeof header?.format === 'number' && header.format > FORMAT) {
    const message = `This base is in format ${header.format}, and this formwork reads ${FORMAT}.`;
    throw new UsageError(message, { where: { file: BASE, line: first + 1 }, hint: UPGRADE_HINT });
  }
  if (header?.format !== FORMAT || !isTextList(header.layers)) return { damagedAt: first + 1 };
  const base: Base = new Map(header.layers.map((id) => [id, { tree: new Map(), edits: [] }]));
  for (let index = first + 1; index < lines.length; index++) {
    const line = lines[index]?.trim();
    if (line && !addLine(base, parseLine(line))) return { damagedAt: index + 1 };
  }
  return { base };
}

function addLine(base: Base, line: DataMap | undefined): boolean {
  const layer = typeof line?.layer === 'string' ? base.get(line.layer) : undefined;
  const path = line?.path;
  if (!line || !layer || typeof path !== 'string' || pathProblem(path)) return false;
  const { block, edit, receipt = null, blocks = [], policy, slotLines } = line;
  if (edit !== undefined) {
    if (!isEdit(edit) || typeof block !== 'string') return false;
    layer.edits.push({ path, block, edit, receipt, created: line.created === true });
    return true;
  }
  const entry = loadEntry(line);
  if (!entry || layer.tree.has(path) || !isTextList(blocks)) return false;
  const origin: Origin = { blocks };
  if (policy === 'once' || policy === 'owned') origin.policy = policy;
  if (isTextList(slotLines)) origin.slotLines = slotLines;
  // Assigned and not spread, which would inflate the file.
  layer.tree.set(path, Object.assign(entry, origin));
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
