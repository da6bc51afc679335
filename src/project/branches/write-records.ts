import { isDeepStrictEqual } from 'node:util';
import type { Recipe } from '../../catalog/recipe.js';
import { decodeText, encodeText, PLAIN_FORM, textOf } from '../../tree/text.js';
import { type Entry, FILE_MODE, sameContent } from '../../tree/tree.js';
import { readUserText } from '../../tree/user-text.js';
import { type Base, formatBase } from '../base-file.js';
import type { Change } from '../change.js';
import { BASE, RECIPE } from '../layout.js';
import type { Project } from '../project.js';
import { readDisk } from '../real-disk.js';
import { formatRecipe, recipeData, tryRecipe } from '../recipe-file.js';
import { withCommentsOf, withoutComments } from '../yaml/comments.js';
import { changesForGit } from './decisions.js';
import { withBothSides } from './markers.js';

export interface Records {
  recipe: Recipe;
  base: Base;
}

/** The changes to `.formwork/`. There are none if it says all this already, and no other file changes. */
export function recordChanges(project: Project, records: Records, filesChange: boolean): Change[] {
  const { stored, merge, rendered } = project;
  const says = (other?: Recipe) => other && isDeepStrictEqual(recipeData(other), recipeData(records.recipe));
  const saved = stored.recipe?.kind === 'file' ? stored.recipe.bytes : undefined;
  const earlier = saved && readUserText(saved, RECIPE);
  const baseWith = (recipe?: string) => file(formatBase(records.base, project.base, recipe));
  const before = (merge ? undefined : tryRecipe(rendered)) ?? project.recipe;

  // A recipe that says the same stays as its owner wrote it.
  const same = !merge && says(project.recipe) ? earlier : undefined;
  if (same && says(before) && !filesChange && sameText(baseWith(rendered), stored.base)) return [];
  const text =
    same ??
    (merge && earlier
      ? withCommentsOf(withBothSides(earlier), formatRecipe(records.recipe, rendered ?? ''))
      : formatRecipe(records.recipe, earlier));
  const { eol } = (saved && decodeText(saved))?.form ?? PLAIN_FORM;
  const base = baseWith(withoutComments(text));
  return [
    ...changesForGit(before, records.recipe, readDisk(project.root)),
    // Both are always steps, so that a run which recorded something else in the meantime is noticed.
    { path: BASE, before: stored.base, after: sameText(base, stored.base) ? stored.base : base },
    {
      path: RECIPE,
      before: stored.recipe,
      after: same ? stored.recipe : file(encodeText(text, { ...PLAIN_FORM, eol })),
    },
  ];
}

function file(bytes: Uint8Array): Entry {
  return { kind: 'file', bytes, mode: FILE_MODE };
}

/** Git may have checked the base out with other line ends. */
function sameText(fresh: Entry, stored: Entry | undefined): boolean {
  if (sameContent(fresh, stored)) return true;
  return stored?.kind === 'file' && stored.bytes.includes(0x0d) && textOf(stored)?.text === textOf(fresh)?.text;
}
