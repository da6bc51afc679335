import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { getStaticTOMLValue, parseTOML } from 'toml-eslint-parser';
import { readDocument } from '../../catalog/document.js';
import type { PathRules } from '../../catalog/recipe.js';
import { cruftNotes } from '../../dialects/foreign/cruft-notes.js';
import { keptAnswers } from '../../dialects/foreign/kept.js';
import { describeError, UsageError } from '../../errors.js';
import { readJson } from '../../jinja/data/read-json.js';
import { readYaml } from '../../jinja/data/read-yaml.js';
import { str } from '../../jinja/print.js';
import { Dict, sequence, text, type Value } from '../../jinja/values.js';
import { type Data, type DataMap, isDataMap } from '../../tree/data.js';
import { readUserText } from '../../tree/user-text.js';

/** What Copier or cruft noted about the template that a project came from. */
export interface ForeignRecord extends PathRules {
  source: string;
  ref?: string;
  commit?: string;
  /** `ref` moves, and the tool goes with it. */
  follow?: boolean;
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
// A commit, or a release's own tag. One such as `v1` or `stable` is moved from release to release.
const FIXED_REF = /^[\da-f]{7,}$|\d[.-]\d/;
const BY_HAND = 'Take the file back from version control, or name the template with --from.';

/** With `named`, only that record of Copier's. */
export function readForeignRecords(root: string, named?: string): ForeignRecord[] {
  if (named !== undefined) return isFile(root, named) ? copierRecord(root, named, true) : [];
  const paths = COPIER_FOLDERS.flatMap((folder) => namesIn(root, folder).map((name) => posix.join(folder, name)));
  // The record without a name of its own is that of the first template, and the others were laid over it.
  const answersFiles = paths.filter((path) => COPIER_FILE.test(path)).sort((a, b) => a.length - b.length);
  return [
    ...(isFile(root, CRUFT) ? [cruftRecord(root)] : []),
    ...answersFiles.flatMap((file) => (isFile(root, file) ? copierRecord(root, file) : [])),
  ];
}

function copierRecord(root: string, file: string, certain = false): ForeignRecord[] {
  const bytes = readFileSync(join(root, file));
  const { data } = readDocument(bytes, file);
  const { _src_path: source, _commit: described } = isDataMap(data) ? data : {};
  if (typeof source !== 'string' || source === '') {
    if (!certain && !/^\.copier-answers\.ya?ml$/.test(file)) return [];
    throw new UsageError('This record has no "_src_path".', { where: { file }, hint: BY_HAND });
  }
  const ref = described === undefined || described === null ? undefined : String(described);
  const answers = keptAnswers(readYaml(readUserText(bytes, file), file));
  const answersFile = file === '.copier-answers.yml' ? undefined : file;
  return [{ source: located(root, source), ref, answers, skip: [], answersFile, file }];
}

function cruftRecord(root: string): ForeignRecord {
  const record = readJson(readUserText(readFileSync(join(root, CRUFT)), CRUFT), CRUFT);
  const field = (holder: Value | undefined, key: string) => (holder instanceof Dict ? holder.get(key) : undefined);
  const textAt = (key: string) => text(field(record, key)) || undefined;
  const source = textAt('template');
  if (!source) throw new UsageError('This record has no "template".', { where: { file: CRUFT }, hint: BY_HAND });
  const patterns = [...(sequence(field(record, 'skip')) ?? []).map(str), ...skipsInPyproject(root)];
  const context = field(field(record, 'context'), 'cookiecutter');
  // Without a checkout, cruft takes the default branch and pays no heed to tags.
  const ref = textAt('checkout') ?? (textAt('commit') && 'HEAD');
  return {
    source: located(root, source),
    ref,
    follow: ref !== undefined && !FIXED_REF.test(ref),
    commit: textAt('commit'),
    directory: textAt('directory'),
    answers: { ...keptAnswers(context), ...cruftNotes(context) },
    // Some templates render a record of their own, which cruft writes over.
    ...skipsOf([...patterns, CRUFT]),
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

/** A path, or a pattern that empties a folder, is skipped as that. Any other pattern starts at the top, as for cruft. */
function skipsOf(patterns: string[]): Pick<ForeignRecord, 'skip' | 'exclude'> {
  const paths = [...new Set(patterns.map((pattern) => posix.normalize(pattern).replace(/(\/\*{0,2})+$/, '')))];
  return {
    skip: paths.filter((path) => !path.includes('*')),
    exclude: paths.flatMap((path) => (path.includes('*') ? `/${path}` : [])),
  };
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
