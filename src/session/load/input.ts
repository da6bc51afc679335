import { basename } from 'node:path';
import type { Catalog, Input } from '../../catalog/catalog.js';
import type { Recipe } from '../../catalog/recipe.js';
import { fileIn } from '../../project/real-disk.js';
import type { LookUp } from '../../tasks/lookups.js';
import type { DataMap } from '../../tree/data.js';
import type { Context } from '../context.js';
import type { Opening } from '../request.js';
import type { Choices } from '../session.js';
import { freeze } from './freeze.js';
import { originOf } from './origin.js';
import { pathRules } from './path-rules.js';
import type { Template } from './template.js';

interface Surroundings {
  template: Template;
  recipe?: Recipe;
  rootOf(choices: Choices): string;
  lookUp: LookUp;
}

/** Makes the function that adds to some choices all else that a template may read. */
export async function inputMaker(
  context: Pick<Context, 'cwd' | 'saved'>,
  opening: Opening,
  { template, recipe, rootOf, lookUp }: Surroundings,
): Promise<(choices: Choices) => Input> {
  const { operation, request, layer } = opening;
  const { date, user, seed } = recipe ?? freeze(context);
  const saved = { ...(await dialectDefaults(template.catalog)), ...context.saved };
  const rules = pathRules(opening);
  return (choices) => {
    const root = rootOf(choices);
    return {
      ...rules,
      blocks: choices.blocks,
      without: choices.without,
      answers: choices.answers,
      flagged: Object.keys(request.answers ?? {}),
      saved,
      frozen: { name: recipe?.name ?? (choices.directory ? basename(root) : ''), date, user, seed },
      origin: originOf(template, root, opening),
      run: { root, operation: layer || operation === 'adopt' ? operation : 'create', fromVersion: layer?.version },
      lookUp: (lookup) => lookUp(lookup, root),
      readFile: (path) => fileIn(root, path),
    };
  };
}

async function dialectDefaults({ dialect }: Catalog): Promise<DataMap> {
  if (dialect === 'copier') return (await import('../../dialects/copier/user-settings.js')).copierDefaults();
  return dialect === 'cookiecutter'
    ? (await import('../../dialects/cookiecutter/user-config.js')).cookiecutterDefaults()
    : {};
}
