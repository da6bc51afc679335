import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { RunError, UsageError } from '../../errors.js';
import { isWithin } from '../../tree/paths.js';
import type { GitAddress } from '../address.js';
import { cachePath, keyOf, notCached, OFFLINE_HINT, readNote, withScratch, writeNote } from '../cache.js';
import { enterDirectory } from '../directory.js';
import type { FetchedSource, FetchOptions, SourceRequest } from '../types.js';
import { versionOfTag } from '../versions.js';
import {
  type Choice,
  checkRef,
  choicesOf,
  FULL_HASH,
  type Refs,
  releaseTags,
  taggedVersion,
  unknownRef,
} from './refs.js';
import type { Workshop } from './run-git.js';
import { cachedCommit, checkOutOf, rememberRefs, type Shelf, shelve } from './shelf.js';

interface Found {
  choice: Choice;
  refs: Refs;
  warnings?: string[];
}

export async function fetchGit(
  address: GitAddress,
  request: SourceRequest,
  options: FetchOptions,
): Promise<FetchedSource> {
  const { source } = address;
  const { directory } = request;
  if (request.ref) checkRef(request.ref);
  if (request.commit && !/^[\da-f]{4,64}$/.test(request.commit)) {
    throw new UsageError(`${JSON.stringify(request.commit)} is not a git commit.`, {
      hint: 'Choose a version with --ref.',
    });
  }
  const folder = cachePath(options, 'git', keyOf(address.local ? address.url : source));
  const shelf = { folder, refs: readNote(join(folder, 'refs.json')), directory };
  const { choice, refs, warnings = [] } = await find(address, request, shelf, options);
  const { commit, ref, pinned } = choice;

  const place = checkOutOf(shelf, commit);
  for (const [path, gap] of readNote(join(place, 'gaps.json'))) {
    if (!directory || isWithin(path, directory)) warnings.push(`${path} in ${source} ${gap}.`);
  }
  const advice =
    pinned === 'tag' && !request.ref ? 'That is the newest release; --ref HEAD takes the default branch.' : '';
  const template = enterDirectory(join(place, 'files'), directory, ref ? `${source} at ${ref}` : source, advice);
  const described = () => readNote(describedNote(shelf, commit, refs, directory)).get('version') || undefined;
  const version = taggedVersion(refs, choice, directory) ?? described();
  return { kind: 'git', folder: template, source, directory, ref, pinned, commit, version, warnings };
}

async function find(address: GitAddress, request: SourceRequest, shelf: Shelf, options: FetchOptions): Promise<Found> {
  const { url, source, local } = address;
  const cached = findCached(source, request, shelf);
  const offline = options.offline && !local;
  if (cached && (offline || request.commit || FULL_HASH.test(request.ref ?? ''))) return cached;
  if (offline) throw notCached(source, request.ref ?? request.commit);
  if (local && !existsSync(url)) {
    throw new UsageError(`There is no repository ${url}.`, {
      hint: 'Check the path, or name its new place with --from.',
    });
  }
  options.onProgress?.(`Fetching ${source}`);
  try {
    return await withScratch(options, (folder) => findRemote({ folder, url, source, options }, request, shelf));
  } catch (error) {
    if (!(error instanceof RunError)) throw error;
    const guess =
      address.guessed && `There is no folder ${source.slice(3)} here, so it was taken for a GitHub repository.`;
    const hint = [guess, error.hint, cached && !local && OFFLINE_HINT].filter(Boolean).join('\n');
    throw new RunError(error.message, { hint });
  }
}

/** The choices for a request. A recorded commit wins, and its ref only says how it was chosen. */
function choicesFor({ ref, commit, directory, prereleases }: SourceRequest, refs: Refs): Choice[] {
  if (!commit) return choicesOf(refs, ref, directory, prereleases);
  if (!ref) return [{ commit }];
  const [known] = choicesOf(refs, ref, directory);
  return [{ commit, ref, pinned: known?.pinned ?? (versionOfTag(ref) ? 'tag' : 'branch') }];
}

function findCached(source: string, request: SourceRequest, shelf: Shelf): Found | undefined {
  const choices = choicesFor(request, shelf.refs);
  for (const choice of choices) {
    const commit = cachedCommit(shelf, choice.commit);
    if (!commit) continue;
    const older = `${source} has the release ${choices[0]?.ref}, but the newest in the cache is ${choice.ref}.`;
    return { choice: { ...choice, commit }, refs: shelf.refs, warnings: choice === choices[0] ? [] : [older] };
  }
  return undefined;
}

/** Each family of tags describes a commit in its own way, and a new tag may describe it better. */
function describedNote(shelf: Shelf, commit: string, refs: Refs, directory: string | undefined): string {
  return join(shelf.folder, commit, `version-${keyOf(releaseTags(refs, directory).prefix)}.json`);
}

async function findRemote(workshop: Workshop, request: SourceRequest, shelf: Shelf): Promise<Found> {
  const { describe, fetchCommit, listRefs, startRepository } = await import('./remote.js');
  const { directory } = request;
  const refs = await listRefs(workshop, request.ref);
  const [choice] = choicesFor(request, refs);
  if (!choice) throw unknownRef(workshop.source, request.ref, refs);

  const { prefix, tags } = releaseTags(refs, directory);
  const noteOf = (hash: string) => describedNote(shelf, hash, refs, directory);
  const tagsKey = keyOf(tags.join());
  let commit = cachedCommit(shelf, choice.commit);
  const isDescribed = commit !== undefined && readNote(noteOf(commit)).get('tags') === tagsKey;
  const history = tags.length > 0 && !isDescribed && !taggedVersion(refs, choice, directory);
  if (!commit || history) {
    await startRepository(workshop, [...refs.values()][0] ?? choice.commit);
    commit = await fetchCommit(workshop, choice, history);
    if (!commit)
      throw request.commit
        ? lostCommit(workshop.source, request.commit)
        : unknownRef(workshop.source, request.ref, refs);
    if (!cachedCommit(shelf, commit)) await shelve(workshop, commit, shelf);
  }
  if (history) {
    const version = (await describe(workshop, commit, prefix)) ?? '';
    writeNote(noteOf(commit), Object.entries({ version, tags: tagsKey }), workshop.folder);
  }
  rememberRefs(shelf, choice.name ? new Map(refs).set(choice.name, commit) : refs, workshop.folder);
  return { choice: { ...choice, commit }, refs };
}

function lostCommit(source: string, commit: string): RunError {
  return new RunError(`${source} no longer has the commit ${commit}.`, {
    hint: 'Its history may have been rewritten. `formwork update` moves to a version that it has.',
  });
}
