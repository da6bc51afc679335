import { posix } from 'node:path';
import { ignoreLibrary } from '../formats/libraries.js';
import { type Entry, meaningOf } from '../syntax/nodes.js';
import { entryOf, type Listing, stays } from './listing.js';
import { isReordered, type Pair, type Precedence } from './order.js';

/** How many pairs of patterns are tried against each other at most. */
const TRIED = 200_000;

interface Rule {
  id: string;
  /** What it says of the paths that it matches. */
  verdict: string;
  /** The attributes that it sets, in a file where it can leave others as they are. */
  subjects?: string[];
  /** One such path. */
  sample: string;
  matches(path: string): boolean;
}

export function hasExceptions({ site, groups }: Listing): boolean {
  return site.format.items === 'ignores' && /\n!/.test(groups.mine.text + groups.template.text);
}

/**
 * In an ignore file the last pattern that matches counts. Two that disagree about a path stand as the side has them
 * that has both. Where each side has one, the narrower comes last, or it would be of no effect.
 */
export function patternPrecedence(listing: Listing): Precedence {
  const { site, ids } = listing;
  const found: Precedence = { pairs: [], rivals: [] };
  if (site.format.items === 'ignores' && !hasExceptions(listing)) return found;
  const all = [...new Set([...ids.mine, ...ids.template])].filter((id) => stays(listing, id));
  const rules = all.map((id) => ruleOf(listing, id));
  const mayMove = isReordered(ids.mine, ids.template);
  const isSettled = (rule: Rule) => !mayMove && listing.entries.base.has(rule.id);
  const [old, fresh] = [rules.filter(isSettled), rules.filter((rule) => !isSettled(rule))];
  if (fresh.length * rules.length > TRIED) return found;

  for (const [index, a] of fresh.entries()) {
    for (const b of [...old, ...fresh.slice(0, index)]) {
      if (!disagree(a, b) || !(a.matches(b.sample) || b.matches(a.sample))) continue;
      const [base, mine, template] = [ids.base, ids.mine, ids.template].map((side) => orderIn(side, a.id, b.id));
      const written = [mine, template].filter((pair) => pair !== undefined);
      const changed = written.filter(([first]) => first !== base?.[0]);
      const [wide, narrow] = a.matches(b.sample) ? [a, b] : [b, a];
      if (written.length > 0) found.pairs.push(...(changed.length > 0 ? changed : written));
      else if (narrow.matches(wide.sample) || shutsOut(wide, narrow)) found.rivals.push(a.id, b.id);
      else found.pairs.push([wide.id, narrow.id]);
    }
  }
  return found;
}

function disagree(a: Rule, b: Rule): boolean {
  return a.verdict !== b.verdict && (a.subjects?.some((name) => b.subjects?.includes(name) ?? true) ?? true);
}

function orderIn(ids: string[], a: string, b: string): Pair | undefined {
  const [first, second] = [ids.indexOf(a), ids.indexOf(b)];
  if (first === -1 || second === -1) return undefined;
  return first < second ? [a, b] : [b, a];
}

/** Git does not look into an ignored folder, so no exception there has any effect. */
function shutsOut(rule: Rule, exception: Rule): boolean {
  return exception.verdict === '!' && rule.matches(`${posix.dirname(exception.sample)}/`);
}

/** One path that a pattern matches. */
export function sampleOf(pattern: string): string {
  return pattern
    .replace(/^\.?\/|\*\*\/|\\/g, '')
    .replace(/\[(.)[^\]]*\]|\{([^,}]*)[^}]*\}/g, '$1$2')
    .replace(/\*+|\?/g, '¤');
}

function ruleOf(listing: Listing, id: string): Rule {
  const { pattern, ...rest } = partsOf(entryOf(listing, id), listing.site.format.items === 'ignores');
  const sample = sampleOf(pattern);
  const ignore = ignoreLibrary();
  const matcher = ignore({ ignorecase: false }).add(pattern);
  return { id, ...rest, sample, matches: (path) => ignore.isPathValid(path) && matcher.ignores(path) };
}

/** Reads a line of an ignore file, of `.gitattributes` or of `CODEOWNERS`, or a section of `.editorconfig`. */
function partsOf({ path, value }: Entry, isIgnore: boolean): Pick<Rule, 'verdict' | 'subjects'> & { pattern: string } {
  if (path[0] !== undefined) {
    const subjects = value.kind === 'scalar' ? [] : value.entries.flatMap((entry) => entry.path);
    return { pattern: path[0], verdict: meaningOf(value), subjects };
  }
  const line = value.text.trim();
  if (isIgnore) return { pattern: line.replace(/^!/, ''), verdict: line.startsWith('!') ? '!' : '' };
  const [, pattern = '', verdict = ''] = /^(\S+)\s*(.*)/.exec(line) ?? [];
  const attributes = verdict.includes('@') ? null : verdict.match(/(?<=^[-!]?|\s[-!]?)\w[\w.-]*/g);
  const subjects = attributes?.map((name) => (name === 'binary' || name === 'eol' ? 'text' : name));
  return { pattern, verdict, subjects };
}
