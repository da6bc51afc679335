import { hash } from 'node:crypto';
import type { Tree } from '../tree/tree.js';
import { fingerprint } from './journal.js';

/** Stands for a version, where a template has neither a commit nor a number. */
export function treeDigest(tree: Tree): string {
  return hash(
    'sha256',
    [...tree]
      .map(([path, entry]) => `${path}\0${fingerprint(entry)}`)
      .sort()
      .join('\0'),
  ).slice(0, 16);
}
