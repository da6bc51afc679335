import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { prefersCommits } from '../../dialects/signs.js';
import { readAddress } from '../../sources/address.js';
import { realPlace } from '../../sources/record.js';
import type { SourceRequest } from '../../sources/types.js';
import { type Context, homeFolders } from '../context.js';
import { BUILT_IN, fetchOnce, loadFetched, loadTemplate, type Template, type TemplateOptions } from './template.js';

/**
 * Loads a template for a project to be made from. Where its format has it so, a local git checkout is a git source:
 * it gives its newest release, and without one or for `HEAD` its last commit with what has been changed since.
 */
export async function loadCheckout(
  context: Context,
  request: SourceRequest,
  options: TemplateOptions & { asIs?: boolean } = {},
): Promise<Template> {
  const cwd = options.from === undefined ? context.cwd : realPlace(options.from);
  const root = options.asIs ? undefined : checkoutOf(request, cwd);
  if (root === undefined) return loadTemplate(context, request, options);
  const { readWorkTree, withDrafts } = await import('../../sources/git/work-tree.js');
  const state = await context.interruptible(() =>
    readWorkTree(root, { cwd, cacheFolder: homeFolders().cache, signal: context.signal }),
  );
  if (!state) return loadTemplate(context, request, options);

  const versioned = { ...request, versioned: true };
  const fetched = await fetchOnce(context, versioned, cwd);
  const isDraft = state.drafts.length > 0;
  if (fetched.pinned === 'tag') {
    if (!request.versioned && (isDraft || state.head !== fetched.commit))
      context.notify(`Taking ${fetched.ref}, the newest release in ${root}. --ref HEAD takes its present files.`);
  } else if (isDraft && state.head === fetched.commit) {
    context.notify(`${root} has changes that are not committed. They are taken too.`);
    return loadFetched(context, { ...fetched, folder: withDrafts(fetched.folder, root, state.drafts) });
  }
  return loadTemplate(context, versioned, options);
}

function checkoutOf({ source, ref, commit, directory }: SourceRequest, cwd: string): string | undefined {
  if (source === BUILT_IN || commit || directory || (ref && ref !== 'HEAD')) return undefined;
  const address = readAddress(source, cwd);
  const isCheckout = address.kind === 'path' && existsSync(join(address.path, '.git'));
  return isCheckout && prefersCommits(address.path) ? address.path : undefined;
}
