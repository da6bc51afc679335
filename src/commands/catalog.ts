import { UsageError } from '../errors.js';
import type { Context } from '../session/context.js';
import { BUILT_IN, loadTemplate } from '../session/load/template.js';
import { spelledOut, withoutCredentials } from '../sources/record.js';
import type { SourceRequest } from '../sources/types.js';
import { own } from '../tree/data.js';
import { suggest } from '../tree/nearest.js';

/** What the settings are to hold under this name, once the source has been seen to load. */
export async function nameCatalog(context: Context, name: string, request: SourceRequest): Promise<SourceRequest> {
  if (!/^\p{L}[\p{L}\p{N}_-]*$/u.test(name) || name === BUILT_IN || name === 'project') {
    const hint = `A name starts with a letter, holds letters, digits, - and _, and is not "${BUILT_IN}" or "project".`;
    throw new UsageError(`A catalog cannot be named "${name}".`, { hint });
  }
  const { source } = request;
  await loadTemplate({ ...context, ask: undefined }, request);
  if (withoutCredentials(source) !== source)
    context.notify("The credentials in the URL are not saved. Give them to git's credential helper.");
  return source === BUILT_IN ? { source } : spelledOut(request, context.cwd);
}

export function forgetCatalog(catalogs: Context['catalogs'], name: string): void {
  if (!own(catalogs, name))
    throw new UsageError(`There is no catalog "${name}".`, { hint: suggest(name, Object.keys(catalogs)) });
  delete catalogs[name];
}
