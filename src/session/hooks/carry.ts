import { mergeFile } from '../../merge/merge-file.js';
import { parentsOf } from '../../tree/paths.js';
import { contentOf, sameContent, sameEntry, type Tree, type TreeEntry } from '../../tree/tree.js';

/**
 * What hooks did: the `tree` that they left, and what was there `before` at each path that they changed. In `before`, a
 * folder stands for no file.
 */
export interface Effects {
  tree: Tree;
  before: Tree;
}

const NO_FILE: TreeEntry = { kind: 'folder', blocks: [] };

export function effectsBetween(found: Tree, left: Tree): Effects {
  const paths = [...new Set([...found.keys(), ...left.keys()])];
  const changed = paths.filter((path) => !sameEntry(found.get(path), left.get(path)));
  return { tree: left, before: new Map(changed.map((path) => [path, found.get(path) ?? NO_FILE])) };
}

/**
 * Does to other files what hooks did, without running them. Where both changed the same lines, the file is `stuck`, and
 * stays as the hooks left it.
 */
export function carryEffects({ tree: left, before }: Effects, found: Tree): Effects & { stuck: string[] } {
  const keptFolders = new Set([...left.keys()].flatMap(parentsOf));
  const goneFolders = new Set([...before.keys()].flatMap(parentsOf).filter((each) => !keptFolders.has(each)));
  const tree = new Map([...found].filter(([path]) => !parentsOf(path).some((each) => goneFolders.has(each))));
  const stuck: string[] = [];
  const gone = [...before.keys()].filter((path) => !left.has(path));
  for (const path of gone) tree.delete(path);

  for (const [path, old] of before) {
    const [made, fresh] = [left.get(path), found.get(path)];
    if (!made) continue;
    const source = made.kind === 'file' ? gone.find((each) => sameContent(before.get(each), made)) : undefined;
    const entry = source
      ? (found.get(source) ?? fresh)
      : old.kind === 'folder'
        ? made
        : fresh && merged(path, old, made, fresh);
    if (entry) tree.set(path, entry);
    else if (fresh) {
      tree.set(path, made);
      stuck.push(path);
    }
  }

  const effects = effectsBetween(found, tree);
  for (const path of stuck) effects.before.set(path, before.get(path) ?? NO_FILE);
  return { ...effects, stuck };
}

function merged(path: string, old: TreeEntry, made: TreeEntry, fresh: TreeEntry): TreeEntry | undefined {
  if (sameContent(old, fresh)) return made;
  if (old.kind !== 'file' || made.kind !== 'file' || fresh.kind !== 'file') return undefined;
  const [base, mine, template] = [old, made, fresh].map(contentOf);
  const result = base && mine && template && mergeFile(path, base, mine, template);
  return result?.kind === 'clean' ? { kind: 'file', bytes: result.bytes, mode: made.mode, blocks: [] } : undefined;
}
