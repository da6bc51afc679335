import { mergeLines, oneSided } from '../merge-lines.js';
import { eachSide, type Sides } from '../regions.js';
import { meaningOf, type Node, type Scalar } from '../syntax/nodes.js';
import { spelledLike } from '../syntax/quotes.js';
import type { Region } from '../types.js';
import { mergeCommaLists } from './comma-lists.js';
import { decide, type Pass, type Versions } from './pass.js';
import { mergeVia, normalRequirement, withNotes } from './requirements.js';
import { holdsRequirements, isLoose, type Site } from './site.js';

/** As `meaningOf`, and also equal for the spellings that are one to the program that reads this site. */
export function meaningAt(site: Site, node: Node): string {
  if (isText(node) && holdsRequirements(site)) return normalRequirement(node.data as string);
  if (isText(node) && site.format.name === 'INI') return JSON.stringify((node.data as string).replace(/\s+#\s.*/, ''));
  if (!isLoose(site)) return meaningOf(node);
  const only = node.kind === 'list' && node.entries.length === 1 ? (node.entries[0]?.value as Node) : node;
  return isText(only) ? JSON.stringify((only.data as string).trimEnd()) : meaningOf(node);
}

/** Merges values that have no entries to go by. Both sides changed their text. */
export function mergeValues(nodes: Versions<Node>, meanings: Sides<string>, pass: Pass, site: Site): Node | undefined {
  const { base, mine, template } = nodes;
  if (mine.kind === 'scalar' && mine.generated) return mine;
  const texts = isText(mine) && isText(template) && (!base || isText(base)) ? { base, mine, template } : undefined;
  const holdsComments = site.format.name === 'INI' || site.format.items === 'requirements';
  const listed = oneSided(meanings) === undefined ? mergeCommaLists(nodes, site) : undefined;
  if (texts && listed) return withText(texts.mine, listed, listed.trim());
  if (texts && holdsComments) return mergeWithNotes(texts, meanings, pass);
  const agreed = oneSided(meanings);
  if (agreed === meanings.mine && !hasOwnComment(template, [base, mine])) return mine;
  if (agreed === meanings.template && !hasOwnComment(mine, [base, template])) {
    const areScalars = base?.kind === 'scalar' && mine.kind === 'scalar' && template.kind === 'scalar';
    return areScalars ? spelledLike(template, base, mine, site.format) : template;
  }
  return (texts?.base && mergeByLines({ ...texts, base: texts.base }, pass)) ?? decide(nodes, pass);
}

/** Whether a value has a comment that the others lack, also one within a scalar's text, as after YAML's `|`. */
export function hasOwnComment(node: Node, others: (Node | undefined)[]): boolean {
  const known = new Set(others.flatMap(commentsWithin));
  return commentsWithin(node).some((comment) => !known.has(comment));
}

function commentsWithin(node: Node | undefined): string[] {
  if (!node || (node.kind === 'scalar' && node.generated)) return [];
  const said = node.kind === 'scalar' && typeof node.data === 'string' && /^\s*['"]/.test(node.text);
  return (!said && node.text.match(/(?<=^|\s)(?:#|\/\/)[^\n]*|\/\*[^\n]*?\*\/|<!--[\s\S]*?-->/g)) || [];
}

function isText(node: Node): node is Scalar {
  return node.kind === 'scalar' && typeof node.data === 'string' && node.meaning === JSON.stringify(node.data);
}

function withText(node: Scalar, text: string, data: string): Scalar {
  return { ...node, text, data, meaning: JSON.stringify(data) };
}

/** A text of several lines merges as a file does. Its spelling and its data have to merge alike. */
function mergeByLines(nodes: Sides<Scalar>, pass: Pass): Scalar | undefined {
  if (!String(nodes.base.data).includes('\n')) return undefined;
  const spelled = mergeLines(eachSide(nodes, ({ text }) => `${text}\n`));
  const meant = mergeLines(eachSide(nodes, ({ data }) => `${data}\n`));
  const clashes = (regions: Region[]) => regions.filter((region) => region.kind === 'conflict').length;
  if (clashes(spelled) !== clashes(meant)) return undefined;
  const decided = (regions: Region[]) =>
    regions.map((region) => (region.kind === 'merged' ? region.text : decide(region, pass))).join('');
  return withText(nodes.mine, decided(spelled).slice(0, -1), decided(meant).slice(0, -1));
}

/** In INI and in lists of requirements, a value's comments are part of its text. Each of its parts merges alone. */
function mergeWithNotes(nodes: Versions<Scalar>, meanings: Sides<string>, pass: Pass): Scalar | undefined {
  const parts = eachSide(
    { base: nodes.base?.text ?? '', mine: nodes.mine.text, template: nodes.template.text },
    withNotes,
  );
  const agreed = oneSided(meanings);
  const beside = mergeVia(eachSide(parts, (part) => part.beside));
  const under = mergeVia(eachSide(parts, (part) => part.under));
  const isSettled = agreed !== undefined && beside !== undefined;
  const won = isSettled && under !== undefined ? parts.mine : decide(parts, pass);
  if (!won || (pass.winner === 'base' && !nodes.base && won === parts.base)) return undefined;
  const { requirement } = agreed === undefined ? won : agreed === meanings.mine ? parts.mine : parts.template;
  const text = requirement + (isSettled ? beside : won.beside) + (under ?? won.under);
  return withText(nodes.mine, text, text.trim().replace(/\n[ \t]*/g, '\n'));
}
