import type { Catalog } from '../../catalog/catalog.js';
import { activate, catalogOf } from './catalog.js';
import { type IncludeResolver, loadModel } from './load-model.js';

export interface NativeOptions {
  /** Fetches a catalog that another includes, and gives its folder. */
  include: IncludeResolver;
  /** Its code runs without consent. */
  builtIn?: boolean;
}

/** Loads a catalog in formwork's own format. All is read now: the result never goes back to the disk. */
export async function loadNative(folder: string, { include, builtIn }: NativeOptions): Promise<Catalog> {
  const model = await loadModel(folder, include);
  return builtIn ? activate(model) : catalogOf(model);
}
