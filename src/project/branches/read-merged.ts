import type { Recipe } from '../../catalog/recipe.js';
import type { Disk } from '../../plan/disk.js';
import { isUntouched } from '../../plan/reconcile-file.js';
import { readUserText } from '../../tree/user-text.js';
import type { StoredBase } from '../base-file.js';
import { RECIPE } from '../layout.js';
import { parseRecipe, tryRecipe } from '../recipe-file.js';
import { isDecided } from './decisions.js';
import { type Fact, nameOf } from './facts.js';
import { joinRecipes } from './join-recipes.js';
import { withBothSides } from './markers.js';

/** What is known of a git merge whose records no command has written anew. */
export interface Merge {
  /** The entries of each path that several sides rendered, by layer. */
  rivals: StoredBase['rivals'];
  /** The blocks and layers that the recipe's text lists, and that are not part of the merge. */
  leftOut: { layer?: string; name: string }[];
}

/** The recipe as it stands, or as a merge of branches means it. */
export function readMerged(
  bytes: Uint8Array,
  stored: StoredBase | undefined,
  disk: Disk,
): { recipe: Recipe; merge?: Merge } {
  if (!stored?.joined) return { recipe: parseRecipe(bytes) };
  const { rivals, marked } = stored;
  const recipes = stored.recipes.filter(tryRecipe);
  const saved = readUserText(bytes, RECIPE);
  const text = withBothSides(saved);
  // Where the base has markers, git did not join lines: a recipe without any was merged exactly, or settled by hand.
  if (recipes.length < 2 || (marked && text === saved))
    return { recipe: parseRecipe(bytes), merge: { rivals, leftOut: [] } };

  // A decision's file may not have been committed. Removing a block leaves none of its files untouched.
  const hasFiles = ({ kind, layer = '', keys, value }: Fact) =>
    [...(stored.base.get(layer)?.tree ?? [])].some(([path, entry]) => {
      const own = kind === 'layer' || (keys[0] === 'blocks' && entry.blocks.join() === value);
      const shared =
        rivals.get(layer)?.has(path) || [...stored.base].some(([id, { tree }]) => id !== layer && tree.has(path));
      const mine = own && !shared && entry.kind === 'file' && disk.at(path);
      return mine && isUntouched(entry, mine);
    });
  const { recipe, leftOut } = joinRecipes(text, recipes, (fact) => isDecided(fact, disk) || hasFiles(fact));
  const named = leftOut.filter(({ kind, keys }) => kind === 'layer' || keys[0] === 'blocks');
  return { recipe, merge: { rivals, leftOut: named.map((fact) => ({ layer: fact.layer, name: nameOf(fact) })) } };
}

export function mergeNotice({ leftOut }: Merge): string {
  const names = leftOut.map(({ name }) => name).join(', ');
  const without = names && ` Left out, as removed on one side or not picked: ${names}.`;
  return `Git has joined the records of several branches.${without} The next \`formwork update\` writes them as one.`;
}
