import { resolve } from 'node:path';
import type { Recipe } from '../catalog/recipe.js';
import { UsageError } from '../errors.js';
import type { Disk } from '../plan/disk.js';
import type { Entry } from '../tree/tree.js';
import { type Base, parseBase } from './base-file.js';
import { type Merge, readMerged } from './branches/read-merged.js';
import { BASE, findUpwards, LOCAL, RECIPE } from './layout.js';
import { readDisk } from './real-disk.js';
import { settleAfterCrash } from './workspace.js';

/** What a folder has stored. One that formwork has never changed has no recipe. */
export interface Project {
  root: string;
  recipe?: Recipe;
  /** A layer is absent if its base is lost. */
  base: Base;
  /** What is wrong with the base, if it is missing or damaged. */
  baseProblem?: string;
  /** The recipe's text as it was when the base was rendered, where the base has it. */
  rendered?: string;
  merge?: Merge;
  /** The two files as they were read. A change goes ahead only if they are still the same. */
  stored: { recipe?: Entry; base?: Entry };
  disk: Disk;
}

export function openProject(root: string, notify: (message: string) => void): Project {
  for (const message of settleAfterCrash(root).messages) notify(message);
  return readProject(root);
}

/** Reads what is stored, and leaves alone what a crash left. */
export function readProject(root: string): Project {
  const disk = readDisk(root);
  const stored = { recipe: disk.at(RECIPE), base: disk.at(BASE) };
  if (stored.recipe?.kind !== 'file') return { root, base: new Map(), stored, disk };
  const parsed = stored.base?.kind === 'file' ? parseBase(stored.base.bytes) : undefined;
  const whole = parsed && 'base' in parsed ? parsed : undefined;
  const { recipe, merge } = readMerged(stored.recipe.bytes, whole, disk);
  if (whole) return { root, recipe, base: whole.base, rendered: whole.recipes[0], merge, stored, disk };
  const baseProblem =
    parsed && 'damagedAt' in parsed ? `${BASE} is damaged at line ${parsed.damagedAt}` : `${BASE} is missing`;
  return { root, recipe, base: new Map(), baseProblem, stored, disk };
}

/** The folder of the project that `start` lies in, or of one that a crash left half made. */
export function findRoot(start: string): string | undefined {
  const root = findUpwards(start, [RECIPE, LOCAL]);
  // The earliest and the latest crash leave only an empty `.formwork`.
  if (root !== start) settleAfterCrash(start);
  return root;
}

/** A crash can leave a project without its recipe, or a recipe without its project, so this recovers first. */
export function isInProject(start: string, notify: (message: string) => void): boolean {
  const root = findRoot(start);
  for (const message of root === undefined ? [] : settleAfterCrash(root).messages) notify(message);
  return findUpwards(start, [RECIPE]) !== undefined;
}

/** The project that a folder lies in. */
export function findProject(start: string, notify: (message: string) => void): Project | undefined {
  const root = findRoot(resolve(start));
  const project = root === undefined ? undefined : openProject(root, notify);
  return project?.recipe ? project : undefined;
}

export function requireProject(start: string, notify: (message: string) => void): Project & { recipe: Recipe } {
  const project = findProject(start, notify);
  if (project?.recipe) return { ...project, recipe: project.recipe };
  throw new UsageError(`There is no formwork project in ${start} or above it.`, {
    hint: 'Start one with `formwork create`, or record an existing folder with `formwork adopt`.',
  });
}
