import { existsSync, readdirSync, realpathSync, rmSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { json, yaml } from '../../dialects/native/handlebars/quote.js';
import { describeError, RunError, UsageError } from '../../errors.js';
import { syntaxProblem } from '../../merge/validate.js';
import type { Context } from '../../session/context.js';
import { asBuffer } from '../../tree/as-buffer.js';
import { followLinks, pathProblem } from '../../tree/paths.js';
import { decodeText, encodeText } from '../../tree/text.js';
import { type Entry, textFile } from '../../tree/tree.js';
import { differences, renderCase } from './golden.js';
import { formsOf, templater } from './name-forms.js';
import { readNotIgnored } from './not-ignored.js';
import { openCatalog } from './open-catalog.js';
import { writeEntries } from './write-entries.js';

export interface Extraction {
  name: string;
  files: number;
  /** How often each spelling of the name was replaced. */
  replaced: Record<string, number>;
  ignored: string[];
  warnings: string[];
}

const PROSE = /\.(md|mdx|txt|rst|adoc|html?)$/i;

/** Makes a template of a project. Before it returns, it has rendered the template and got the project back. */
export async function extractTemplate(
  context: Context,
  project: string,
  out: string,
  given?: string,
): Promise<Extraction> {
  const [root, folder] = [resolve(context.cwd, project), resolve(context.cwd, out)];
  const isFolder = (path: string) => statSync(path, { throwIfNoEntry: false })?.isDirectory();
  if (!isFolder(root)) throw new UsageError(`There is no folder ${project}.`, { hint: "Name the project's folder." });
  const existed = existsSync(folder);
  if (existed && (!isFolder(folder) || readdirSync(folder).some((child) => child !== '.git'))) {
    throw new UsageError(`${out} is not an empty folder.`, { hint: 'Nothing was written. Name a new folder.' });
  }
  const name = given ?? basename(root);
  if (!/\p{L}/u.test(name) || /[/\\\p{Cc}]/u.test(name)) {
    throw new UsageError(`${JSON.stringify(name)} cannot be the project's name.`, {
      hint: 'Give it as in --name my-app.',
    });
  }

  const { entries, ignored } = readNotIgnored(realpathSync(root));
  const warnings: string[] = [];
  for (const [path, entry] of entries) {
    const end = entry.kind === 'link' ? followLinks(entries, path) : path;
    const problem =
      pathProblem(path) ?? (end === undefined ? 'is a link that leads outside the project' : end && pathProblem(end));
    if (problem) warnings.push(`${path} is left out: it ${problem}.`);
    if (problem || resolve(root, path) === folder) entries.delete(path);
  }
  const { files, rules, replaced, left } = convert(entries, name);
  if (Object.keys(replaced).length === 0)
    warnings.push(`The name "${name}" was not found. Give the one that the project uses with --name.`);
  else if (formsOf(name).size < 5) {
    warnings.push('A name of one word is spelt the same in several cases. Check which helper each tag got.');
  }
  if (left.length > 0)
    warnings.push(`The name stays where it is part of a longer word or of binary data, in: ${left.join(', ')}.`);

  const manifest = [
    'format: 1',
    `name: ${yaml(basename(folder))}`,
    'version: 0.1.0',
    ...(rules.length > 0 ? ['rules:', ...rules] : []),
    '',
  ];
  writeEntries(folder, [['formwork.yaml', textFile(manifest.join('\n'))], ...files]);
  try {
    const { catalog } = await openCatalog(context, folder);
    const [different] = differences(entries, renderCase(catalog, { answers: { name } }).tree);
    if (different) throw new Error(`${different.path} comes out differently.`);
  } catch (cause) {
    for (const path of existed ? ['formwork.yaml', 'files'] : [''])
      rmSync(join(folder, path), { recursive: true, force: true });
    const [reason] = describeError(cause).split('\n');
    throw new RunError(`A template cannot give this project back: ${reason}`, {
      hint: 'Nothing was written. Leave that file out of a copy of the project, and extract the copy.',
      cause,
    });
  }
  return { name, files: entries.size, replaced, ignored, warnings };
}

function convert(entries: Map<string, Entry>, name: string) {
  const toTemplate = templater(name);
  const files: [string, Entry][] = [];
  const rules: string[] = [];
  const counts = new Map<string, number>();
  const left = new Set<string>();
  for (const [path, entry] of entries) {
    const templateOf = (text: string, prose?: boolean) => {
      const result = toTemplate(text, prose);
      for (const form of result.replaced) counts.set(form, (counts.get(form) ?? 0) + 1);
      if (result.left > 0) left.add(path);
      return result;
    };
    const target = templateOf(path).template.replace(/(^|\/)dot_/g, '$1{{!}}dot_');
    const source = `files/${target.replace(/(^|\/)\./g, '$1dot_')}`;
    const rule = (setting: string) => rules.push(`  - { match: ${json(`./${target}`)}, ${setting} }`);
    if (entry.kind !== 'file') {
      files.push([source, entry.kind === 'link' ? { ...entry, target: templateOf(entry.target).template } : entry]);
      continue;
    }
    const decoded = decodeText(entry.bytes);
    if (!decoded && asBuffer(entry.bytes).includes(name)) left.add(path);
    const content = decoded && templateOf(decoded.text, PROSE.test(path));
    // A project's own .hbs file gets a second ending, so that it keeps the first.
    if (decoded && content && (content.replaced.length > 0 || (path.endsWith('.hbs') && decoded.text.trim()))) {
      files.push([`${source}.hbs`, { ...entry, bytes: encodeText(content.template, decoded.form) }]);
      if (syntaxProblem(path, decoded.text)) rule('validate: false');
    } else if (path.endsWith('.hbs')) files.push([`${source.slice(0, -4)}.{{!}}hbs`, entry]);
    else files.push([source, entry]);
  }
  return { files, rules, replaced: Object.fromEntries(counts), left: [...left] };
}
