import { posix } from 'node:path';
import { TemplateError } from '../../errors.js';
import { readJson } from '../../jinja/data/read-json.js';
import { str } from '../../jinja/print.js';
import { Dict, sequence, text } from '../../jinja/values.js';
import { readUserText } from '../../tree/user-text.js';
import { type Manifest, placeIn, wrongSetting } from '../foreign/manifest.js';
import type { TemplateFiles } from '../foreign/template-files.js';

const FILE = 'cookiecutter.json';

export interface NestedTemplate {
  key: string;
  title: string;
  description?: string;
  /** From the folder of the manifest that offers it. */
  path: string;
}

export function readManifest(files: TemplateFiles): Manifest {
  const entry = files.file(FILE);
  if (!entry)
    throw new TemplateError(`There is no ${FILE} in the template.`, { hint: 'Check --from and --directory.' });
  const source = readUserText(entry.bytes, FILE);
  const data = readJson(source, FILE);
  if (!(data instanceof Dict)) {
    throw new TemplateError('This must be a JSON object of variables and their defaults.', { where: { file: FILE } });
  }
  return { file: FILE, data, placeOf: (key) => placeIn(source, FILE, key) };
}

/** A variable that is merely named `template` or `templates` offers none. */
export function nestedIn(manifest: Manifest): NestedTemplate[] {
  const table = manifest.data.get('templates');
  const key = table instanceof Dict ? 'templates' : 'template';
  const offers = table instanceof Dict ? offersInTable(table) : offersInList(manifest);
  if (!offers.every((offer) => offer.path !== '')) return [];
  return offers.map((offer) => {
    const path = posix.normalize(offer.path.replaceAll('\\', '/')).replace(/(?<=.)\/$/, '');
    if (!/^(\/|[a-z]:|\.\.(\/|$)|\.$)/i.test(path)) return { ...offer, path };
    throw wrongSetting(manifest, key, `names "${offer.path}", which is not a folder inside the template`);
  });
}

function offersInTable(table: Dict): NestedTemplate[] {
  return table.entries().map(([key, details]) => {
    const field = (name: string) => (details instanceof Dict ? text(details.get(name)) : undefined);
    return {
      key: str(key),
      title: field('title') ?? str(key),
      description: field('description'),
      path: field('path') ?? '',
    };
  });
}

/** The older form: `"Title (./path)"`. */
function offersInList(manifest: Manifest): NestedTemplate[] {
  return (sequence(manifest.data.get('template')) ?? []).map((line) => {
    const [, title = '', path = ''] = /^(.*)\(([^()]+)\)\s*$/.exec(text(line) ?? '') ?? [];
    return { key: posix.basename(path), title: title.trim() || path, path };
  });
}
