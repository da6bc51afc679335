import type { Recipe } from '../catalog/recipe.js';
import { changesDisk, type PlannedFile } from '../plan/plan.js';
import { textOf } from '../tree/text.js';
import { type Entry, FILE_MODE, sameContent, textFile } from '../tree/tree.js';
import { type Base, formatBase } from './base-file.js';
import type { Change, Transaction } from './change.js';
import { BASE, OPEN_CONFLICTS, RECIPE } from './layout.js';
import { recordOpenConflicts } from './open-conflicts.js';
import type { Project } from './project.js';
import { readDisk } from './real-disk.js';
import { formatRecipe } from './recipe-file.js';

export interface Records {
  recipe: Recipe;
  base: Base;
}

/** What it takes to carry out a plan and to record it. No changes means that there is nothing to write. */
export function transactionFor(project: Project, files: PlannedFile[], records?: Records): Omit<Transaction, 'label'> {
  const changes = new Map<string, Change>();
  const add = (change: Change) => changes.set(change.path, { ...changes.get(change.path), ...change });
  for (const { path, from, before, after } of files.filter(changesDisk)) {
    const exactMode = before?.kind === 'file';
    if (from !== undefined) add({ path: from, before });
    add(from === undefined && before ? { path, before, after, exactMode } : { path, after, exactMode });
  }

  const disk = readDisk(project.root);
  const [before, after] = [disk.at(OPEN_CONFLICTS), recordOpenConflicts(disk, files)];
  if (!sameContent(before, after)) add({ path: OPEN_CONFLICTS, before, after });

  if (records) {
    const { stored } = project;
    const text = formatRecipe(records.recipe);
    // A recipe that says the same stays as its owner wrote it.
    const recipe = project.recipe && formatRecipe(project.recipe) === text ? stored.recipe : textFile(text);
    const fresh: Entry = { kind: 'file', bytes: formatBase(records.base, project.base), mode: FILE_MODE };
    const base = sameContent(fresh, stored.base) || sameText(fresh, stored.base) ? stored.base : fresh;
    if (changes.size > 0 || recipe !== stored.recipe || base !== stored.base) {
      // Both are always steps, so that a run which recorded something else in the meantime is noticed.
      add({ path: BASE, before: stored.base, after: base });
      add({ path: RECIPE, before: stored.recipe, after: recipe });
    }
  }

  const wanted = new Set(files.flatMap(({ path, after: entry }) => (entry?.kind === 'folder' ? path : [])));
  return { changes: [...changes.values()], prunes: (folder) => !wanted.has(folder) };
}

/** Git may have checked the base out with other line ends. */
function sameText(fresh: Entry, stored: Entry | undefined): boolean {
  return stored?.kind === 'file' && stored.bytes.includes(0x0d) && textOf(stored)?.text === textOf(fresh)?.text;
}
