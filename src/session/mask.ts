import type { Base } from '../project/base-file.js';
import type { Project } from '../project/project.js';
import { readMarks } from '../project/secret-marks.js';
import { editedText } from '../secrets/lines.js';
import { createMasker } from '../secrets/masker.js';
import type { Tree } from '../tree/tree.js';
import type { Plan } from './session.js';

/** Hides the secrets of the plans that it is told of. */
export function planMasker(project?: Project): { note(plan: Plan): Plan; mask(text: string): string } {
  const masker = createMasker(project && readMarks(project.root));
  let unlearned: Plan | undefined;
  return {
    note(plan) {
      unlearned =
        hasSecrets(plan.project) || plan.chosen.secrets.values.size > 0 || plan.rendering.drawn ? plan : undefined;
      return plan;
    },
    // Finding the secrets on disk reads every file, so it waits until some text is to be shown.
    mask(text) {
      if (unlearned) {
        const { chosen, trees, project, edits, files } = unlearned;
        for (const value of chosen.secrets.values.values()) masker.learn(value ?? '');
        const moves = new Map(files.flatMap(({ path, movedFrom }) => (movedFrom ? [[movedFrom, path] as const] : [])));
        const disk = { at: (path: string) => project.disk.at(moves.get(path) ?? path) };
        masker.learnFrom([trees[0]], disk);
        masker.learnFrom([trees[1], editedText(edits)], disk, { placed: false });
        unlearned = undefined;
      }
      return masker.mask(text);
    },
  };
}

export function hasSecrets({ recipe }: Project): boolean {
  return recipe?.layers.some(({ secrets }) => secrets.length > 0) ?? false;
}

/** Hides the project's secrets in text that comes from its files. */
export function maskFor(project: Project): (text: string) => string {
  const masker = createMasker(readMarks(project.root));
  if (hasSecrets(project)) masker.learnFrom(textsOf(project.base), project.disk);
  return masker.mask;
}

/** All that a base has put in files. */
export function textsOf(base: Base): Tree[] {
  const layers = [...base.values()];
  return [...layers.map(({ tree }) => tree), editedText(layers.flatMap(({ edits }) => edits))];
}
