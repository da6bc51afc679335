import { realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { UsageError } from '../errors.js';
import { readAddress } from './address.js';
import { withoutCredentials } from './credentials.js';
import { cleanDirectory } from './directory.js';
import type { SourceRequest } from './types.js';

export { withoutCredentials };

/** A fetched `source` as a recipe stores it. A path is relative to the project, so that both can move together. */
export function recordedSource(source: string, projectRoot: string): string {
  if (!isAbsolute(source)) return withoutCredentials(source);
  // `..` leads up from where the project really is, which a link on the way to it may hide.
  const [root, plain] = [realPlace(projectRoot), relative(projectRoot, source)];
  const way = realPlace(resolve(root, plain)) === realPlace(source) ? plain : relative(root, source);
  const path = way.split(sep).join('/');
  // No relative path leads to another Windows drive.
  if (isAbsolute(way) || path.startsWith('../')) return path;
  return path === '..' ? '../' : `./${path}`;
}

/** A path without links, as far as it exists. */
export function realPlace(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path === dirname(path) ? path : join(realPlace(dirname(path)), basename(path));
  }
}

/** A request that means the same from any folder: without credentials, and with a `#ref` or range in its own field. */
export function spelledOut({ source, ref, directory }: SourceRequest, cwd: string): SourceRequest {
  const address = readAddress(source, cwd);
  if (address.kind === 'npm')
    return { source: `npm:${address.name}`, ref: ref ?? address.ref, directory: cleanDirectory(directory) };
  const named = address.kind === 'git' ? address : undefined;
  return {
    source: address.kind === 'path' ? address.path : address.source,
    ref: ref ?? named?.ref,
    directory: cleanDirectory(named?.directory, directory),
  };
}

/** Whether this is a path on this machine, whose meaning may depend on `cwd`. */
export function isLocalSource(source: string, cwd: string): boolean {
  try {
    const address = readAddress(source, cwd);
    return address.kind === 'path' || (address.kind === 'git' && address.local === true);
  } catch (error) {
    if (error instanceof UsageError) return false;
    throw error;
  }
}
