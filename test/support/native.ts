import { resolve } from 'node:path';
import { loadNative } from '../../src/dialects/native/load.js';
import { describeError, FormworkError } from '../../src/errors.js';
import { folderWith } from './folder.js';

const frozen = {
  name: 'my-app',
  date: '2026-03-01T09:30:00+01:00',
  user: { name: 'Test User', email: 'test@example.com' },
  seed: 'seed',
};

export const inputOf = (given = {}) => ({ blocks: [], without: [], answers: {}, frozen, ...given });

export const loadFolder = (folder, options = {}) =>
  loadNative(folder, { include: async ({ from }, base) => resolve(base, from), ...options });

export const catalogWith = (files, options?) => loadFolder(folderWith(files), options);

export const textsOf = (tree) =>
  Object.fromEntries(
    [...tree].map(([path, entry]) => [path, entry.bytes ? Buffer.from(entry.bytes).toString() : entry]),
  );

/** The files that an inline catalog gives, as path → text. */
export async function rendered(files, given?) {
  return textsOf((await catalogWith(files)).render(inputOf(given)).tree);
}

/** The error that a user sees when an inline catalog is loaded and rendered. */
export async function failure(files, given?) {
  try {
    await rendered(files, given);
  } catch (error) {
    if (error instanceof FormworkError) return describeError(error);
    throw error;
  }
  throw new Error('The catalog rendered without an error.');
}
