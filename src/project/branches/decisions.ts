import { hash } from 'node:crypto';
import type { Recipe } from '../../catalog/recipe.js';
import type { Disk } from '../../plan/disk.js';
import { textOf } from '../../tree/text.js';
import { textFile } from '../../tree/tree.js';
import type { Change } from '../change.js';
import { ATTRIBUTES, DECISIONS, isDecision } from '../layout.js';
import { type Fact, factsOf, nameOf } from './facts.js';

/*
 * Git joins the recipe and the base by keeping the lines of both sides, which can bring back a line that one side
 * deleted. Whole files it merges exactly, in a rebase, a cherry-pick or a revert too. So each fact that is decided after
 * `create` also gets a small file, and where two sides differ, that file says which is right. Two decisions on one fact
 * meet in one file, and git stops there.
 */

const JOIN_LINES =
  '# Git keeps the lines of both branches, and formwork sorts them out.\n/recipe.yaml merge=union\n/base.jsonl merge=union\n';

export function isDecided(fact: Fact, disk: Disk): boolean {
  return textOf(disk.at(pathOf(fact)))?.text.trim() === wordsFor(fact);
}

/** What lets git merge a change from the recipe `before` to `after` with another branch's. */
export function changesForGit(before: Recipe | undefined, after: Recipe, disk: Disk): Change[] {
  const changes: Change[] = disk.at(ATTRIBUTES) ? [] : [{ path: ATTRIBUTES, after: textFile(JOIN_LINES) }];
  if (!before) return changes;
  const known = new Map(factsOf(before).map((fact) => [fact.id, wordsFor(fact)]));
  const layers = new Set([undefined, ...before.layers.map(({ id }) => id)]);
  const stale = new Set(disk.below(DECISIONS).filter(isDecision));
  for (const fact of factsOf(after)) {
    const [path, words] = [pathOf(fact), wordsFor(fact)];
    // All that a new layer starts with comes and goes with it.
    const decided = known.get(fact.id) !== words && (fact.kind === 'layer' || layers.has(fact.layer));
    if ((stale.delete(path) || decided) && !isDecided(fact, disk))
      changes.push({ path, before: disk.at(path), after: textFile(`${words}\n`) });
  }
  return [...changes, ...[...stale].map((path) => ({ path, before: disk.at(path) }))];
}

function pathOf(fact: Fact): string {
  const name = nameOf(fact)
    .toLowerCase()
    .match(/[a-z\d]+/g) ?? ['name'];
  return `${DECISIONS}/${name.join('-').slice(0, 40)}-${hash('sha256', fact.id).slice(0, 8)}.txt`;
}

function wordsFor({ layer, keys, value }: Fact): string {
  return `${[layer ?? [], keys].flat().join(' ')}: ${JSON.stringify(value)}`;
}
