import type { Catalog, Input, Interview, Rendering } from '../../catalog/catalog.js';
import { takenBy } from '../../catalog/path-rules.js';
import { parseRef } from '../../catalog/picks.js';
import type { Frozen, Layer } from '../../catalog/recipe.js';
import { placeholderFor } from '../../catalog/secret.js';
import type { LayerBase } from '../../project/base-file.js';
import type { Project } from '../../project/project.js';
import { fileIn } from '../../project/real-disk.js';
import type { LookUp } from '../../tasks/lookups.js';
import type { Opening } from '../request.js';

/** A layer before this run, as the catalog that is now loaded reads it. */
export interface Recorded {
  layer: Layer;
  /** Default blocks that the project already does without. */
  declined: string[];
  /** The picks that the catalog still has. */
  blocks: string[];
  interview: Interview;
  /** The refs that were active, glue and needed blocks included. */
  active: string[];
  held?: Held;
  /** Tells the files that the template now leaves to the owner. */
  isDisowned(path: string): boolean;
}

/** For a run that stays at the recorded version: the base, and what the same choices give with the template as it is now. */
export interface Held {
  base: LayerBase;
  rendering: Rendering;
}

/** `add` and `remove` stay at the recorded version, whatever has become of the source. */
export function keepsVersion({ operation, layer }: Pick<Opening, 'operation' | 'layer'>): boolean {
  return layer !== undefined && (operation === 'add' || operation === 'remove');
}

/** With `lookUp`, the layer is held at its version. */
export function recordedIn(project: Project, layer: Layer, catalog: Catalog, lookUp?: LookUp): Recorded | undefined {
  const { recipe, root } = project;
  if (!recipe) return undefined;
  const input = recordedInput(catalog, recipe, layer, root);
  const interview = catalog.interview(input);
  const active = interview.selection.active.map(({ ref }) => ref);
  let disowned: Recorded['isDisowned'] | undefined;
  const isDisowned = (path: string) => {
    disowned ??= catalog.disowned?.(input);
    return disowned?.(path) ?? false;
  };
  const recorded = { layer, declined: input.without, blocks: input.blocks, interview, active, isDisowned };
  const base = project.base.get(layer.id);
  if (!base || !lookUp) return recorded;
  try {
    const rendering = catalog.render({ ...input, lookUp: (lookup) => lookUp(lookup, root) });
    return { ...recorded, held: { base, rendering: takenBy(layer, rendering) } };
  } catch {
    // The recorded choices may be what no longer renders, and this run the way out.
    return recorded;
  }
}

/** What a layer's recipe means for a catalog. Default blocks that the project does not have stay out. */
export function recordedInput(catalog: Catalog, { name, date, user, seed }: Frozen, layer: Layer, root: string): Input {
  const secrets = Object.fromEntries(layer.secrets.map((key) => [key, placeholderFor(key)]));
  const input: Input = {
    blocks: layer.blocks.filter((ref) => catalog.blocks.some(({ id }) => id === parseRef(ref).id)),
    without: [],
    answers: { ...layer.answers, ...secrets },
    frozen: { name, date, user, seed },
    exclude: layer.exclude,
    skipIfExists: layer.skipIfExists,
    answersFile: layer.answersFile,
    origin: layer,
    run: { root, operation: 'update', fromVersion: layer.version },
    readFile: (path) => fileIn(root, path),
  };
  const required = new Set(catalog.groups.flatMap(({ id, choose }) => (choose === 'one' ? id : [])));
  const optional = catalog.blocks.filter((block) => block.default && !required.has(block.group ?? ''));
  const absent = optional.map(({ id }) => id).filter((id) => !input.blocks.includes(id));
  if (absent.length === 0) return input;
  // One that is not on offer was never declined, and comes with the block that makes it so.
  const { unavailable } = catalog.interview({ ...input, without: absent }).selection;
  return { ...input, without: absent.filter((id) => !unavailable.has(id)) };
}
