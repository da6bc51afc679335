import type { Rendering } from '../catalog/catalog.js';
import { holdsPlaceholder } from '../catalog/secret.js';
import type { Task } from '../catalog/task.js';
import { withEditsMade } from '../plan/edited-layers.js';
import { withOutsideEdits } from '../plan/outside-edits.js';
import { carryOver, overlay } from '../plan/overlay.js';
import { changesDisk, type PlannedFile } from '../plan/plan.js';
import { inOrder, reconcile } from '../plan/reconcile.js';
import type { LayerBase } from '../project/base-file.js';
import type { Project } from '../project/project.js';
import type { Records } from '../project/write-plan.js';
import { checkPaths } from '../tree/paths.js';
import { textOf } from '../tree/text.js';
import type { Tree } from '../tree/tree.js';
import { choiceWarnings } from './check-choices.js';
import { tidyPath } from './initial-choices.js';
import { carriedEdits, renderingBefore } from './keep-version.js';
import { freeId, layerOf } from './next-layer.js';
import { isSkipped, recordedInput, withoutSkipped } from './recorded.js';
import { inputOf, type Run } from './run.js';
import { alignSecrets, editedText } from './secret-lines.js';
import { hideSecrets, type Secrets } from './secrets.js';
import { skippedMigrations, tasksFor } from './select-tasks.js';
import type { Choices } from './session.js';

/** One pass from choices to a plan. The preview, `--dry-run` and the real run each read one of these. */
export interface Draft {
  project: Project;
  secrets: Secrets;
  /** With placeholders for secrets, as everything here is. */
  rendering: Rendering;
  files: PlannedFile[];
  tasks: Task[];
  warnings: string[];
  /** The refs that this run brings in. */
  added: string[];
  /** The old and the new base, all layers together. */
  trees: [before: Tree, after: Tree];
  /** The text that edits put in the user's own files, as if it were a tree. */
  edits(): Tree;
  /** What the project stores afterwards. */
  records(): Records;
}

export function draftPlan(run: Run, project: Project, choices: Choices): Draft {
  const { catalog } = run.template;
  const { layer } = run;
  const secrets = hideSecrets(run, inputOf(run, choices));
  const interview = secrets.values.size > 0 ? catalog.interview(secrets.input) : secrets.interview;
  const whole = catalog.render(secrets.input);
  const rendering = withoutSkipped(whole, choices.skip);

  const id = layer?.id ?? freeId(catalog.name, project);
  const stored = project.base.get(id);
  const earlier = stored && !run.removesLayer ? renderingBefore(run) : undefined;
  const tree = stored && earlier ? carryOver(stored.tree, earlier.tree, rendering.tree) : rendering.tree;
  const edits = stored && earlier ? carriedEdits(stored.edits, earlier.edits, rendering.edits) : rendering.edits;

  // A file that is skipped from now on is let go of, not deleted.
  const adopting = run.operation === 'adopt';
  const skips = (path: string) => isSkipped(path, choices.skip);
  const old = adopting ? { tree, edits: edits.map((edit) => ({ ...edit, receipt: null })) } : stored;
  const kept = choices.skip.length > 0 ? new Map([...(old?.tree ?? [])].filter(([path]) => !skips(path))) : old?.tree;
  const ids = [...new Set([...(project.recipe?.layers ?? []).map((each) => each.id), id])];
  const stack = (own?: Tree) =>
    overlay(ids.flatMap((each) => (each === id ? own : project.base.get(each)?.tree) ?? []));
  const [before, after] = [stack(kept), stack(tree)];
  if (ids.length > 1) checkPaths(after.tree, process.platform);

  const options = {
    renames: rendering.renames,
    restore: run.request.restore?.map(tidyPath),
    twoWay: layer !== undefined && !stored,
    align: secrets.values.size > 0 || layer?.secrets.length || ids.length > 1 ? alignSecrets : undefined,
  };
  const madeBefore = (old?.edits ?? []).filter(({ path }) => !skips(path));
  const byOthers = ids.flatMap((each) => (each !== id && project.base.get(each)?.edits) || []);
  const [from, to] = withEditsMade(byOthers, before.tree, after.tree);
  const planned = withOutsideEdits(madeBefore, edits, project.disk, (disk) => reconcile(from, disk, to, options));
  const files = withSkipped(planned.files.map(withSecretNamed), whole, rendering, project);

  const active = interview.selection.active.map(({ ref }) => ref);
  const had = activeBefore(run);
  const added = active.filter((ref) => !had.includes(ref));
  const removed = had.filter((ref) => !active.includes(ref));
  const idle =
    layer !== undefined &&
    added.length + removed.length === 0 &&
    !files.some((file) => changesDisk(file) || file.conflict);
  return {
    project,
    secrets,
    rendering,
    files,
    added,
    trees: [before.tree, after.tree],
    tasks: tasksFor(run, { now: rendering.tasks, before: earlier?.tasks ?? [], added, removed, idle }),
    warnings: [
      ...choiceWarnings(run, choices, interview),
      ...rendering.warnings,
      ...skippedMigrations(run, rendering.tasks),
      ...after.clashes.flatMap((path) =>
        before.clashes.includes(path) ? [] : `${path}: two layers differ here, and the later one wins.`,
      ),
    ],
    edits: () => editedText([...madeBefore, ...edits]),
    records() {
      const next = layerOf(run, { id, choices, interview, secrets, tree, root: project.root });
      const layers = ids.flatMap((each) =>
        each === id
          ? run.removesLayer
            ? []
            : next
          : (project.recipe?.layers.find((other) => other.id === each) ?? []),
      );
      const baseOf = (each: string): LayerBase | undefined =>
        each === id ? { tree, edits: planned.made } : project.base.get(each);
      const base = new Map(
        layers.flatMap((each) => {
          const found = baseOf(each.id);
          return found ? [[each.id, found] as const] : [];
        }),
      );
      return { recipe: { ...secrets.input.frozen, layers }, base };
    },
  };
}

/** The refs that were active before this run, glue and needed blocks included. */
export function activeBefore({ template, project, layer }: Run): string[] {
  if (!layer || !project?.recipe) return [];
  const input = recordedInput(template.catalog, project.recipe, layer, project.root);
  return template.catalog.interview(input).selection.active.map(({ ref }) => ref);
}

/** A secret counts as an edit, which its owner does not think of as one. */
function withSecretNamed(file: PlannedFile): PlannedFile {
  const { conflict } = file;
  if (conflict?.kind !== 'whole' || conflict.template || !holdsPlaceholder(textOf(conflict.base)?.text ?? ''))
    return file;
  const reason = 'This file holds your secret, and the template no longer has the file.';
  return { ...file, conflict: { ...conflict, reason } };
}

function withSkipped(files: PlannedFile[], whole: Rendering, kept: Rendering, { disk }: Project): PlannedFile[] {
  if (whole === kept) return files;
  const listed = new Set(files.map(({ path }) => path));
  const origins = [...whole.tree].map(([path, { blocks }]) => ({ path, blocks }));
  for (const { path, block } of whole.edits) origins.push({ path, blocks: block ? [block] : [] });
  const skipped = origins.flatMap(({ path, blocks }): PlannedFile[] => {
    if (listed.has(path) || kept.tree.has(path) || kept.edits.some((edit) => edit.path === path)) return [];
    listed.add(path);
    return [{ path, action: 'keep', blocks, before: disk.at(path), after: disk.at(path), note: 'skipped' }];
  });
  return inOrder([...files, ...skipped]);
}
