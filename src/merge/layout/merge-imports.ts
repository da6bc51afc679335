import { eachSide, type Sides } from '../regions.js';
import { type Import, importRuns } from '../tokens/imports.js';
import { type Replacement, replaced, type Source, sameKeys, sourceOf } from '../tokens/source.js';
import { editImports, type Run } from './edit-imports.js';

/** One name of an import, or an import without names. */
interface Item {
  id: string;
  statement: Import;
  name?: string;
}

/**
 * The order of imports is layout, so a run of them that both sides changed is merged as a set.
 * The merged run takes its place in all three texts, and the rest is left to merge.
 */
export function withImportsMerged(path: string, sources: Sides<Source>): Sides<Source> {
  const runs = eachSide(sources, (source) => runsOf(path, source));
  const counts = [runs.base.length, runs.mine.length, runs.template.length];
  const paired = Math.min(...counts, new Set(counts).size === 1 ? Infinity : 1);
  const edits: Sides<Replacement[]> = { base: [], mine: [], template: [] };
  for (let index = 0; index < paired; index++) {
    const run = eachSide(runs, (side) => side[index] as Run);
    const texts = eachSide(run, ({ source, start, end }) => source.text.slice(start, end));
    const text = texts.mine === texts.base || texts.template === texts.base ? undefined : mergeRun(run);
    if (text === undefined) continue;
    for (const side of ['base', 'mine', 'template'] as const) edits[side].push({ ...run[side], text });
  }
  if (edits.mine.length === 0) return sources;
  const merged = (side: keyof Sides<unknown>) => sourceOf(path, replaced(sources[side].text, edits[side]));
  return { base: merged('base'), mine: merged('mine'), template: merged('template') };
}

/** A text's keys with its imports in one order, but for those whose place counts. */
export function keysWithSortedImports(path: string, source: Source): string[] {
  const parts: string[][] = [];
  let done = 0;
  for (const run of runsOf(path, source)) {
    parts.push(source.keys.slice(done, run.imports[0]?.first), orderedIn(run));
    parts.push([...itemsOf(run).keys(), ...commentsOf(run)].sort());
    done = run.imports.at(-1)?.next ?? done;
  }
  return [...parts, source.keys.slice(done)].flat();
}

function runsOf(path: string, source: Source): Run[] {
  return importRuns(path, source).map((imports) => ({
    source,
    imports,
    start: imports[0]?.start ?? 0,
    end: imports.at(-1)?.end ?? 0,
  }));
}

function mergeRun(runs: Sides<Run>): string | undefined {
  const { base, mine, template } = eachSide(runs, itemsOf);
  const only = (side: Map<string, Item>, ...others: Map<string, Item>[]) =>
    [...side.values()].filter(({ id }) => others.every((other) => !other.has(id)));
  const [added, myAdded] = [only(template, base, mine), only(mine, base, template)];
  const removed = only(base, template).flatMap(({ id }) => mine.get(id) ?? []);

  // What looks like a removal and an addition may be one change, such as of a module's path.
  const has = (side: Map<string, Item>, { statement }: Item) =>
    [...side.values()].some((item) => item.statement.module === statement.module);
  const gone = only(base, mine, template);
  if (added.some((item) => has(base, item) && !has(mine, item))) return undefined;
  if (myAdded.some((item) => has(base, item) && !has(template, item))) return undefined;
  if (gone.length > 0 && added.length > 0 && myAdded.length > 0) return undefined;
  if (gone.some((old) => [...added, ...myAdded].some((item) => areAkin(old, item)))) return undefined;

  const ordered = eachSide(runs, orderedIn);
  const among = (list: string[], other: string[]) => list.filter((id) => other.includes(id));
  if (!sameKeys(among(ordered.base, ordered.template), among(ordered.template, ordered.base))) return undefined;
  if (movesPastOrdered(runs.base, runs.template)) return undefined;

  const result = editImports(runs, removed, added);
  if (result === undefined) return undefined;
  const comments = eachSide(runs, commentsOf);
  const isRight = (comment: string) => {
    const [inBase, inMine, inTemplate] = [comments.base, comments.mine, comments.template].map((list) =>
      list.includes(comment),
    );
    return result.replace(/\s/g, '').includes(comment.replace(/\s/g, '')) === (inBase === inMine ? inTemplate : inMine);
  };
  return [...comments.mine, ...comments.template].every(isRight) ? result : undefined;
}

function itemsOf({ imports }: Run): Map<string, Item> {
  const items = imports.flatMap((statement): Item[] =>
    statement.names.length === 0
      ? [{ id: statement.frame, statement }]
      : statement.names.map(({ key }) => ({ id: `${statement.frame}\n${key}`, statement, name: key })),
  );
  return new Map(items.map((item) => [item.id, item]));
}

function areAkin(a: Item, b: Item): boolean {
  const bindings = ({ name, statement }: Item) => (name ? name.split(' ').slice(-1) : statement.bindings);
  return a.statement.module === b.statement.module || bindings(a).some((name) => bindings(b).includes(name));
}

function orderedIn({ imports }: Run): string[] {
  return imports.flatMap(({ isOrdered, frame }, index) => (isOrdered ? [index === 0 ? `\n${frame}` : frame] : []));
}

/** Whether an import went to the other side of one whose place counts. */
function movesPastOrdered(before: Run, after: Run): boolean {
  const place = (run: Run, frame: string) => run.imports.findIndex((statement) => statement.frame === frame);
  const kept = before.imports.filter(({ frame }) => place(after, frame) !== -1);
  return kept.some(
    (fixed, at) =>
      fixed.isOrdered &&
      kept.some(({ frame }, index) => index < at !== place(after, frame) < place(after, fixed.frame)),
  );
}

function commentsOf({ source, imports }: Run): string[] {
  const tokens = source.tokens.slice(imports[0]?.first, imports.at(-1)?.next);
  return tokens.filter((token) => token.kind === 'comment').map((token) => token.key);
}
