import { readDocument } from '../../catalog/document.js';
import type { Recipe } from '../../catalog/recipe.js';
import { ConflictError, FormworkError } from '../../errors.js';
import { isDataMap } from '../../tree/data.js';
import { RECIPE } from '../layout.js';
import { parseRecipe, readRecipe } from '../recipe-file.js';
import { gist, linesOf } from '../yaml/comments.js';
import { dataOf, type Fact, factsOf, nameOf } from './facts.js';

export interface JoinedRecipe {
  recipe: Recipe;
  /** What the text lists, though it is not part of the merge: one side removed it, or its commit was not picked. */
  leftOut: Fact[];
}

/** A fact with the lines that state it. */
type Stated = Fact & { lines: string[] };

/**
 * The recipe that a merge means. `text` has the lines of all sides, and is often no valid YAML; `sides` are the recipes
 * that went into it. Where they differ, `stands` says whether a side's fact is the merged one.
 */
export function joinRecipes(text: string, sides: string[], stands: (fact: Fact) => boolean): JoinedRecipe {
  const present = linesOf(text).map(({ code }) => gist(code));
  const stated = sides.map(statedFacts);
  const [kept, leftOut, clashes]: [Fact[], Fact[], Stated[][]] = [[], [], []];
  for (const id of new Set(stated.flatMap((side) => [...side.keys()]))) {
    const all = stated.flatMap((side) => side.get(id) ?? []);
    // Git and the owner both decide by deleting lines.
    const listed = all.filter(({ lines }) => lines.every((line) => present.includes(line)));
    const rivals = [...new Map(listed.map((fact) => [JSON.stringify(fact.value), fact])).values()];
    const [first] = rivals;
    if (!first) continue;
    const winner = rivals.length === 1 ? first : rivals.find(stands);
    const concerned = stated.filter((side) => first.kind === 'layer' || hasLayer(side, first.layer));
    const disputed = (first.kind === 'layer' || first.kind === 'member') && all.length < concerned.length;
    if (!winner) clashes.push(rivals);
    else (disputed && !stands(winner) ? leftOut : kept).push(winner);
  }

  const known = new Set(sides.flatMap((side) => side.split('\n').map(gist)));
  const edited = present.some((line) => line && !known.has(line));
  if (!edited && clashes[0]) throw clash(clashes[0], present);
  const facts = edited ? editedFacts(text, kept, leftOut) : kept;
  return { recipe: readRecipe(dataOf(facts), () => ({ file: RECIPE })), leftOut };
}

/** A text that was changed by hand says more than its sides do, so it has to be readable by itself. */
function editedFacts(text: string, kept: Fact[], leftOut: Fact[]): Fact[] {
  const hint = 'Git joined two branches here, and it was also edited. Make it one valid recipe with what both have.';
  let facts: Fact[];
  try {
    facts = factsOf(parseRecipe(Buffer.from(text.replace(/^ +digest: \S+$/gm, ''))));
  } catch (cause) {
    if (!(cause instanceof FormworkError)) throw cause;
    throw new ConflictError(cause.message, { where: cause.where, hint, cause });
  }
  const layers = facts.map(({ layer }) => layer);
  const astray = kept.find(({ id, layer }) => layers.includes(layer) && !facts.some((fact) => fact.id === id));
  if (astray) throw new ConflictError(`${nameOf(astray)} is under the wrong key.`, { where: { file: RECIPE }, hint });
  return facts.filter(({ id }) => !leftOut.some((fact) => fact.id === id));
}

function clash(rivals: Stated[], present: string[]): ConflictError {
  const [{ kind, layer, lines }] = rivals as [Stated];
  const subject = kind === 'version' ? `the version of ${layer}` : nameOf(rivals[0] as Stated);
  const values = rivals.map(({ value }) =>
    JSON.stringify(kind === 'version' && isDataMap(value) ? (value.version ?? value.commit ?? value.source) : value),
  );
  const own = lines.find((line) => !rivals.every((rival) => rival.lines.includes(line))) ?? lines[0];
  return new ConflictError(`The merged branches differ on ${subject}: ${values.join(' and ')}.`, {
    where: { file: RECIPE, line: present.indexOf(own ?? '') + 1 },
    hint: 'Delete the lines of the one that you do not want, and run `formwork update`.',
  });
}

function hasLayer(side: Map<string, Stated>, layer: string | undefined): boolean {
  return [...side.values()].some((fact) => fact.layer === layer);
}

function statedFacts(side: string): Map<string, Stated> {
  const { data, placeOf } = readDocument(Buffer.from(side), RECIPE);
  const lines = side.split('\n');
  const linesAt = (path: Fact['paths'][number]) => {
    const start = (placeOf(path).line ?? 1) - 1;
    const [head = '', ...rest] = lines.slice(start);
    // A key's value goes on in the deeper lines, and in a list at the key's own depth.
    const depth = head.search(typeof path.at(-1) === 'number' ? /\S/ : /[^\s-]/);
    const within = (line: string) => line.search(typeof path.at(-1) === 'number' ? /\S/ : /[^\s-]/) > depth;
    const end = rest.findIndex((line) => line.trim() !== '' && !within(line));
    return [head, ...rest.slice(0, end < 0 ? undefined : end)].map(gist).filter(Boolean);
  };
  const facts = factsOf(readRecipe(data, placeOf));
  return new Map(facts.map((fact) => [fact.id, { ...fact, lines: fact.paths.flatMap(linesAt) }]));
}
