import { readDocument } from '../catalog/document.js';
import type { Layer, Pin, Recipe } from '../catalog/recipe.js';
import { readBoolean } from '../catalog/values.js';
import { type Place, UsageError } from '../errors.js';
import { type Data, type DataMap, isDataMap } from '../tree/data.js';
import { suggest } from '../tree/nearest.js';
import { FORMAT, RECIPE, UPGRADE_HINT } from './layout.js';
import { formatYaml, rewriteYaml } from './yaml/rewrite.js';

const HEADER = '# What this project was made from. After a change here, `formwork update` brings the files in line.\n';

interface Spot {
  path: (string | number)[];
  placeOf(path: Spot['path']): Place;
}
type Reader<T> = (value: Data | undefined, spot: Spot) => T;
type Fields<T> = { [Key in keyof Required<T>]: Reader<T[Key]> };

// These tables are the format: a row is all that a key needs to be read, written in this order, and merged.
const PIN: Fields<Pin> = { source: text, ref: optional, directory: optional, commit: text, version: optional };
const LAYER: Fields<Layer> = {
  id: text,
  source: text,
  directory: optional,
  ref: optional,
  follow: (value, spot) => readBoolean(value ?? false) ?? wrong(spot, 'true or false'),
  commit: optional,
  version: optional,
  digest: optional,
  includes: list(record(PIN)),
  blocks: list(text),
  answers: map,
  secrets: list(text),
  skip: list(text),
  exclude: optionalList,
  skipIfExists: optionalList,
  answersFile: optional,
};
const WHOLE: Fields<Recipe> = {
  name: text,
  date,
  user: record({ name: textOrEmpty, email: textOrEmpty }),
  seed: text,
  keep: (value, spot) => (value === undefined ? undefined : list(text)(value, spot)),
  layers: list(record(LAYER)),
};

/** With `earlier`, the text that is there now, its comments and its layout are kept. */
export function formatRecipe(recipe: Recipe, earlier?: string): string {
  const data = recipeData(recipe);
  return earlier === undefined ? HEADER + formatYaml(data) : rewriteYaml(earlier, data);
}

/** What the file says. Keys with nothing to say are left out. */
export function recipeData(recipe: Recipe): DataMap {
  const given = <T extends object>(fields: Fields<T>, values: T, always: string[]) => {
    const entries = Object.keys(fields).map((key) => [key, values[key as keyof T]] as const);
    const says = (value: unknown) => (value instanceof Object ? Object.keys(value).length > 0 : Boolean(value));
    return Object.fromEntries(entries.filter(([key, value]) => always.includes(key) || says(value)));
  };
  const layers = recipe.layers.map((layer) => given(LAYER, layer, ['blocks', 'answers']));
  return JSON.parse(JSON.stringify({ format: FORMAT, ...given(WHOLE, recipe, ['name', 'seed', 'layers']), layers }));
}

export function parseRecipe(bytes: Uint8Array, file = RECIPE): Recipe {
  const { data, placeOf } = readDocument(bytes, file);
  return readRecipe(data, placeOf);
}

/** For the copy in a base, which nothing depends on if it is damaged. */
export function tryRecipe(text: string | undefined): Recipe | undefined {
  try {
    return text === undefined ? undefined : parseRecipe(Buffer.from(text));
  } catch {
    return undefined;
  }
}

export function readRecipe(data: Data, placeOf: Spot['placeOf']): Recipe {
  const spot: Spot = { path: [], placeOf };
  const { format: written, ...rest } = map(data, spot);
  const format = Number(written);
  if (format > FORMAT) {
    const message = `This recipe is in format ${format}, and this formwork reads ${FORMAT}.`;
    refuse(below(spot, 'format'), message, UPGRADE_HINT);
  }
  if (format !== FORMAT) wrong(below(spot, 'format'), String(FORMAT));
  const recipe = record(WHOLE)(rest, spot);
  const { layers } = recipe;
  const twice = layers.findIndex((layer, index) => layers.findIndex(({ id }) => id === layer.id) < index);
  if (twice >= 0) refuse(below(spot, 'layers', twice, 'id'), 'Two layers have this id.');
  return recipe;
}

function record<T>(fields: Fields<T>): Reader<T> {
  const keys = Object.keys(fields);
  return (value, spot) => {
    const given = map(value, spot);
    const unknown = Object.keys(given).find((key) => !keys.includes(key));
    if (unknown !== undefined) refuse(below(spot, unknown), `Unknown key "${unknown}".`, suggest(unknown, keys));
    return Object.fromEntries(keys.map((key) => [key, fields[key as keyof T](given[key], below(spot, key))])) as T;
  };
}

function list<T>(read: Reader<T>): Reader<T[]> {
  return (value, spot) => {
    if (value === undefined || value === null) return [];
    return Array.isArray(value) ? value.map((each, index) => read(each, below(spot, index))) : wrong(spot, 'a list');
  };
}

function optionalList(value: Data | undefined, spot: Spot): string[] | undefined {
  return value === undefined ? undefined : list(text)(value, spot);
}

function map(value: Data | undefined, spot: Spot): DataMap {
  if (value === undefined || value === null) return {};
  return isDataMap(value) ? value : wrong(spot, 'a map');
}

function text(value: Data | undefined, spot: Spot): string {
  return value === undefined || typeof value === 'object' ? wrong(spot, 'given, as text') : String(value);
}

function optional(value: Data | undefined, spot: Spot): string | undefined {
  return value === undefined || value === null ? undefined : text(value, spot);
}

function textOrEmpty(value: Data | undefined, spot: Spot): string {
  return optional(value, spot) ?? '';
}

function date(value: Data | undefined, spot: Spot): string {
  const time = text(value, spot).replace(/^(\d{4}-\d\d-\d\d) (?=\d)/, '$1T');
  const valid = /^\d{4}-\d\d-\d\dT/.test(time) && !Number.isNaN(Date.parse(time));
  return valid ? time : wrong(spot, 'like 2026-03-01T09:30:00+01:00');
}

function below(spot: Spot, ...steps: Spot['path']): Spot {
  return { ...spot, path: [...spot.path, ...steps] };
}

function wrong(spot: Spot, kind: string): never {
  return refuse(spot, `${spot.path.join('.') || 'The recipe'} must be ${kind}.`);
}

function refuse(spot: Spot, message: string, hint = 'Mend it, or take the file back from version control.'): never {
  throw new UsageError(message, { where: spot.placeOf(spot.path), hint });
}
