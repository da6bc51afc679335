import type { Recipe } from '../../catalog/recipe.js';
import { type Data, type DataMap, isDataMap } from '../../tree/data.js';
import { recipeData } from '../recipe-file.js';

/** The smallest part of a recipe that one branch can decide without the other. */
export interface Fact {
  /** The same on every branch. */
  id: string;
  /** A layer or an element of a list is there or not. A value, and a layer's version, can also change. */
  kind: 'layer' | 'member' | 'value' | 'version';
  layer?: string;
  /** The keys that lead to it, from its layer or from the top. */
  keys: string[];
  value: Data;
  /** Where it stands in the file. */
  paths: (string | number)[][];
}

/** These name one version of one template, and mean nothing apart. */
const VERSION = ['source', 'directory', 'ref', 'follow', 'commit', 'version', 'includes'];

export function factsOf(recipe: Recipe): Fact[] {
  const { layers, ...top } = recipeData(recipe);
  const facts: Fact[] = [];
  const add = (kind: Fact['kind'], layer: string | undefined, keys: string[], value: Data, paths: Fact['paths']) =>
    facts.push({ id: JSON.stringify([layer, keys, kind === 'member' && value]), kind, layer, keys, value, paths });

  function split(data: DataMap, layer: string | undefined, at: (string | number)[]): void {
    for (const [key, value] of Object.entries(data)) {
      if (Array.isArray(value)) {
        for (const [index, member] of value.entries()) add('member', layer, [key], member, [[...at, key, index]]);
      } else if (isDataMap(value)) {
        for (const [name, each] of Object.entries(value)) add('value', layer, [key, name], each, [[...at, key, name]]);
      } else add('value', layer, [key], value, [[...at, key]]);
    }
  }

  split(top, undefined, []);
  // A digest is no decision, and neither branch's fits what the two give together.
  for (const [index, { id, digest: _, ...layer }] of (layers as DataMap[]).entries()) {
    const at = ['layers', index];
    const part = (wanted: boolean) =>
      Object.fromEntries(Object.entries(layer).filter(([key]) => VERSION.includes(key) === wanted));
    const paths = Object.keys(part(true)).map((key) => [...at, key]);
    add('layer', String(id), [], String(id), [[...at, 'id']]);
    add('version', String(id), ['version'], part(true), paths);
    split(part(false), String(id), at);
  }
  return facts;
}

/** The data of the recipe that has these facts. Those of a layer that is not among them are left out. */
export function dataOf(facts: Fact[]): DataMap {
  const layers = new Map<string | undefined, DataMap>();
  for (const { kind, layer, value } of facts) if (kind === 'layer') layers.set(layer, { id: value });
  const top: DataMap = { layers: [...layers.values()] };
  for (const { kind, layer, keys, value } of facts) {
    const holder = layer === undefined ? top : layers.get(layer);
    const [key, name] = keys;
    if (!holder || key === undefined) continue;
    if (kind === 'version') Object.assign(holder, value);
    else if (kind === 'member') holder[key] = [...((holder[key] ?? []) as Data[]), value];
    else holder[key] = name === undefined ? value : { ...(holder[key] as DataMap), [name]: value };
  }
  return top;
}

/** In a word: `page:help`, `port`. */
export function nameOf({ kind, keys, value }: Fact): string {
  return (kind === 'member' || kind === 'layer') && typeof value === 'string' ? value : (keys.at(-1) ?? '');
}
