import { posix } from 'node:path';
import { TemplateError } from '../../errors.js';
import { truthy } from '../../jinja/compare.js';
import { readYamlDocuments } from '../../jinja/data/read-yaml.js';
import { str } from '../../jinja/print.js';
import { Dict, type Value } from '../../jinja/values.js';
import { limits } from '../../limits.js';
import { readUserText } from '../../tree/user-text.js';
import { globPaths } from '../foreign/fnmatch.js';
import { listSetting, type Manifest, placeIn } from '../foreign/manifest.js';
import type { TemplateFiles } from '../foreign/template-files.js';

const ADDED_UP = ['_exclude', '_jinja_extensions', '_secret_questions', '_skip_if_exists'];

/** Reads `copier.yml` with all its documents and includes. A template without one has no questions. */
export function readManifest(files: TemplateFiles): Manifest {
  const [file = 'copier.yml', second] = (files.names('') ?? []).filter((name) => /^copier\.ya?ml$/i.test(name));
  if (second) throw new TemplateError(`The template has both ${file} and ${second}.`, { hint: 'Keep one of them.' });
  const homes = new Map<Dict, { path: string; text: string }>();
  let reads = 0;

  function read(path: string, above: string[]): Value[] {
    const entry = files.file(path);
    if (!entry) return [];
    if (above.includes(path) || ++reads > limits.yamlAliases) {
      const where = { file: above.at(-1) ?? file };
      throw new TemplateError(`Including ${path} here never comes to an end.`, { where, hint: 'Include a file once.' });
    }
    const text = readUserText(entry.bytes, path);
    const include = (pattern: string) => expand(files, pattern, path).flatMap((each) => read(each, [...above, path]));
    const documents = readYamlDocuments(text, path, { include }).filter(truthy).flatMap(flattened);
    for (const document of documents)
      if (document instanceof Dict && !homes.has(document)) homes.set(document, { path, text });
    return documents;
  }

  const data = new Dict();
  const declaring = new Map<string, Dict>();
  const placeOf = (key: string) => {
    const home = homes.get(declaring.get(key) ?? data);
    return home ? placeIn(home.text, home.path, key) : { file };
  };
  const manifest = { file, data, placeOf };
  for (const document of read(file, [])) {
    if (!(document instanceof Dict)) {
      throw new TemplateError('Each document here must be a map of questions and settings.', { where: { file } });
    }
    for (const [name, value] of document.entries()) {
      const key = str(name);
      const earlier = ADDED_UP.includes(key) ? listSetting(manifest, key) : undefined;
      declaring.set(key, document);
      data.set(key, value);
      if (earlier) data.set(key, [...earlier, ...(listSetting(manifest, key) ?? [])]);
    }
  }
  return manifest;
}

function flattened(value: Value): Value[] {
  return Array.isArray(value) ? value.flatMap(flattened) : [value];
}

/** The files that an `!include` names. Its pattern starts at the top of the template, wherever it stands. */
function expand(files: TemplateFiles, pattern: string, file: string): string[] {
  const path = posix.normalize(pattern);
  if (/^(\/|[a-z]:|\.\.(\/|$))/i.test(path)) {
    const hint = 'Give a path from the top of the template.';
    throw new TemplateError(`The include "${pattern}" lies outside the template.`, { where: { file }, hint });
  }
  return globPaths(path, (folder) => files.names(folder) ?? []);
}
