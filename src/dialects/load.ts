import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Catalog } from '../catalog/catalog.js';
import { TemplateError } from '../errors.js';
import { dialectOf } from './signs.js';

export interface LoadOptions {
  /** Gives the folder of a catalog that the one in `fromFolder` includes. */
  include(request: { from: string; ref?: string; directory?: string }, fromFolder: string): Promise<string>;
  builtIn?: boolean;
}

/** Loads a template, and only the code of its own dialect. */
export async function loadCatalog(folder: string, options: LoadOptions): Promise<Catalog> {
  switch (dialectOf(folder)) {
    case 'native':
      return (await import('./native/load.js')).loadNative(folder, options);
    case 'cookiecutter':
      return (await import('./cookiecutter/load.js')).loadCookiecutter(folder);
    case 'copier':
      return loadCopierOrTwin(folder);
    default:
      throw new TemplateError(
        'This is not a template: it has no formwork.yaml, files/, cookiecutter.json or copier.yml.',
        {
          where: { file: folder },
          hint: 'If the template is in a subfolder, name it with --directory. `formwork template init` starts a new one.',
        },
      );
  }
}

/** Some templates serve both tools, and reach their Cookiecutter files from Copier through a Python extension. */
async function loadCopierOrTwin(folder: string): Promise<Catalog> {
  const { loadCopier, needsMoreThanCopier } = await import('./copier/load.js');
  const isTwin = existsSync(join(folder, 'cookiecutter.json')) && needsMoreThanCopier(folder);
  return isTwin ? (await import('./cookiecutter/load.js')).loadCookiecutter(folder) : loadCopier(folder);
}
