import { parseRef } from '../catalog/picks.js';
import { TemplateError, UsageError } from '../errors.js';
import type { Context } from '../session/context.js';
import type { Request } from '../session/request.js';
import { suggest } from '../tree/nearest.js';
import { listCatalogs } from './list.js';

/** What a block declares, from the first catalog that has it. Without a block: the first catalog's own options and files. */
export async function infoOn(
  context: Context,
  ref: string | undefined,
  request: Pick<Request, 'from' | 'ref' | 'directory'>,
) {
  const shelves = await listCatalogs(context, request);
  const id = ref === undefined ? undefined : parseRef(ref).id;
  const shelf = shelves.find(
    ({ catalog }) => catalog && (id === undefined || catalog.blocks.some((block) => block.id === id)),
  );
  if (!shelf?.catalog) {
    const problem = shelves.find((each) => each.problem)?.problem;
    if (id === undefined) throw new TemplateError(problem ?? 'There is no catalog.');
    if (problem) context.notify(problem);
    const known = shelves.flatMap(
      ({ catalog }) => catalog?.blocks.flatMap((block) => (block.group ? block.id : [])) ?? [],
    );
    throw new UsageError(`There is no block "${id}".`, { hint: suggest(id, known) });
  }
  const { catalog } = shelf;
  const block = catalog.blocks.find((each) => each.id === id);
  const outline = catalog.describe(id);
  return { shelf, catalog, block, outline };
}
