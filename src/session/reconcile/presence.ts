import type { Rendering } from '../../catalog/catalog.js';
import type { PlannedFile } from '../../plan/plan.js';
import type { Project } from '../../project/project.js';
import type { Rendered } from '../render.js';

/**
 * The project with a layer's base as this run is to read it. A file that is only left out from now on is let go of, and
 * not deleted. One that only a new project gets counts as written before, so that it is not written now.
 */
export function withPresence(
  project: Project,
  id: string,
  { tree, rendering }: Rendered,
  isLetGo: (path: string) => boolean,
): Project {
  const stored = project.base.get(id);
  if (!stored) return project;
  const old = new Map([...stored.tree].filter(([path]) => tree.has(path) || !isLetGo(path)));
  for (const path of rendering.firstOnly ?? []) {
    const entry = tree.get(path);
    if (entry && !old.has(path)) old.set(path, entry);
  }
  return { ...project, base: new Map(project.base).set(id, { ...stored, tree: old }) };
}

export function missingEnsured({ disk }: Project, { rendering }: Rendered): string[] {
  return rendering.ensured?.filter((path) => !disk.at(path)) ?? [];
}

/** The absence of a file that only a new project gets is not the owner's doing. */
export function withPresenceNamed(file: PlannedFile, { firstOnly }: Rendering): PlannedFile {
  const isWithheld = file.action === 'keep' && !file.before && firstOnly?.includes(file.path);
  return isWithheld ? { ...file, note: 'only for a new project' } : file;
}
