import type { Block, Catalog } from '../../catalog/catalog.js';
import type { Place } from '../../errors.js';
import type { TextForm } from '../../tree/text.js';
import type { Entry } from '../../tree/tree.js';
import type { Node } from './handlebars/syntax.js';
import type { Template } from './handlebars/template.js';
import type { BlockManifest, CatalogManifest } from './manifest.js';

/** The way to a key in a manifest. */
export type KeyPath = readonly PropertyKey[];

export interface SourceFile {
  /** Below `files/`, as it is named there. */
  path: string;
  /** For messages. */
  file: string;
  entry: Entry;
  /** Of a `.hbs` file, once it has been rendered. */
  content?: { template: Template; form: TextForm };
}

/** A block, or what a catalog holds outside its blocks. */
export interface Part {
  /** The block's id; empty for a catalog's own part. */
  id: string;
  /** The real folder of the catalog that it belongs to. */
  catalog: string;
  keys: BlockManifest & Pick<CatalogManifest, 'renames'>;
  placeOf(path: KeyPath): Place;
  files: SourceFile[];
  /** Its own, and behind them those of its catalog and of the included ones. */
  partials: Map<string, Template>;
  /** The templates in its manifest and its paths, by their text. */
  parsed: Map<string, Node[]>;
}

export interface Script {
  file: string;
  text: string;
}

/** A catalog with all that it includes, read and checked. */
export interface Model extends Pick<Catalog, 'name' | 'version' | 'description' | 'groups' | 'presets'> {
  /** The catalogs' own parts, an included one before the one that includes it. */
  roots: Part[];
  /** By id, in display order. */
  parts: Map<string, Part>;
  blocks: Block[];
  /** Each `formwork.js`, in the order of `roots`. */
  scripts: Script[];
}

export function allParts(model: Model): Part[] {
  return [...model.roots, ...model.parts.values()];
}

/** The options and computed values that a part declares. */
export function declaredBy({ keys }: Part): string[] {
  return [...Object.keys(keys.options ?? {}), ...Object.keys(keys.computed ?? {})];
}

export function labelOf(ref: string): string {
  return ref ? `the block "${ref}"` : 'the catalog itself';
}
