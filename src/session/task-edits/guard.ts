import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Task } from '../../catalog/task.js';
import { mergeFile } from '../../merge/merge-file.js';
import { removeIfEmpty } from '../../project/file-steps.js';
import { RESCUED } from '../../project/layout.js';
import { placeOfLarge, readDisk, readEntry } from '../../project/real-disk.js';
import { readTaskEdits } from '../../project/task-edits.js';
import { parentsOf, pathProblem } from '../../tree/paths.js';
import { contentOf, type FileEntry, sameContent } from '../../tree/tree.js';
import type { Plan } from '../session.js';
import { isReachable, type Loan, put } from './lend.js';
import { namedBy, tookBefore } from './taken.js';

/**
 * Call this before a task that deletes or moves `sources` runs again, and its result afterwards. That gives the owner
 * back what the task has deleted or overwritten, with the template's changes merged in, and returns warnings.
 */
export function guardOwner(plan: Plan, task: Task, sources: string[], loan: Loan): () => string[] {
  const { root } = plan.project;
  const [base, tree] = plan.trees;
  const before = readDisk(root);
  const named = namedBy(task).filter((path) => !pathProblem(path));
  const namedFolders = named.filter((path) => existsSync(join(root, path)) && before.at(path)?.kind === 'folder');
  // Git ignores some of the likeliest targets, such as `.env`.
  const near = [...new Set(['.', ...sources.map((path) => posix.dirname(path))])]
    .filter((folder) => folder === '.' || before.at(folder)?.kind === 'folder')
    .flatMap((folder) =>
      readdirSync(join(root, folder), { withFileTypes: true }).flatMap((child) =>
        child.isFile() ? posix.join(folder, child.name) : [],
      ),
    );
  const found = new Map<string, FileEntry>();
  for (const path of new Set([...named, ...near, ...tree.keys(), ...before.ownFiles()])) {
    const entry = existsSync(join(root, path)) ? before.at(path) : undefined;
    if (entry?.kind !== 'file') continue;
    if (!placeOfLarge(entry)) found.set(path, entry);
    else if (named.includes(path)) found.set(path, { ...entry });
  }
  // `mv old new` puts a folder into `new` if that is there by now.
  const nestings = [...loan.folders].flatMap((from) =>
    namedFolders
      .map((to) => ({ from, to, nested: `${to}/${posix.basename(from)}` }))
      .filter(({ to, nested }) => !loan.folders.has(to) && !before.at(nested)),
  );
  const absent = named.filter((path) => !existsSync(join(root, path)));
  const wasTaken = tookBefore(task, readTaskEdits(root), base);
  const warnings: string[] = [];

  function rescue(folder: string, path: string, entry: FileEntry): string {
    let copy = `${RESCUED}/${folder}/${path}`;
    while (existsSync(join(root, copy)) && !sameContent(readEntry(join(root, copy)), entry)) copy += '~';
    put(root, copy, entry);
    return copy;
  }

  function keepMine(path: string, mine: FileEntry, made: FileEntry, from: string[]): void {
    put(root, path, mine);
    if (from.every((each) => sameContent(base.get(each), tree.get(each)))) return;
    const copy = rescue('by-tasks', path, made);
    warnings.push(`${path}: a task made it anew, and that does not merge with yours, which stays. See ${copy}.`);
  }

  function mergeMoved(path: string, mine: FileEntry, made: FileEntry, source: string): void {
    const old = base.get(source);
    const isNews = loan.paths.has(source) && !sameContent(old, tree.get(source));
    const bytes = isNews && old?.kind === 'file' ? contentOf(old) : undefined;
    const merged = bytes && mergeFile(path, bytes, mine.bytes, made.bytes);
    if (merged?.kind === 'clean') put(root, path, { kind: 'file', bytes: merged.bytes, mode: mine.mode });
    else keepMine(path, mine, made, [source]);
  }

  function unnest({ from, to, nested }: (typeof nestings)[number]): void {
    const disk = readDisk(root);
    const rests = disk.below(nested).map((path) => path.slice(nested.length));
    if (!rests.some((rest) => found.has(to + rest))) return;
    for (const rest of rests) {
      const [path, source, made] = [to + rest, from + rest, disk.at(nested + rest)];
      const mine = disk.at(path);
      if (made?.kind !== 'file' || !loan.paths.has(source)) continue;
      if (mine?.kind === 'file') mergeMoved(path, mine, made, source);
      else if (!mine && !base.has(source) && isReachable(disk, path)) put(root, path, made);
      found.delete(path);
      rmSync(join(root, nested + rest));
    }
    const folders = new Set(rests.flatMap((rest) => parentsOf(nested + rest)));
    for (const folder of [...folders].sort().reverse()) removeIfEmpty(join(root, folder));
  }

  return () => {
    nestings.forEach(unnest);
    const disk = readDisk(root);
    const gone = sources.filter((path) => found.has(path) && !disk.at(path));
    // What the same command moved here before, the owner has since deleted.
    const movedAgain = gone.filter((each) => loan.paths.has(each) && wasTaken(each)).map((each) => found.get(each));
    for (const path of absent) {
      if (movedAgain.some((each) => sameContent(each, disk.at(path)))) rmSync(join(root, path), { force: true });
    }
    for (const [path, mine] of found) {
      const made = disk.at(path);
      if (loan.paths.has(path) || sameContent(mine, made) || sameContent(mine, tree.get(path))) continue;
      if (!made && isReachable(disk, path)) {
        put(root, path, mine);
        continue;
      }
      const source = gone.find((each) => sameContent(found.get(each), made));
      if (made?.kind === 'file' && source) mergeMoved(path, mine, made, source);
      else if (made?.kind === 'file' && gone.length > 0 && named.includes(path) && !tree.has(path))
        keepMine(path, mine, made, gone);
      else warnings.push(`${path}: a task changed it. It is kept as it was in ${rescue('before-tasks', path, mine)}.`);
    }
    return warnings;
  };
}
