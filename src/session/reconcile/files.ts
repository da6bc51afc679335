import { holdsPlaceholder } from '../../catalog/secret.js';
import { isSkipped } from '../../catalog/skip.js';
import type { Disk } from '../../plan/disk.js';
import { withEditsMade } from '../../plan/edited-layers.js';
import { withKeptLeftAlone } from '../../plan/kept.js';
import { overlay } from '../../plan/overlay.js';
import type { PlannedFile } from '../../plan/plan.js';
import { planChanges } from '../../plan/plan-changes.js';
import { inOrder } from '../../plan/reconcile.js';
import type { LayerBase } from '../../project/base-file.js';
import type { Project } from '../../project/project.js';
import { alignSecrets } from '../../secrets/align.js';
import { checkPaths } from '../../tree/paths.js';
import { textOf } from '../../tree/text.js';
import type { Tree } from '../../tree/tree.js';
import { tidyPath } from '../choose/initial-choices.js';
import type { Rendered } from '../render.js';
import { withRecordComments } from './copier-record.js';
import { missingEnsured, withPresence, withPresenceNamed } from './presence.js';
import { strandedFiles } from './stranded.js';

interface Options {
  /** The rendering counts as the base, so that nothing is written. */
  adopting: boolean;
  updating: boolean;
  changesBlocks: boolean;
  /** The template no longer has a say in such a file, which stays. */
  isLetGo(path: string): boolean;
  skip: readonly string[];
  restore?: readonly string[];
  hasSecrets: boolean;
}

/** What happens to each file when the layer `id` gets a new tree, and the project's other layers stay as they are. */
export function reconcileFiles(
  project: Project,
  id: string,
  rendered: Rendered,
  { adopting, updating, changesBlocks, skip, restore, isLetGo, hasSecrets }: Options,
) {
  const { tree, edits, rendering, skipped } = rendered;
  const { recipe, base, disk } = withPresence(project, id, rendered, isLetGo);
  const recorded = (recipe?.layers ?? []).map((each) => each.id);
  const ids = [...new Set([...recorded, id])];
  const stored = adopting ? { tree, edits: edits.map((edit) => ({ ...edit, receipt: null })) } : base.get(id);
  const old = stored && letGo(stored, skip);
  const stack = (own?: Tree) => overlay(ids.flatMap((each) => (each === id ? own : base.get(each)?.tree) ?? []));
  const [before, after] = [stack(old?.tree), stack(tree)];
  if (ids.length > 1) checkPaths(after.tree, process.platform);

  const byOthers = ids.flatMap((each) => (each !== id && base.get(each)?.edits) || []);
  const [from, to] = withEditsMade(byOthers, before.tree, after.tree);
  const options = {
    renames: rendering.renames,
    skip,
    restore: [...(restore ?? []), ...(updating ? missingEnsured(project, rendered) : [])].map(tidyPath),
    twoWay: recorded.includes(id) && !base.has(id),
    align: hasSecrets || ids.length > 1 ? alignSecrets : undefined,
    holdsSecret: holdsPlaceholder,
    higherPins: updating,
  };
  const { files, made, withHad } = planChanges(
    { tree: from, edits: old?.edits ?? [] },
    disk,
    { tree: to, edits },
    options,
  );
  const named = files.map((file) => withPresenceNamed(withRecordComments(withSecretNamed(file), from), rendering));
  const planned = withKeptLeftAlone(withSkipped(named, skipped, disk), recipe?.keep, {
    tree: after.tree,
    disk: project.disk,
    restore: restore?.map(tidyPath),
    warns: changesBlocks,
  });
  const trees: [Tree, Tree] = [before.tree, after.tree];
  const clashes = after.clashes.filter((path) => !before.clashes.includes(path));
  const warnings = [
    ...strandedFiles(trees, planned, project.disk, rendering.renames),
    ...clashes.map((path) => `${path}: two layers differ here, and the later one wins.`),
  ];
  return { files: planned, trees, edits: [...(old?.edits ?? []), ...edits], made, withHad, warnings };
}

/** A file that is skipped from now on is let go of, not deleted. */
function letGo(base: LayerBase, skip: readonly string[]): LayerBase {
  if (skip.length === 0) return base;
  const tree = new Map([...base.tree].filter(([path]) => !isSkipped(path, skip)));
  return { tree, edits: base.edits.filter(({ path }) => !isSkipped(path, skip)) };
}

/** A secret counts as an edit, which its owner does not think of as one. */
function withSecretNamed(file: PlannedFile): PlannedFile {
  const { conflict } = file;
  if (conflict?.kind !== 'whole' || conflict.template || !holdsPlaceholder(textOf(conflict.base)?.text ?? ''))
    return file;
  const reason = 'This file holds your secret, and the template no longer has the file.';
  return { ...file, conflict: { ...conflict, reason } };
}

function withSkipped(files: PlannedFile[], skipped: Rendered['skipped'], disk: Disk): PlannedFile[] {
  if (skipped.size === 0) return files;
  const listed = new Set(files.map(({ path }) => path));
  const left = [...skipped].flatMap(([path, blocks]): PlannedFile[] =>
    listed.has(path)
      ? []
      : [{ path, action: 'keep', blocks, before: disk.at(path), after: disk.at(path), note: 'skipped' }],
  );
  return inOrder([...files, ...left]);
}
