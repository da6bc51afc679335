import type { Interview } from '../catalog/catalog.js';
import type { Layer } from '../catalog/recipe.js';
import { holdsPlaceholder } from '../catalog/secret.js';
import type { Project } from '../project/project.js';
import type { Tree } from '../tree/tree.js';
import { treeDigest } from './recorded.js';
import { originOf, type Run } from './run.js';
import type { Secrets } from './secrets.js';
import type { Choices } from './session.js';

interface Decided {
  id: string;
  root: string;
  choices: Choices;
  interview: Interview;
  secrets: Secrets;
  tree: Tree;
}

export function layerOf(run: Run, { id, root, choices, interview, secrets, tree }: Decided): Layer {
  const origin = originOf(run, root);
  // A default that is made from a secret is not recorded: it is made again each time.
  const answered = interview.questions.filter(
    ({ asked, from, value }) => (asked || from === 'answer') && !holdsPlaceholder(JSON.stringify(value)),
  );
  return {
    id,
    ...origin,
    digest: origin.commit || origin.version ? undefined : treeDigest(tree),
    includes: run.template.includes,
    blocks: interview.selection.active.flatMap(({ ref, reason }) =>
      reason === 'picked' || reason === 'default' ? ref : [],
    ),
    answers: Object.fromEntries(answered.map(({ key, value }) => [key, value])),
    secrets: [...secrets.values.keys()],
    skip: choices.skip.toSorted(),
  };
}

export function freeId(name: string, { recipe }: Project): string {
  const stem =
    name
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, '-')
      .replace(/^-|-$/g, '') || 'template';
  let id = stem;
  for (let count = 2; recipe?.layers.some((layer) => layer.id === id); count++) id = `${stem}-${count}`;
  return id;
}
