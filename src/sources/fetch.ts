import { existsSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { Cancelled, describeError, errorCode, FormworkError, RunError, UsageError } from '../errors.js';
import { ARCHIVE_NAME, type GitAddress, readAddress } from './address.js';
import { scrub, withoutCredentials } from './credentials.js';
import { cleanDirectory, enterDirectory, isFolder } from './directory.js';
import type { FetchedSource, FetchOptions, SourceRequest } from './types.js';

/** Brings a template onto this machine. A plain folder is used where it is, and loads none of the other kinds' code. */
export async function fetchSource(request: SourceRequest, options: FetchOptions): Promise<FetchedSource> {
  try {
    options.signal?.throwIfAborted();
    const { ref, commit, directory } = request;
    const tidy = {
      ...request,
      ref: ref || undefined,
      commit: commit || undefined,
      directory: cleanDirectory(directory),
    };
    return await fetchByKind(tidy, options);
  } catch (error) {
    if (options.signal?.aborted) throw new Cancelled();
    if (error instanceof FormworkError || !errorCode(error)) throw error;
    const reason = scrub(describeError(error), request.source);
    throw new RunError(`Cannot fetch ${withoutCredentials(request.source)}: ${reason}`, {
      hint: `Check that the source can be read, and that the cache in ${options.cacheFolder} can be written. FORMWORK_HOME moves it.`,
    });
  }
}

async function fetchByKind(request: SourceRequest, options: FetchOptions): Promise<FetchedSource> {
  const address = readAddress(request.source, options.cwd);
  switch (address.kind) {
    case 'path':
      return fetchPath(address.path, request, options);
    case 'git':
      return fetchRepository(address, request, options);
    case 'download':
      return (await import('./archive/fetch-archive.js')).fetchArchive(address, request, options);
    case 'npm':
      return (await import('./npm.js')).fetchPackage(
        address.name,
        { ...request, ref: request.ref ?? address.ref },
        options,
      );
  }
}

async function fetchRepository(address: GitAddress, request: SourceRequest, options: FetchOptions) {
  const { fetchGit } = await import('./git/fetch-git.js');
  const directory = cleanDirectory(address.directory, request.directory);
  return fetchGit(address, { ...request, ref: request.ref ?? address.ref, directory }, options);
}

async function fetchPath(path: string, request: SourceRequest, options: FetchOptions): Promise<FetchedSource> {
  const { ref, commit, directory } = request;
  const asRepository = (root: string) => {
    const address = { kind: 'git', url: root, source: root, local: true, directory: relative(root, path) } as const;
    return fetchRepository(address, request, options);
  };
  if (isFolder(path)) {
    if (isBareRepository(path)) return asRepository(path);
    if (!ref && !commit && !(request.versioned && workTreeOf(path))) {
      return { kind: 'folder', folder: enterDirectory(path, directory, path), source: path, directory, warnings: [] };
    }
    const root = workTreeOf(path);
    if (root) return asRepository(root);
    throw new UsageError(`${path} is not a git repository, so it has no version "${ref ?? commit}".`, {
      hint: 'Leave out --ref to take the folder as it is.',
    });
  }
  // What was fetched before may be in the cache still, though its source is gone.
  if (!commit && !existsSync(path)) {
    throw new UsageError(`There is no ${ARCHIVE_NAME.test(path) ? 'archive' : 'folder'} ${path}.`, {
      hint: 'Check the path. Other sources are a git URL, gh:owner/repo, npm:package, or a name from `formwork catalog list`.',
    });
  }
  if (path.endsWith('.bundle') || (commit && !commit.startsWith('sha256:'))) return asRepository(path);
  return (await import('./archive/fetch-archive.js')).fetchArchive({ source: path }, request, options);
}

function isBareRepository(path: string): boolean {
  return ['HEAD', 'objects', 'refs'].every((name) => existsSync(join(path, name)));
}

function workTreeOf(path: string): string | undefined {
  if (existsSync(join(path, '.git'))) return path;
  return dirname(path) === path ? undefined : workTreeOf(dirname(path));
}
