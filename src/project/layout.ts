import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const STORE = '.formwork';
export const RECIPE = '.formwork/recipe.yaml';
export const BASE = '.formwork/base.jsonl';
export const ATTRIBUTES = '.formwork/.gitattributes';
export const DECISIONS = '.formwork/decisions';
export const OWN_CATALOG = '.formwork/catalog';
export const LOCAL = '.formwork/local';
export const OPEN_CONFLICTS = '.formwork/local/conflicts.json';
export const MARKS = '.formwork/local/secret-marks.json';
export const JOURNAL = '.formwork/local/journal';
export const HISTORY = '.formwork/local/history';
export const TRASH = '.formwork/local/trash';
export const RESCUED = '.formwork/local/rescued';

/** The version of every stored format. */
export const FORMAT = 1;

export const UPGRADE_HINT = 'It was written by a newer formwork. Upgrade formwork, and run the command again.';

/** The folder of decisions, or a file in it that formwork can have written. */
export function isDecision(path: string): boolean {
  return /^\.formwork\/decisions(\/[a-z\d-]+-[\da-f]{8}\.txt)?$/.test(path);
}

/** The nearest folder, from `start` upwards, that holds one of these paths. */
export function findUpwards(start: string, paths: readonly string[]): string | undefined {
  for (let folder = start; ; folder = dirname(folder)) {
    if (paths.some((path) => existsSync(join(folder, path)))) return folder;
    if (folder === dirname(folder)) return undefined;
  }
}
