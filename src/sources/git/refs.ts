import { posix } from 'node:path';
import { UsageError } from '../../errors.js';
import { suggest } from '../../tree/nearest.js';
import { releasesOf, versionOfTag } from '../versions.js';

/** Full ref name, or `HEAD`, → commit. */
export type Refs = ReadonlyMap<string, string>;

export interface Choice {
  /** May be abbreviated when there is no `name`. */
  commit: string;
  /** The full name of the ref that leads to it. */
  name?: string;
  ref?: string;
  pinned?: 'tag' | 'branch' | 'commit';
}

export const FULL_HASH = /^([\da-f]{40}|[\da-f]{64})$/;
const TAGS = 'refs/tags/';
const HEADS = 'refs/heads/';

/** Reads `git ls-remote`. An annotated tag's `^{}` line comes second and gives its commit. */
export function parseRefs(listing: string): Refs {
  const lines = listing.matchAll(/^([\da-f]{40,64})\t(\S+?)(?:\^\{\})?\r?$/gm);
  return new Map([...lines].map(([, commit = '', name = '']) => [name, commit]));
}

export function checkRef(ref: string): void {
  if (!/^[-+]|[\p{Cc} ~^:?*[\\]|\.\.|@\{/u.test(ref)) return;
  throw new UsageError(`${JSON.stringify(ref)} is not the name of a tag, a branch or a commit.`, {
    hint: 'Give one such as --ref v1.2.0, --ref main or --ref 1a2b3c4.',
  });
}

function namesBelow(refs: Refs, prefix: string): string[] {
  return [...refs.keys()].filter((name) => name.startsWith(prefix)).map((name) => name.slice(prefix.length));
}

/** What may stand before the version in a template's tags, the most specific first. */
function tagPrefixes(directory: string | undefined): string[] {
  if (!directory) return [''];
  const name = posix.basename(directory);
  return [`${directory}/`, `${name}/`, `${name}@`, `${name}-`, ''];
}

/** The release tags of the template in `directory`, highest first, and the prefix that they share. */
export function releaseTags(
  refs: Refs,
  directory: string | undefined,
  prereleases?: boolean,
): { prefix: string; tags: string[] } {
  for (const prefix of tagPrefixes(directory)) {
    const versions = releasesOf(
      namesBelow(refs, TAGS + prefix).filter((rest) => /^v?\d[^/@]*$/i.test(rest)),
      prereleases,
    );
    // A bare number beside real versions is a build or ticket number.
    const proper = versions.filter((version) => !/^\d+$/.test(version));
    if (versions.length > 0)
      return { prefix, tags: (proper.length > 0 ? proper : versions).map((rest) => prefix + rest) };
  }
  return { prefix: '', tags: [] };
}

function named(refs: Refs, name: string): Choice | undefined {
  const commit = refs.get(name);
  const pinned = name.startsWith(TAGS) ? 'tag' : 'branch';
  // A branch keeps its full name if a tag would otherwise be taken for it.
  const short = name.replace(/^refs\/(tags|heads)\//, '');
  const ref = pinned === 'branch' && refs.has(TAGS + short) ? name : short;
  return commit ? { commit, name, ref, pinned } : undefined;
}

/** What could be taken, best first: the one that `ref` names, or else the releases, or else the default branch. */
export function choicesOf(
  refs: Refs,
  ref: string | undefined,
  directory: string | undefined,
  prereleases?: boolean,
): Choice[] {
  if (ref === undefined) {
    const { tags } = releaseTags(refs, directory, prereleases);
    if (tags.length > 0) return tags.flatMap((tag) => named(refs, TAGS + tag) ?? []);
    const head = defaultBranch(refs);
    return head ? [{ commit: head.commit, name: head.name }] : [];
  }
  const spellings = tagPrefixes(directory).flatMap((prefix) =>
    [ref, `v${ref}`, ref.replace(/^v(?=\d)/, '')].map((version) => TAGS + prefix + version),
  );
  const name = [ref, TAGS + ref, HEADS + ref, `refs/${ref}`, `refs/remotes/${ref}`, ...spellings].find((each) =>
    refs.has(each),
  );
  const hash = /^(?:.+-\d+-g)?([\da-f]{4,64})$/i.exec(ref)?.[1]?.toLowerCase();
  if (name && !FULL_HASH.test(ref)) return [named(refs, name) ?? []].flat();
  return hash ? [{ commit: hash, ref, pinned: 'commit' }] : [];
}

/** A server's HEAD may name a branch that was never pushed, as when `main` is pushed to a repository made for `master`. */
function defaultBranch(refs: Refs): Choice | undefined {
  const [only, ...others] = namesBelow(refs, HEADS);
  const names = ['HEAD', `${HEADS}main`, `${HEADS}master`, others.length === 0 ? HEADS + only : ''];
  return names.map((name) => named(refs, name)).find(Boolean);
}

/** The version that the tags alone give for a commit. */
export function taggedVersion(refs: Refs, choice: Choice, directory: string | undefined): string | undefined {
  const own = choice.pinned === 'tag' && choice.ref ? versionOfTag(choice.ref) : undefined;
  if (own) return own;
  const tag = releaseTags(refs, directory).tags.find((each) => refs.get(TAGS + each) === choice.commit);
  return tag && versionOfTag(tag);
}

export function unknownRef(source: string, ref: string | undefined, refs: Refs): UsageError {
  const tags = namesBelow(refs, TAGS);
  const names = [...new Set([...namesBelow(refs, HEADS), ...releasesOf(tags), ...tags])];
  if (names.length === 0) return new UsageError(`${source} has no commits.`, { hint: 'Commit the template first.' });
  const known = `It has: ${names.slice(0, 20).join(', ')}${names.length > 20 ? ', …' : ''}`;
  if (ref === undefined) {
    return new UsageError(`${source} has no release tag and no default branch.`, {
      hint: `Choose with --ref. ${known}`,
    });
  }
  const guess = suggest(ref, names);
  const hint = guess.startsWith('Did') ? `${guess} ${known}` : known;
  return new UsageError(`${source} has no tag, branch or commit "${ref}".`, { hint });
}
