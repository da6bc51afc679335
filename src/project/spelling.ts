import { lstatSync, readdirSync } from 'node:fs';
import { foldPath } from '../tree/paths.js';

/**
 * The name that a folder lists for what it shows as `name`. Only the disk can say: macOS ignores letter case and the
 * encoding of accents, Windows only the first, and either may be told otherwise for one volume or folder.
 */
export function nameReader(): (folder: string, name: string) => string {
  const listings = new Map<string, { names: Set<string>; folded?: Map<string, string[]> }>();
  return (folder, name) => {
    const listing = listings.get(folder) ?? { names: new Set(namesIn(folder)) };
    listings.set(folder, listing);
    if (listing.names.has(name)) return name;
    const identity = identityOf(`${folder}/${name}`);
    if (identity === undefined) return name;
    listing.folded ??= byFold(listing.names);
    const twins = listing.folded.get(foldPath(name)) ?? [];
    if (twins.length === 1) return twins[0] ?? name;
    const candidates = twins.length > 0 ? twins : [...listing.names];
    return candidates.find((other) => identityOf(`${folder}/${other}`) === identity) ?? name;
  };
}

function byFold(names: Iterable<string>): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const name of names) {
    const folded = foldPath(name);
    groups.set(folded, [...(groups.get(folded) ?? []), name]);
  }
  return groups;
}

function identityOf(file: string): bigint | undefined {
  return lstatSync(file, { bigint: true, throwIfNoEntry: false })?.ino;
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch (error) {
    // A folder may let one in and yet not be listed, and then only the names that were given are known.
    if ((lstatSync(folder).mode & 0o444) !== 0o444) return [];
    throw error;
  }
}
