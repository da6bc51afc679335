import type picomatch from 'picomatch';
import { isWithin, parentsOf } from '../tree/paths.js';
import type { Tree } from '../tree/tree.js';
import type { Disk } from './disk.js';
import { markObstacles } from './obstacles.js';
import { changesDisk, type PlannedFile } from './plan.js';
import { inOrder } from './reconcile.js';
import { KEPT } from './resolve.js';

/** Whether a path is among these files, folders and globs, or in a folder that is. */
export function keptBy(patterns: readonly string[] = []): (path: string) => boolean {
  // Brackets are common in file names, so a pattern without `*`, `?` or a list in braces stands for itself.
  const globs = patterns.filter((pattern) => /[*?]|\{.*,.*\}/.test(pattern));
  const matcher: typeof picomatch | undefined = globs.length > 0 ? require('picomatch') : undefined;
  const matches = matcher?.(globs, { dot: true, nonegate: true }) ?? (() => false);
  return (path) =>
    patterns.some((pattern) => isWithin(path, pattern)) || [path, ...parentsOf(path)].some((each) => matches(each));
}

interface Options {
  /** The new rendering. */
  tree: Tree;
  disk: Disk;
  /** What the user asks to have back comes, kept or not. */
  restore?: readonly string[];
  /** Blocks come or go, and may not work without their part in a file. */
  warns: boolean;
}

/** The plan, with nothing done to the files that are the owner's for good. */
export function withKeptLeftAlone(
  files: PlannedFile[],
  keep: readonly string[] = [],
  { tree, disk, restore = [], warns }: Options,
): PlannedFile[] {
  if (keep.length === 0) return files;
  const isKept = keptBy(keep);
  const planned = files.flatMap((file): PlannedFile[] => {
    const { path, from = path, blocks, before, movedFrom } = file;
    if (![path, from, movedFrom ?? path].some(isKept)) return [file];
    if (file.action === 'create' && restore.some((each) => isWithin(path, each))) return [file];
    const left = { path: from, blocks, before, after: before, movedFrom, action: 'keep', note: KEPT } as const;
    if (!changesDisk(file) && file.action !== 'conflict') return [before ? { ...file, warning: undefined } : left];
    if (from !== path && !isKept(path)) {
      const warning = `the template moved it to ${path}, which is written anew. Yours stays where it is.`;
      return [
        { ...left, warning },
        { path, blocks, action: 'create', after: tree.get(path) },
      ];
    }
    const warning = 'it is yours for good, so it misses what these blocks would change in it. They may need that.';
    return [warns ? { ...left, warning } : left];
  });
  // What stays after all may be in the way of a new file.
  return inOrder(markObstacles(planned, disk));
}
