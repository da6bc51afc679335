import type { Sides } from '../regions.js';
import type { Import } from '../tokens/imports.js';
import { type Replacement, replaced, type Source } from '../tokens/source.js';

/** Imports that follow each other, and the stretch of the text that they take. */
export interface Run {
  source: Source;
  imports: Import[];
  start: number;
  end: number;
}

interface Change {
  statement: Import;
  name?: string;
}

/** The owner's run of imports, less those of `removed` and with those of `added`, which are the template's. */
export function editImports({ mine, template }: Sides<Run>, removed: Change[], added: Change[]): string | undefined {
  const namesIn = (changes: Change[]) => changes.flatMap(({ name }) => name ?? []);
  const spelled = ({ source }: Run, { names }: Import, keys: (key: string) => boolean) =>
    names.filter(({ key }) => keys(key)).map(({ start, end }) => source.text.slice(start, end));
  const edits: Replacement[] = [];
  const extras = new Map<Import, string[]>();

  for (const statement of new Set(added.map((change) => change.statement))) {
    const wanted = namesIn(added.filter((change) => change.statement === statement));
    const names = spelled(template, statement, (key) => wanted.includes(key));
    // A name joins the import that already holds its neighbours.
    const home = mine.imports.find(
      (own) => own.frame === statement.frame && own.names.length > 0 && !isOneOfSeveral(statement, template),
    );
    if (home && names.length > 0) extras.set(home, [...(extras.get(home) ?? []), ...names]);
    else {
      const text = withNames(template.source.text, statement, names);
      if (text === undefined) return undefined;
      edits.push(placed(statement, text, mine, template));
    }
  }

  for (const statement of mine.imports) {
    const lost = removed.filter((change) => change.statement === statement);
    const extra = extras.get(statement) ?? [];
    if (lost.length + extra.length === 0) continue;
    const kept = spelled(mine, statement, (key) => !namesIn(lost).includes(key));
    const order = ORDERS.find((compare) => isSorted(spelled(mine, statement, Boolean), compare));
    const names = order ? [...kept, ...extra].sort(order) : [...kept, ...extra];
    const text = names.length === 0 ? '' : withNames(mine.source.text, statement, names);
    if (text === undefined) return undefined;
    edits.push({ start: statement.start, end: statement.end, text });
  }
  const result = replaced(mine.source.text, edits);
  const text = result.slice(mine.start, result.length - (mine.source.text.length - mine.end));
  return text.replace(/^\n+|(?<=\n)\n+$|(?<=\n\n)\n+/g, '');
}

const byCode = (a: string, b: string) => Number(a > b) - Number(a < b);
const plain = (name: string) => name.replace(/^type /, '').toLowerCase();
const ORDERS = [(a: string, b: string) => byCode(plain(a), plain(b)), byCode];

function isSorted(list: string[], compare: (a: string, b: string) => number): boolean {
  return list.every((item, index) => index === 0 || compare(list[index - 1] as string, item) <= 0);
}

function isOneOfSeveral(statement: Import, { imports }: Run): boolean {
  return imports.some((other) => other !== statement && other.frame === statement.frame);
}

/** An import's lines with another list of names, unless a comment stands in the list. */
function withNames(text: string, { start, end, names: old }: Import, names: string[]): string | undefined {
  const [first, last] = [old[0], old.at(-1)];
  if (!first || !last || names.join() === old.map((name) => text.slice(name.start, name.end)).join()) {
    return text.slice(start, end);
  }
  if (/#|\/[/*]/.test(text.slice(first.start, last.end))) return undefined;
  const space = old[1]
    ? text.slice(first.end, old[1].start)
    : (/\n\s*$/.exec(text.slice(start, first.start))?.[0] ?? ' ');
  return (
    text.slice(start, first.start) + names.join(space.includes(',') ? space : `,${space}`) + text.slice(last.end, end)
  );
}

/** A new import goes beside its neighbour in the template, and then to its place among sorted ones. */
function placed(statement: Import, text: string, mine: Run, template: Run): Replacement {
  const at = template.imports.indexOf(statement);
  const own = (other?: Import) => mine.imports.find(({ module }) => module === other?.module);
  const above = template.imports.slice(0, at).findLast(own);
  const below = template.imports.slice(at + 1).find(own);
  const isSetOff = (a: Import, b: Import) =>
    template.source.text.slice(a.end, b.start).includes('\n\n') || template.source.text[a.end] === '\n';
  const follows = above && (!below || !isSetOff(above, statement) || isSetOff(statement, below));
  const anchor = own(follows ? above : below);
  const insert = (offset: number, lines = text) => ({ start: offset, end: offset, text: lines });
  if (!anchor) return insert(statement.isOrdered && at === 0 ? mine.start : mine.end);
  if (follows && template.source.text[statement.start - 2] === '\n') return insert(anchor.end, `\n${text}`);
  if (!follows && template.source.text[statement.end] === '\n') return insert(anchor.start, `${text}\n`);

  const group = groupOf(anchor, mine.imports);
  const modules = group.map(({ module }) => module);
  const order = ORDERS.find((compare) => group.length > 1 && isSorted(modules, compare));
  if (order && ![statement, ...group].some(({ isOrdered }) => isOrdered)) {
    const next = group.find(({ module }) => order(module, statement.module) > 0);
    return insert(next?.start ?? group.at(-1)?.end ?? mine.end);
  }
  return insert(statement.isOrdered && at === 0 ? mine.start : follows ? anchor.end : anchor.start);
}

/** The imports that stand with this one, with no other line between them. */
function groupOf(anchor: Import, imports: Import[]): Import[] {
  let [from, to] = [imports.indexOf(anchor), imports.indexOf(anchor)];
  while (imports[from - 1]?.end === imports[from]?.start) from--;
  while (imports[to]?.end === imports[to + 1]?.start) to++;
  return imports.slice(from, to + 1);
}
