import { isDeepStrictEqual } from 'node:util';
import type { Recipe } from '../../catalog/recipe.js';
import { UsageError } from '../../errors.js';
import type { Change } from '../change.js';
import { RECIPE } from '../layout.js';
import type { Project } from '../project.js';
import { recipeData, tryRecipe } from '../recipe-file.js';
import { recordChanges } from './write-records.js';

/** The changes that record what the owner keeps, in a run that renders nothing. */
export function withKept(project: Project & { recipe: Recipe }, keep: string[]): Change[] {
  if (project.merge) {
    throw new UsageError('The recipe holds two branches that are not joined yet.', {
      hint: 'Run `formwork update` first.',
    });
  }
  const { recipe, base } = project;
  const changes = recordChanges(project, { recipe: { ...recipe, keep }, base }, false);
  // The base says which recipe it was rendered from. Edits that are still to be rendered must stay in sight.
  const rendered = tryRecipe(project.rendered);
  const isRendered = rendered && isDeepStrictEqual(recipeData(rendered), recipeData(recipe));
  return isRendered ? changes : changes.filter(({ path }) => path === RECIPE);
}
