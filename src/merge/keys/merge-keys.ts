import type { Format } from '../formats/format.js';
import { takeSide } from '../markers.js';
import { eachSide, isClean, type Sides } from '../regions.js';
import { commentsIn, meaningOf, type Node } from '../syntax/nodes.js';
import { read, textOf } from '../syntax/read.js';
import type { Region } from '../types.js';
import { conflictsBetween } from './conflicts.js';
import { declaredTwice, withoutDeclarations } from './declarations.js';
import { resultProblem } from './guard.js';
import { inOwnersManner } from './manner.js';
import { mergeNodes } from './merge-nodes.js';
import type { Pass, Versions } from './pass.js';
import { type ReadSides, readSides } from './read-sides.js';

/**
 * The merge of a file with keys: `byLines` itself if that is clean and passes the guard, else one by keys.
 * A merge by keys counts only if its text reads back as the merged data and holds every new comment.
 */
export function mergeStructured(format: Format, texts: Sides<string>, byLines: Region[]): Region[] {
  const lineText = isClean(byLines) ? takeSide(byLines, 'mine') : undefined;
  const sides = readSides(format, texts, lineText);
  if (!sides || (lineText !== undefined && !resultProblem(sides))) return byLines;
  const byKeys = mergeSides(sides);
  if (byKeys) return byKeys;

  const whole = sides.texts === texts ? sides : readSides(format, texts, undefined, true);
  if (!whole) return byLines;
  const isSound = soundness(whole);
  const canBeDecided = () => isSound(takeSide(byLines, 'mine')) && isSound(takeSide(byLines, 'template'));
  const unfolded = whole === sides ? undefined : mergeSides(whole);
  return unfolded ?? (lineText === undefined && canBeDecided() ? byLines : conflictsBetween(texts, isSound));
}

function soundness({ format, faultOf }: ReadSides): (text: string) => boolean {
  return (text) => format.isPlainlySound?.(text) || !faultOf(read(format, text));
}

function mergeSides(sides: ReadSides): Region[] | undefined {
  const { roots, format, unfold } = sides;
  if (!roots || roots.mine.kind === 'scalar' || roots.template.kind === 'scalar') return undefined;
  const restyled = inOwnersManner(roots, format);
  const texts =
    mergeRoots(sides, restyled) ?? (restyled.template === roots.template ? undefined : mergeRoots(sides, roots));
  if (!texts) return undefined;
  const regions: Region[] = [];
  for (const region of conflictsBetween(texts, soundness(sides), sides.texts)) {
    const { base, mine, template } =
      region.kind === 'merged' ? { base: '', mine: unfold(region.text), template: '' } : eachSide(region, unfold);
    if (base === undefined || mine === undefined || template === undefined) return undefined;
    regions.push(
      region.kind === 'merged' ? { kind: 'merged', text: mine } : { kind: 'conflict', base, mine, template },
    );
  }
  return regions;
}

/** The merged text with every clash decided for each side in turn. The three are equal if nothing clashes. */
function mergeRoots({ format, faultOf }: ReadSides, roots: Versions<Node>): Sides<string> | undefined {
  const old = new Set(roots.base && commentsOf(roots.base));
  const isFaithful = (node: Node, sides: Node[]) => {
    const reading = read(format, textOf(node));
    if (!reading.root || faultOf(reading) || meaningOf(reading.root) !== meaningOf(node)) return false;
    const kept = new Set(commentsOf(reading.root));
    return sides.flatMap(commentsOf).every((comment) => old.has(comment) || kept.has(comment));
  };
  const merged = (winner: Pass['winner'], contested: string[] = []) => {
    const pass: Pass = { winner, hasBase: roots.base !== undefined, clashes: contested.length };
    // A name that the sides declare in different sections stands where the winner has it.
    const left = (side: Pass['winner'], root: Node) =>
      side === winner || contested.length === 0 ? root : withoutDeclarations(root, contested, format);
    const base = roots.base && withoutDeclarations(roots.base, contested, format);
    const nodes = { base, mine: left('mine', roots.mine), template: left('template', roots.template) };
    return { root: mergeNodes(nodes, pass, { format, keys: [], indent: '' }), clashed: pass.clashes > 0 };
  };

  const withBaseDeclarations = (root: Node, base: Node) => {
    const nodes = { base: withoutDeclarations(base, contested, format), mine: root, template: base };
    return mergeNodes(nodes, { winner: 'mine', hasBase: true, clashes: 0 }, { format, keys: [], indent: '' });
  };

  const first = merged('mine');
  const other = first.clashed ? merged('template') : first;
  const contested = [...new Set([first, other])].flatMap(({ root }) => declaredTwice(roots, root as Node, format));
  if (!first.clashed && contested.length === 0) {
    const text = textOf(first.root as Node);
    return isFaithful(first.root as Node, [roots.mine, roots.template])
      ? { base: text, mine: text, template: text }
      : undefined;
  }
  const mine = (contested.length > 0 ? merged('mine', contested) : first).root as Node;
  const template = (contested.length > 0 ? merged('template', contested) : other).root as Node;
  if (!isFaithful(mine, [roots.mine]) || !isFaithful(template, [roots.template])) return undefined;
  const without = merged('base', contested).root;
  const base = without && roots.base && contested.length > 0 ? withBaseDeclarations(without, roots.base) : without;
  return { base: base ? textOf(base) : '', mine: textOf(mine), template: textOf(template) };
}

function commentsOf(node: Node): string[] {
  const { alone, beside } = commentsIn(node);
  return [...alone, ...beside]
    .flatMap((comment) => comment.trim().split('\n'))
    .map((comment) => comment.replace(/\s+/g, ' ').trim());
}
