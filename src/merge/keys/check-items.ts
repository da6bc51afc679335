import { eachSide } from '../regions.js';
import { meaningOf } from '../syntax/nodes.js';
import { underOwnHeadings } from './headings.js';
import { isNameless } from './identity.js';
import { type Listing, newRuns, versionsOf } from './listing.js';
import { brokenPairs, unnumbered } from './order.js';
import { precedenceIn } from './precedence.js';
import { holdsCommands, holdsRequirements, isPositional } from './site.js';

/** Commands that mean nothing alone, so that each side needs its own. */
const GLUE = /^\0?"?(?:cd|pushd|popd|echo|sleep)\b/;

function tally(ids: string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const id of ids) counts.set(unnumbered(id), (counts.get(unnumbered(id)) ?? 0) + 1);
  return counts;
}

/**
 * What is wrong with how often the entries stand in a merged group, or with their order.
 * `unclear` names those that cannot be matched one to one, and so were only counted.
 */
export function itemsFault(listing: Listing, result: string[]): { fault?: string; unclear: Set<string> } {
  const { site, groups, ids } = listing;
  const counts = eachSide(ids, tally);
  const merged = tally(result);
  const all = [counts.base, counts.mine, counts.template, merged];
  const unclear = new Set(all.flatMap((each) => [...each].flatMap(([name, count]) => (count > 1 ? [name] : []))));
  const isBag = isPositional(site, groups) || holdsNumbers(listing);
  const mayRepeat = repeatable(listing, isBag);

  let fault: string | undefined;
  for (const name of unclear) {
    const { base, mine, template } = eachSide(counts, (side) => side.get(name) ?? 0);
    const [sum, count] = [Math.max(0, mine + template - base), merged.get(name) ?? 0];
    const alike =
      mine > base && template > base
        ? Math.max(mine, template)
        : mine < base && template < base
          ? Math.min(mine, template)
          : sum;
    const other = Math.max(base, mine, template) > 1 || mayRepeat(name) ? sum : alike;
    if (count > Math.max(alike, other)) fault ??= 'has an entry twice.';
    if (count < Math.min(alike, other)) fault ??= 'lacks an entry.';
  }

  // Where both rewrote a nameless item beyond recognition, so is their merge.
  const isLoose = (name: string) => !counts.base.has(name) && isNameless(name);
  if (ids.base.some((id) => !counts.mine.has(unnumbered(id)) && !counts.template.has(unnumbered(id)))) {
    const strangers = [...merged.keys()].filter((name) => !counts.mine.has(name) && !counts.template.has(name));
    const missing = [...counts.mine.keys(), ...counts.template.keys()].filter((name) => !merged.has(name));
    if (missing.filter(isLoose).length === 2 * strangers.filter(isLoose).length) {
      for (const name of [...strangers, ...missing].filter(isLoose)) unclear.add(name);
    }
  }
  if (fault || isBag) return { fault, unclear };

  const { pairs, rivals } = precedenceIn(listing);
  const isClear = (id: string) => !unclear.has(unnumbered(id));
  if (rivals.length > 0 && rivals.every((id) => merged.has(unnumbered(id)))) fault = 'has rules that undo each other.';
  else if (brokenPairs(result.filter(isClear), pairs).length > 0) fault = "is not in both sides' order.";
  else if (underOwnHeadings(result, listing) !== result) fault = 'has a requirement under the wrong heading.';
  return { fault, unclear };
}

function holdsNumbers({ groups: { mine } }: Listing): boolean {
  const isPlain = ({ value }: (typeof mine.entries)[0]) => value.kind === 'scalar' && typeof value.data !== 'string';
  return mine.kind === 'list' && mine.entries.length > 0 && mine.entries.every(isPlain);
}

/**
 * Tells whether an item that both sides added may stand twice. It may as a part of two different additions, where it
 * needs its neighbours or does no harm: an argument, a pattern to ignore, a word that each side explains in a comment.
 */
function repeatable(listing: Listing, isBag: boolean): (name: string) => boolean {
  const { site, groups } = listing;
  if (groups.mine.kind === 'map' || holdsRequirements(site)) return () => false;
  const theirs = new Set(newRuns(listing, 'template').map(String));
  const same = new Set(newRuns(listing, 'mine').flatMap((run) => (theirs.has(String(run)) ? run.map(unnumbered) : [])));
  const areCommands = holdsCommands(site, groups);
  const isExplained = (name: string) => {
    const { mine, template } = versionsOf(listing, name);
    if (!mine?.tail.trim() || !template?.tail.trim() || mine.identity) return false;
    return meaningOf(mine.value) === meaningOf(template.value);
  };
  return (name) =>
    !same.has(name) &&
    (isBag || site.format.items === 'ignores' || (areCommands ? GLUE.test(name) : isExplained(name)));
}
