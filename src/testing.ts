import { checkOptions } from './api/check-options.js';
import { load, renderOver } from './api/in-memory.js';
import type { RenderOptions } from './api/types.js';
import { textOf } from './tree/text.js';
import { textFile } from './tree/tree.js';

export interface RenderBlockOptions extends RenderOptions {
  /** Files that the project already has, for a block that edits the user's own. */
  files?: Record<string, string>;
}

/**
 * Renders a block of the catalog in `folder`, with what it needs, and gives the text files by path. The clock, user and
 * seed are fixed. The catalog is the caller's own, so its extension runs; no task does.
 */
export async function renderBlock(
  folder: string,
  block: string,
  options: RenderBlockOptions = {},
): Promise<Record<string, string>> {
  checkOptions(options);
  const catalog = await load(folder, { trust: true, noTasks: true });
  const own = new Map(Object.entries(options.files ?? {}).map(([path, text]) => [path, textFile(text)]));
  const files = renderOver(own, catalog, { ...options, with: [...(options.with ?? []), block] });
  return Object.fromEntries(
    [...files].flatMap(([path, entry]) => {
      const text = textOf(entry)?.text;
      return text === undefined ? [] : [[path, text]];
    }),
  );
}
