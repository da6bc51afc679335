import { join } from 'node:path';
import { describeError, UsageError } from '../../errors.js';
import { findUpwards, OWN_CATALOG } from '../../project/layout.js';
import type { SourceRequest } from '../../sources/types.js';
import type { Context } from '../context.js';
import { CURRENT, type Request } from '../request.js';
import { loadCheckout } from './checkout.js';
import { BUILT_IN, describeSource, loadTemplate, requestFor, type Template } from './template.js';

export interface KnownCatalog {
  name: string;
  kind: 'project' | 'named' | 'built-in';
  request: SourceRequest;
}

/** The catalogs that are at hand here: the project's own, the user's named ones, and the built-in one. */
export function knownCatalogs({ cwd, catalogs }: Context): KnownCatalog[] {
  const root = findUpwards(cwd, [OWN_CATALOG]);
  return [
    ...(root ? [{ name: 'project', kind: 'project', request: { source: join(root, OWN_CATALOG) } } as const] : []),
    ...Object.entries(catalogs).map(([name, request]) => ({ name, kind: 'named', request }) as const),
    { name: BUILT_IN, kind: 'built-in', request: { source: BUILT_IN } },
  ];
}

/** Loads each of them. One that is broken gives its problem, and does not hide the others. */
export async function loadCatalogs(
  context: Context,
): Promise<(KnownCatalog & { template?: Template; problem?: string })[]> {
  return Promise.all(
    knownCatalogs(context).map(async (known) => {
      try {
        return { ...known, template: await loadTemplate(context, known.request) };
      } catch (error) {
        return { ...known, problem: describeError(error) };
      }
    }),
  );
}

/** The template for a new project: the one that is named, else the user's choice, else the built-in one. */
export async function chooseTemplate(context: Context, request: Request): Promise<Template> {
  if (request.ref === CURRENT)
    throw new UsageError(`A new project has no version that ${CURRENT} could mean.`, {
      hint: 'Leave out --ref, or name a tag, a branch or a commit.',
    });
  const { asIs, prereleases } = request;
  const known = knownCatalogs(context);
  const nested = typeof request.answers?.template === 'string' ? request.answers.template : undefined;
  const decided =
    request.from !== undefined || request.with?.length || request.listed?.length || request.preset !== undefined;
  if (decided || !context.ask || known.length === 1)
    return loadCheckout(context, requestFor(context, request), { nested, asIs });

  // Only the chosen catalog is fetched. If it fails, the list comes back and says why.
  const problems = new Map<KnownCatalog, string>();
  let title = 'Catalog';
  for (;;) {
    const items = known.map((each) => ({
      label: each.name,
      description: describeSource(each.request),
      unavailable: problems.get(each),
    }));
    const chosen = known[await context.ask.choose(title, items)] as KnownCatalog;
    try {
      return await loadCheckout(
        context,
        { ...chosen.request, ref: request.ref ?? chosen.request.ref, prereleases },
        { nested, asIs },
      );
    } catch (error) {
      if (chosen.kind === 'built-in' || context.signal?.aborted) throw error;
      problems.set(chosen, describeError(error));
      title = `${chosen.name} does not load; its row says why. Choose another catalog`;
    }
  }
}
