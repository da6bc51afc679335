import { RunError } from '../../errors.js';
import { textOf } from '../../tree/text.js';
import type { Entry, Tree } from '../../tree/tree.js';
import type { Disk } from '../disk.js';
import { changesDisk, type PlannedFile } from '../plan.js';
import { isModule } from './mentions.js';
import { referencesIn } from './references.js';
import { type Files, referrersOf, thatRefer } from './referrers.js';

/**
 * Looks for references that a plan would leave leading nowhere. Those in the owner's files are named. An import in
 * a module that the plan writes or the template renders is a conflict.
 */
export function withLooseEnds(files: PlannedFile[], disk: Disk, tree: Tree): PlannedFile[] {
  const written = new Map(files.filter(changesDisk).map((file) => [file.path, file]));
  const undecided = new Set(files.flatMap(({ path, action }) => (action === 'conflict' ? path : [])));
  const at = (path: string) => (written.has(path) ? written.get(path)?.after : ifReadable(disk, path));
  const leaving = files.flatMap((file) => leavingPath(file) ?? []);
  const afterwards = (): Files => ({
    paths: [...disk.ownFiles(), ...written.keys()].filter((path) => !undecided.has(path)),
    at,
  });
  const referrers = leaving.length > 0 ? referrersOf(leaving, afterwards(), tree) : undefined;
  const importers = importersOfUnwritten(files, tree, at);

  return files.map((file): PlannedFile => {
    const { path, before, from } = file;
    const needing = importers.get(path);
    if (needing) {
      const reason = `${thatRefer(needing, 'need')} this file now, but you deleted or moved it, or its folder. The template's side writes it here.`;
      const conflict = { kind: 'whole', reason, template: tree.get(path) } as const;
      return { ...file, action: 'conflict', conflict, note: undefined, warning: undefined };
    }
    const users = referrers?.get(leavingPath(file) ?? '');
    if (!users) return withDroppedPackages(file, afterwards);
    const wired = users.filter((user) => (written.has(user) || tree.has(user)) && isModule(user));
    if (file.action === 'delete' && wired.length > 0) {
      const reason = `The template no longer has this file, but your text in ${wired.join(', ')} still imports it.`;
      return { ...file, action: 'conflict', after: before, conflict: { kind: 'whole', reason, mine: before } };
    }
    return warned(
      file,
      `${thatRefer(users, 'still refer')} to ${from ? `its old path, ${from}` : 'this file, which goes'}.`,
    );
  });
}

/** A file that the run has no business with does not stop it by being unreadable. */
function ifReadable(disk: Disk, path: string): Entry | undefined {
  try {
    return disk.at(path);
  } catch (error) {
    if (error instanceof RunError) return undefined;
    throw error;
  }
}

function leavingPath({ path, from, action, before, conflict }: PlannedFile): string | undefined {
  if (before?.kind !== 'file') return undefined;
  return from ?? (action === 'delete' || (conflict?.kind === 'whole' && !conflict.template) ? path : undefined);
}

function warned(file: PlannedFile, warning: string): PlannedFile {
  return { ...file, warning: file.warning ? `${file.warning} Also, ${warning}` : warning };
}

/** For each rendered file that is not there and will not be, the modules whose new text imports it. */
function importersOfUnwritten(files: PlannedFile[], tree: Tree, at: Files['at']): Map<string, string[]> {
  const importers = new Map<string, string[]>();
  const unwritten = new Set(
    files.flatMap(({ path, action, after }) =>
      action === 'keep' && !after && tree.get(path)?.kind === 'file' ? path : [],
    ),
  );
  if (unwritten.size === 0) return importers;
  const exists = (path: string) => unwritten.has(path) || at(path)?.kind === 'file';
  const targetsOf = (path: string, entry?: Entry) =>
    new Set(referencesIn(path, textOf(entry)?.text ?? '', exists).map(({ target }) => target));
  for (const { path, before, after } of files.filter((file) => changesDisk(file) && isModule(file.path))) {
    const earlier = targetsOf(path, before);
    for (const target of targetsOf(path, after)) {
      const isNeeded = unwritten.has(target) && isModule(target) && !target.endsWith('__init__.py');
      if (isNeeded && !earlier.has(target)) importers.set(target, [...(importers.get(target) ?? []), path]);
    }
  }
  return importers;
}

/** Names the modules that import a package which goes from a `package.json`. */
function withDroppedPackages(file: PlannedFile, afterwards: () => Files): PlannedFile {
  if (!/(^|\/)package\.json$/.test(file.path) || !file.before || !file.after || !changesDisk(file)) return file;
  const [before, after] = [packagesIn(file.before), packagesIn(file.after)];
  const dropped = after && before?.filter((name) => !after.includes(name));
  if (!dropped?.length) return file;
  const { paths, at } = afterwards();
  const folder = file.path.slice(0, -'package.json'.length);
  const imports = [...new Set(paths)].flatMap((path) => {
    const text = path.startsWith(folder) && isModule(path) ? (textOf(at(path))?.text ?? '') : '';
    const found = text.matchAll(/\b(?:from|import|require)[ (]*["']((?:@[\w.-]+\/)?[\w.-]+)/g);
    return [...found].map(([, name]) => ({ path, name }));
  });
  return dropped.reduce((result, name) => {
    const users = [...new Set(imports.flatMap((each) => (each.name === name ? each.path : [])))];
    return users.length > 0
      ? warned(result, `${thatRefer(users, 'still import')} ${name}, which goes from here.`)
      : result;
  }, file);
}

function packagesIn(entry: Entry): string[] | undefined {
  try {
    const sections = Object.entries(JSON.parse(textOf(entry)?.text ?? ''));
    return sections.flatMap(([key, names]) => (/dependencies$/i.test(key) ? Object.keys(names ?? {}) : []));
  } catch {
    return undefined;
  }
}
