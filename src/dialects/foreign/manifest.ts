import { type Place, TemplateError } from '../../errors.js';
import { str } from '../../jinja/print.js';
import { type Dict, sequence, type Value } from '../../jinja/values.js';

/** `cookiecutter.json` or `copier.yml`, read. */
export interface Manifest {
  file: string;
  data: Dict;
  placeOf(key: string): Place;
}

/** The line that declares a key: of all that name it, the least indented. */
export function placeIn(text: string, file: string, key: string): Place {
  const spellings = [key, JSON.stringify(key), `'${key}'`];
  let best: { line: number; indent: number } | undefined;
  for (const [index, line] of text.split('\n').entries()) {
    const rest = line.trimStart();
    const indent = line.length - rest.length;
    const declares = spellings.some((name) => rest.startsWith(name) && /^\s*:/.test(rest.slice(name.length)));
    if (declares && (!best || indent < best.indent)) best = { line: index + 1, indent };
  }
  return { file, line: best?.line };
}

export function wrongSetting(manifest: Manifest, key: string, what: string, hint?: string): TemplateError {
  return new TemplateError(`"${key}" ${what}.`, { where: manifest.placeOf(key), hint });
}

/** A setting that lists things. One string counts as a list of one. */
export function listSetting(manifest: Manifest, key: string): readonly Value[] | undefined {
  const value = manifest.data.get(key) ?? undefined;
  if (value === undefined) return undefined;
  const items = typeof value === 'string' ? [value] : sequence(value);
  if (!items) throw wrongSetting(manifest, key, 'must be a list');
  return items;
}

export function textsSetting(manifest: Manifest, key: string): string[] | undefined {
  return listSetting(manifest, key)?.map(str);
}
