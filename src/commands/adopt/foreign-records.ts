import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { getStaticTOMLValue, parseTOML } from 'toml-eslint-parser';
import { readDocument } from '../../catalog/document.js';
import { globPaths } from '../../dialects/foreign/fnmatch.js';
import { keptAnswers } from '../../dialects/foreign/kept.js';
import { describeError, UsageError } from '../../errors.js';
import { readJson } from '../../jinja/data/read-json.js';
import { readYaml } from '../../jinja/data/read-yaml.js';
import { str } from '../../jinja/print.js';
import { Dict, sequence, text, type Value } from '../../jinja/values.js';
import { type Data, type DataMap, isDataMap } from '../../tree/data.js';
import { readUserText } from '../../tree/user-text.js';

/** What Copier or cruft noted about the template that a project came from. */
export interface ForeignRecord {
  source: string;
  ref?: string;
  commit?: string;
  directory?: string;
  answers: DataMap;
  skip: string[];
  /** From the project's root. */
  file: string;
}

const CRUFT = '.cruft.json';
// A template may move its answers file; these are the folders that templates choose.
const COPIER_FOLDERS = ['', '.copier', '.config', '.config/copier', '.copier-answers'];
const COPIER_FILE = /(^|[/.])copier[-_./].*\.ya?ml$/;
const UNSEARCHED = ['.git', '.formwork', '.venv', 'node_modules'];
const BY_HAND = 'Take the file back from version control, or name the template with --from.';

export function readForeignRecords(root: string): ForeignRecord[] {
  const paths = COPIER_FOLDERS.flatMap((folder) => namesIn(root, folder).map((name) => posix.join(folder, name)));
  // The record without a name of its own is that of the first template, and the others were laid over it.
  const answersFiles = paths.filter((path) => COPIER_FILE.test(path)).sort((a, b) => a.length - b.length);
  return [
    ...(isFile(root, CRUFT) ? [cruftRecord(root)] : []),
    ...answersFiles.flatMap((file) => (isFile(root, file) ? copierRecord(root, file) : [])),
  ];
}

function copierRecord(root: string, file: string): ForeignRecord[] {
  const bytes = readFileSync(join(root, file));
  const { data } = readDocument(bytes, file);
  const { _src_path: source, _commit: described } = isDataMap(data) ? data : {};
  if (typeof source !== 'string' || source === '') {
    if (!/^\.copier-answers\.ya?ml$/.test(file)) return [];
    throw new UsageError('This record has no "_src_path".', { where: { file }, hint: BY_HAND });
  }
  const ref = described === undefined || described === null ? undefined : String(described);
  const answers = keptAnswers(readYaml(readUserText(bytes, file), file));
  return [{ source: located(root, source), ref, answers, skip: [], file }];
}

function cruftRecord(root: string): ForeignRecord {
  const record = readJson(readUserText(readFileSync(join(root, CRUFT)), CRUFT), CRUFT);
  const field = (holder: Value | undefined, key: string) => (holder instanceof Dict ? holder.get(key) : undefined);
  const textAt = (key: string) => text(field(record, key)) || undefined;
  const source = textAt('template');
  if (!source) throw new UsageError('This record has no "template".', { where: { file: CRUFT }, hint: BY_HAND });
  const patterns = [...(sequence(field(record, 'skip')) ?? []).map(str), ...skipsInPyproject(root)];
  return {
    source: located(root, source),
    ref: textAt('checkout'),
    commit: textAt('commit'),
    directory: textAt('directory'),
    answers: keptAnswers(field(field(record, 'context'), 'cookiecutter')),
    skip: [...new Set(patterns.flatMap((pattern) => pathsFor(root, pattern)))],
    file: CRUFT,
  };
}

/** Both tools record a relative path as it was typed, which was most often in the folder above the project. */
function located(root: string, source: string): string {
  if (/^([/~]|\w[\w+.@-]*:)/.test(source)) return source;
  return [join(root, source), join(root, '..', source)].find((path) => existsSync(path)) ?? source;
}

function skipsInPyproject(root: string): string[] {
  const file = 'pyproject.toml';
  const source = isFile(root, file) ? readUserText(readFileSync(join(root, file)), file) : '';
  if (!source.includes('cruft')) return [];
  let data: Data | undefined;
  try {
    data = getStaticTOMLValue(parseTOML(source)) as Data;
  } catch (cause) {
    const hint = 'Mend it, since it may list files for cruft to skip.';
    throw new UsageError(`This is not valid TOML: ${describeError(cause)}`, { where: { file }, hint, cause });
  }
  for (const key of ['tool', 'cruft', 'skip']) data = isDataMap(data) ? data[key] : undefined;
  return Array.isArray(data) ? data.map(String) : [];
}

/** A recipe skips paths and not patterns, so a pattern stands for the folder that it empties, or for what it matches now. */
function pathsFor(root: string, pattern: string): string[] {
  const path = posix.normalize(pattern).replace(/(\/\*{0,2})+$/, '');
  if (!path.includes('*')) return [path];
  return globPaths(path, (folder) => namesIn(root, folder).filter((name) => !UNSEARCHED.includes(name)));
}

function namesIn(root: string, folder: string): string[] {
  try {
    return readdirSync(join(root, folder)).sort();
  } catch {
    return [];
  }
}

function isFile(root: string, path: string): boolean {
  return statSync(join(root, path), { throwIfNoEntry: false })?.isFile() ?? false;
}
