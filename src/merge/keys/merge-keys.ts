import { differences } from '../differences.js';
import type { Format } from '../formats/format.js';
import { takeSide } from '../markers.js';
import { eachSide, isClean, type Sides } from '../regions.js';
import { commentsIn, meaningOf, type Node } from '../syntax/nodes.js';
import { type Reading, read, textOf } from '../syntax/read.js';
import type { Region } from '../types.js';
import { mergeNodes, type Pass } from './merge-nodes.js';

/**
 * The merge of a structured file: `byLines` if that is clean and sound, else one by keys.
 * A merge by keys counts only if its text reads back as the merged data and holds every new comment.
 */
export function mergeStructured(format: Format, texts: Sides<string>, byLines: Region[]): Region[] {
  const lineText = isClean(byLines) ? takeSide(byLines, 'mine') : undefined;
  if (lineText !== undefined && format.isPlainlySound?.(lineText)) return byLines;
  const lineReading = lineText === undefined ? undefined : read(format, lineText);
  if (lineReading?.root && !lineReading.problem && lineReading.repeats.size === 0) return byLines;
  const [mine, template] = [read(format, texts.mine), read(format, texts.template)];
  if (!mine.root || !template.root) return byLines;

  // A fault that a side already has is not the merge's.
  const accepts = ({ root, problem, repeats }: Reading) =>
    root !== undefined &&
    (!problem || Boolean(mine.problem ?? template.problem)) &&
    [...repeats.keys()].every((key) => mine.repeats.has(key) || template.repeats.has(key));
  const isSound = (text: string) => format.isPlainlySound?.(text) || accepts(read(format, text));
  if (lineReading && accepts(lineReading)) return byLines;

  const base = texts.base.trim() ? read(format, texts.base) : undefined;
  const byKeys =
    base && !base.root
      ? undefined
      : mergeRoots(format, { base: base?.root, mine: mine.root, template: template.root }, accepts);
  if (byKeys) return differences(byKeys, isSound);
  const canBeDecided = !lineReading && isSound(takeSide(byLines, 'mine')) && isSound(takeSide(byLines, 'template'));
  return canBeDecided ? byLines : differences(texts, isSound);
}

/** The merged text with every clash decided for each side in turn. The three are equal if nothing clashes. */
function mergeRoots(
  format: Format,
  roots: { base?: Node; mine: Node; template: Node },
  accepts: (reading: Reading) => boolean,
): Sides<string> | undefined {
  const old = new Set(roots.base && commentsOf(roots.base));
  const isFaithful = (node: Node, sides: Node[]) => {
    const reading = read(format, textOf(node));
    if (!reading.root || !accepts(reading) || meaningOf(reading.root) !== meaningOf(node)) return false;
    const kept = new Set(commentsOf(reading.root));
    return sides.flatMap(commentsOf).every((comment) => old.has(comment) || kept.has(comment));
  };
  const pass: Pass = { format, winner: 'mine', hasBase: roots.base !== undefined, clashed: false };
  const mine = mergeNodes(roots, pass) as Node;
  if (!pass.clashed) {
    return isFaithful(mine, [roots.mine, roots.template])
      ? eachSide({ base: mine, mine, template: mine }, textOf)
      : undefined;
  }
  const template = mergeNodes(roots, { ...pass, winner: 'template' }) as Node;
  if (!isFaithful(mine, [roots.mine]) || !isFaithful(template, [roots.template])) return undefined;
  const base = mergeNodes(roots, { ...pass, winner: 'base' });
  return { base: base ? textOf(base) : '', mine: textOf(mine), template: textOf(template) };
}

function commentsOf(node: Node): string[] {
  const { alone, beside } = commentsIn(node);
  return [...alone, ...beside].map((comment) => comment.replace(/\s+/g, ' ').trim());
}
