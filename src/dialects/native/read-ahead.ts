import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readDocument } from '../../catalog/document.js';
import { packageRoot } from '../../package.js';
import { own } from '../../tree/data.js';
import type { Manifest } from './read-manifest.js';

let known: Record<string, string> | undefined;

/**
 * A manifest of the built-in catalog as the build read it, since parsing and validating them all would be a third of a
 * run. It is found by its exact text, so that one which has been edited since is read in the usual way.
 */
export function readAhead<T>(folder: string, bytes: Buffer, file: string): Manifest<T> | undefined {
  if (folder !== join(packageRoot(), 'templates')) return undefined;
  try {
    known ??= JSON.parse(readFileSync(join(packageRoot(), 'dist/manifests.json'), 'utf8'));
  } catch {
    known = {};
  }
  const keys = own(known, bytes.toString());
  return keys === undefined
    ? undefined
    : { keys: JSON.parse(keys), placeOf: (path) => readDocument(bytes, file).placeOf(path) };
}
