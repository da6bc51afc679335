import { stringify } from 'yaml';
import { readDocument } from '../catalog/document.js';
import type { Layer, Pin, Recipe } from '../catalog/recipe.js';
import { readBoolean } from '../catalog/values.js';
import { UsageError } from '../errors.js';
import { type Data, type DataMap, isDataMap } from '../tree/data.js';
import { suggest } from '../tree/nearest.js';
import { FORMAT, RECIPE, UPGRADE_HINT } from './layout.js';

const HEADER = '# What this project was made from. After a change here, `formwork update` brings the files in line.\n';
const RECIPE_KEYS = ['format', 'name', 'date', 'user', 'seed', 'layers'];
const LAYER_KEYS = [
  'id',
  'source',
  'directory',
  'ref',
  'follow',
  'commit',
  'version',
  'digest',
  'includes',
  'blocks',
  'answers',
  'secrets',
  'skip',
] as const satisfies (keyof Layer)[];

export function formatRecipe({ name, date, user, seed, layers }: Recipe): string {
  const stored = layers.map((layer) => {
    const given = LAYER_KEYS.filter((key) => {
      const value = layer[key];
      return key === 'blocks' || (Array.isArray(value) ? value.length > 0 : Boolean(value));
    });
    return Object.fromEntries(given.map((key) => [key, layer[key]]));
  });
  const data = { format: FORMAT, name, date, user, seed, layers: stored };
  return (
    HEADER + stringify(data, { lineWidth: 0, aliasDuplicateObjects: false, blockQuote: false, compat: 'yaml-1.1' })
  );
}

export function parseRecipe(bytes: Uint8Array, file = RECIPE): Recipe {
  const { data, placeOf } = readDocument(bytes, file);
  type Path = (string | number)[];
  const refuse = (
    path: Path,
    message: string,
    hint = 'Mend it, or take the file back from version control.',
  ): never => {
    throw new UsageError(message, { where: placeOf(path), hint });
  };
  const wrong = (path: Path, kind: string) => refuse(path, `${path.join('.') || 'The recipe'} must be ${kind}.`);

  const map = (value: Data | undefined, path: Path, keys?: readonly string[]): DataMap => {
    if (!isDataMap(value)) return value === undefined || value === null ? {} : wrong(path, 'a map');
    const unknown = keys && Object.keys(value).find((key) => !keys.includes(key));
    return unknown ? refuse([...path, unknown], `Unknown key "${unknown}".`, suggest(unknown, keys)) : value;
  };
  const list = <T>(value: Data | undefined, path: Path, read: (element: Data, path: Path) => T): T[] => {
    if (value === undefined || value === null) return [];
    return Array.isArray(value)
      ? value.map((element, index) => read(element, [...path, index]))
      : wrong(path, 'a list');
  };
  const text = (value: Data | undefined, path: Path): string =>
    value === undefined || typeof value === 'object' ? wrong(path, 'given, as text') : String(value);
  const optional = (value: Data | undefined, path: Path) =>
    value === undefined || value === null ? undefined : text(value, path);

  const readPin = (value: Data, path: Path): Pin => {
    const pin = map(value, path, ['source', 'ref', 'directory', 'commit', 'version']);
    const [ref, directory, version] = ['ref', 'directory', 'version'].map((key) => optional(pin[key], [...path, key]));
    return {
      source: text(pin.source, [...path, 'source']),
      ref,
      directory,
      commit: text(pin.commit, [...path, 'commit']),
      version,
    };
  };
  const readLayer = (value: Data, path: Path): Layer => {
    const layer = map(value, path, LAYER_KEYS);
    const at = (key: keyof Layer) => [layer[key], [...path, key]] as [Data | undefined, Path];
    return {
      id: text(...at('id')),
      source: text(...at('source')),
      directory: optional(...at('directory')),
      ref: optional(...at('ref')),
      follow: readBoolean(layer.follow ?? false) ?? wrong([...path, 'follow'], 'true or false'),
      commit: optional(...at('commit')),
      version: optional(...at('version')),
      digest: optional(...at('digest')),
      includes: list(...at('includes'), readPin),
      blocks: list(...at('blocks'), text),
      answers: map(...at('answers')),
      secrets: list(...at('secrets'), text),
      skip: list(...at('skip'), text),
    };
  };

  const format = Number(map(data, []).format);
  if (format > FORMAT)
    refuse(['format'], `This recipe is in format ${format}, and this formwork reads ${FORMAT}.`, UPGRADE_HINT);
  if (format !== FORMAT) wrong(['format'], String(FORMAT));
  const recipe = map(data, [], RECIPE_KEYS);
  const user = map(recipe.user, ['user'], ['name', 'email']);
  const date = text(recipe.date, ['date']).replace(/^(\d{4}-\d\d-\d\d) (?=\d)/, '$1T');
  if (!/^\d{4}-\d\d-\d\dT/.test(date) || Number.isNaN(Date.parse(date)))
    wrong(['date'], 'like 2026-03-01T09:30:00+01:00');
  const layers = list(recipe.layers, ['layers'], readLayer);
  const twice = layers.findIndex((layer, index) => layers.findIndex(({ id }) => id === layer.id) < index);
  if (twice >= 0) refuse(['layers', twice, 'id'], 'Two layers have this id.');
  return {
    name: text(recipe.name, ['name']),
    date,
    user: { name: optional(user.name, ['user', 'name']) ?? '', email: optional(user.email, ['user', 'email']) ?? '' },
    seed: text(recipe.seed, ['seed']),
    layers,
  };
}
