import { existsSync, lstatSync, readdirSync, rmdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Catalog, Rendering } from '../../catalog/catalog.js';
import { describeError, FormworkError, UsageError } from '../../errors.js';
import type { PlannedFile } from '../../plan/plan.js';
import { readAnswers } from '../../session/choose/answers-file.js';
import { answersNeeded, gapOf } from '../../session/choose/check-choices.js';
import { checkKeys, requestedChoices } from '../../session/choose/initial-choices.js';
import type { Context } from '../../session/context.js';
import { layOver } from '../../session/reconcile/lay-over.js';
import type { Request } from '../../session/request.js';
import { suggest } from '../../tree/nearest.js';
import { comparePaths, parentsOf } from '../../tree/paths.js';
import { readFolder } from '../../tree/read-folder.js';
import { type Entry, sameContent, sameEntry, type Tree } from '../../tree/tree.js';
import { failureOr, openCatalog } from './open-catalog.js';
import { type Choices, inputFor } from './selections.js';
import { writeEntries } from './write-entries.js';

export interface CaseResult {
  name: string;
  status: 'passed' | 'failed' | 'updated';
  /** From what is expected to what is rendered now. */
  files: PlannedFile[];
  /** Why it could not be rendered. */
  problem?: string;
}

/** Compares what each case in tests/ renders with its expected/ folder, or with `update` makes that folder match. */
export async function testTemplate(
  context: Context,
  directory: string | undefined,
  options: { update?: boolean; case?: string[] } = {},
): Promise<CaseResult[]> {
  const { catalog, folder } = await openCatalog(context, directory);
  const names = casesOf(folder);
  if (names.length === 0) {
    throw new UsageError('This template has no test cases.', {
      hint: 'Write tests/NAME/answers.yaml, which may be empty, then run `formwork template test --update`.',
    });
  }
  const stray = options.case?.find((name) => !names.includes(name));
  if (stray !== undefined) throw new UsageError(`There is no case "${stray}".`, { hint: suggest(stray, names) });

  return (options.case ?? names).map((name): CaseResult => {
    const root = join(folder, 'tests', name, 'expected');
    const files = failureOr(() => {
      const rendering = renderCase(catalog, requestOf(folder, name));
      return differences(readPlain(root), layOver(givenOf(folder, name), rendering));
    });
    if (files instanceof FormworkError) return { name, status: 'failed', files: [], problem: describeError(files) };
    if (files.length === 0) return { name, status: 'passed', files };
    if (options.update) bringUpToDate(root, files);
    return { name, status: options.update ? 'updated' : 'failed', files };
  });
}

export function casesOf(folder: string): string[] {
  const tests = join(folder, 'tests');
  if (!lstatSync(tests, { throwIfNoEntry: false })?.isDirectory()) return [];
  const isCase = (name: string) => ['answers.yaml', 'expected'].some((part) => existsSync(join(tests, name, part)));
  const folders = readdirSync(tests, { withFileTypes: true }).filter((child) => child.isDirectory());
  return folders
    .map(({ name }) => name)
    .filter(isCase)
    .sort(comparePaths);
}

export function requestOf(folder: string, name: string): Request {
  return readAnswers(`tests/${name}/answers.yaml`, folder);
}

/** The files that a case's project has before the template is laid over it. */
export function givenOf(folder: string, name: string): Map<string, Entry> {
  return readPlain(join(folder, 'tests', name, 'given'));
}

export function choicesOf(catalog: Catalog, request: Request): Choices {
  const { blocks, without, answers } = requestedChoices(
    catalog,
    { directory: '', blocks: [], without: [], answers: {}, skip: [] },
    request,
  );
  return { blocks, without, answers };
}

export function renderCase(catalog: Catalog, request: Request): Rendering {
  const choices = choicesOf(catalog, request);
  const interview = catalog.interview(inputFor(choices));
  const { selection, questions } = interview;
  checkKeys(catalog, interview, request);
  const refused = selection.refused.find(({ ref }) => request.listed?.includes(ref));
  if (refused) throw new UsageError(`${refused.ref} cannot be chosen: ${refused.why}`);
  if (selection.unfilled.length > 0)
    throw new UsageError(`_blocks needs a block of the group ${selection.unfilled.join(' and ')}.`);
  const gaps = questions
    .filter(({ problem }) => problem)
    .map((question): [string, string] => [question.key, gapOf(question)[1]]);
  if (gaps.length > 0)
    throw new UsageError(answersNeeded(gaps).message, { hint: "Give them in the case's answers.yaml." });
  const generated = questions.flatMap(({ key, from, generate }) =>
    from === 'missing' && generate ? [[key, 'x'.repeat(generate)]] : [],
  );
  return catalog.render(inputFor({ ...choices, answers: { ...choices.answers, ...Object.fromEntries(generated) } }));
}

function readPlain(root: string): Map<string, Entry> {
  const stats = lstatSync(root, { throwIfNoEntry: false });
  if (stats && !stats.isDirectory()) throw new UsageError('This must be a plain folder.', { where: { file: root } });
  return stats ? readFolder(root, (path) => /(^|\/)(node_modules|\.DS_Store)$/.test(path)) : new Map();
}

/** Empty folders do not count, since git does not keep them. */
export function differences(expected: ReadonlyMap<string, Entry>, tree: Tree): PlannedFile[] {
  const same = process.platform === 'win32' ? sameContent : sameEntry;
  return [...new Set([...expected.keys(), ...tree.keys()])].sort(comparePaths).flatMap((path): PlannedFile[] => {
    const [before, after] = [expected.get(path), tree.get(path)].map((entry) =>
      entry?.kind === 'folder' ? undefined : entry,
    );
    if (same(before, after)) return [];
    const action = before && after ? 'modify' : before ? 'delete' : 'create';
    return [{ path, action, blocks: tree.get(path)?.blocks ?? [], before, after }];
  });
}

function bringUpToDate(root: string, files: PlannedFile[]): void {
  for (const { path } of files.filter(({ before }) => before)) {
    rmSync(join(root, path));
    for (const parent of parentsOf(path))
      if (readdirSync(join(root, parent)).length === 0) rmdirSync(join(root, parent));
  }
  writeEntries(
    root,
    files.flatMap(({ path, after }): [string, Entry][] => (after ? [[path, after]] : [])),
  );
}
