import { linePieces, type Settle } from '../merge-lines.js';
import type { Piece } from '../pieces.js';
import { eachSide, type Sides } from '../regions.js';
import { profileOf } from '../tokens/profiles.js';
import { type Source, sameKeys, sourceOf } from '../tokens/source.js';
import { keysWithSortedImports, withImportsMerged } from './merge-imports.js';
import { splicer } from './splice.js';
import { type Stretch, stretchesOf } from './stretches.js';
import { styleOf, unitOf } from './style.js';
import { withTablesAligned } from './tables.js';

/** How often a result is read back at most. Each time, one stretch that came out wrong tries its next text. */
const TRIES = 30;

/** A stretch, with the texts that it may become, best first. Without one it is merged by lines. */
interface Choice extends Sides<string> {
  options: string[];
  /** The keys that each option must read back as, and those of the owner's text. */
  keys: string[];
  ownKeys: string[];
}

/** Whether two texts differ only in layout, the order of imports included. */
export function sameButLayout(path: string, a: string, b: string): boolean {
  return a === b || sameSources(path, sourceOf(path, a), sourceOf(path, b));
}

/** Where the depth of a line has meaning, lines of two texts that indent by different steps must not be mixed. */
export function indentDifferently(path: string, a: string, b: string): boolean {
  if (profileOf(path).language?.lines !== 'indent') return false;
  const [first, second] = [unitOf(sourceOf(path, a)), unitOf(sourceOf(path, b))];
  return first !== undefined && second !== undefined && first !== second;
}

function sameSources(path: string, a: Source, b: Source): boolean {
  return sameKeys(a.keys, b.keys) || sameKeys(keysWithSortedImports(path, a), keysWithSortedImports(path, b));
}

/**
 * A three-way merge in which layout is no edit, and is the owner's in the result. Changes conflict where they would
 * by lines if nobody had reformatted. The result counts only if it reads back as the merged tokens.
 */
export function tokenPieces(path: string, texts: Sides<string>, settle?: Settle): Piece[] | undefined {
  const read = eachSide(texts, (text) => sourceOf(path, text));
  if (sameSources(path, read.template, read.base) || sameSources(path, read.template, read.mine)) {
    return [{ ...texts, merged: texts.mine }];
  }
  const restyled = styleOf(path, read.mine);
  const sources = withImportsMerged(path, { ...read, base: restyled(read.base), template: restyled(read.template) });
  const { stretches, owners } = stretchesOf(sources);
  const splice = splicer(sources, owners);
  const choices = stretches.map((stretch) => choiceFor(stretch, sources, splice));

  for (let tries = 0; tries < TRIES; tries++) {
    const wrong = firstWrong(path, choices);
    if (wrong === -1) {
      const pieces = choices.flatMap(({ base, mine, template, options: [merged] }) =>
        merged === undefined ? linePieces({ base, mine, template }, settle) : [{ base, mine, template, merged }],
      );
      return profileOf(path).name === 'markdown' ? withTables(pieces, texts.mine) : pieces;
    }
    const isEdited = ({ options: [text], mine }: Choice) => text !== undefined && text !== mine;
    const culprit = choices.slice(0, wrong + 1).findLast(isEdited) ?? choices.find(isEdited);
    if (!culprit?.options.shift() && !culprit) return undefined;
  }
  return undefined;
}

function choiceFor(stretch: Stretch, sources: Sides<Source>, splice: (stretch: Stretch) => string): Choice {
  const { from, to, edits, ownerChanged, clashes } = stretch;
  const sides = { base: 'base', mine: 'mine', template: 'template' } as const;
  const texts = eachSide(sides, (side) => sources[side].text.slice(from[side].offset, to[side].offset));
  const keysOf = (side: keyof typeof sides) => sources[side].keys.slice(from[side].token, to[side].token);
  const ownKeys = keysOf('mine');
  if (clashes)
    return { ...texts, ownKeys, keys: ownKeys, options: sameKeys(ownKeys, keysOf('template')) ? [texts.mine] : [] };

  const parts: string[][] = [];
  let done = from.mine.token;
  for (const { at, oldStart, oldEnd, newStart, newEnd } of edits) {
    parts.push(sources.mine.keys.slice(done, at), sources.template.keys.slice(newStart, newEnd));
    done = at + oldEnd - oldStart;
  }
  const keys = [...parts, sources.mine.keys.slice(done, to.mine.token)].flat();
  const options = [
    ...(texts.mine === texts.base ? [texts.template] : []),
    splice(stretch),
    ...(edits.length === 0 ? [texts.mine] : ownerChanged ? [] : [texts.template]),
  ];
  return { ...texts, ownKeys, keys, options: [...new Set(options)] };
}

/** The first stretch that does not read back as it should, or -1. */
function firstWrong(path: string, choices: Choice[]): number {
  const { keys } = sourceOf(path, choices.map(({ options, mine }) => options[0] ?? mine).join(''));
  let at = 0;
  const wrong = choices.findIndex((choice) =>
    (choice.options.length > 0 ? choice.keys : choice.ownKeys).some((key) => key !== keys[at++]),
  );
  return wrong === -1 && at < keys.length ? choices.length - 1 : wrong;
}

function withTables(pieces: Piece[], owners: string): Piece[] {
  const joined: Piece[] = [];
  for (const piece of pieces) {
    const last = joined.at(-1);
    if (last?.merged?.endsWith('|\n') && piece.merged !== undefined) {
      for (const side of ['base', 'mine', 'template', 'merged'] as const) last[side] += piece[side] as string;
    } else joined.push({ ...piece });
  }
  return joined.map((piece) => ({ ...piece, merged: piece.merged && withTablesAligned(piece.merged, owners) }));
}
