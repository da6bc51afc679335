import { realpathSync } from 'node:fs';
import { basename, isAbsolute, join, posix, relative, resolve } from 'node:path';
import type { Catalog } from '../../catalog/catalog.js';
import type { Layer, Pin } from '../../catalog/recipe.js';
import { loadCatalog } from '../../dialects/load.js';
import { dialectOf } from '../../dialects/signs.js';
import { Cancelled, TemplateError, UsageError } from '../../errors.js';
import { packageRoot, packageVersion } from '../../package.js';
import { fetchSource } from '../../sources/fetch.js';
import { isLocalSource, realPlace, withoutCredentials } from '../../sources/record.js';
import type { FetchedSource, SourceRequest } from '../../sources/types.js';
import { own } from '../../tree/data.js';
import { suggest } from '../../tree/nearest.js';
import { type Context, homeFolders } from '../context.js';
import { declaredVersion } from './declared-version.js';

export const BUILT_IN = 'builtin';

/** A catalog, and exactly where it came from. */
export interface Template {
  catalog: Catalog;
  fetched: FetchedSource;
  version?: string;
  includes: Pin[];
  /** By an included catalog's real folder, the pin of the source that it came with. */
  pinOf?: ReadonlyMap<string, Pin | undefined>;
  /** Set once the user has agreed to the catalog's `setup`, and it has run. */
  activated?: boolean;
}

export interface TemplateOptions {
  /** What a relative source starts from, if not the working folder. */
  from?: string;
  /** The versions that included catalogs are held at. */
  pins?: Pin[];
  /** Which of several nested templates to take. */
  nested?: string;
}

const fetches = new WeakMap<Context, Map<string, Promise<FetchedSource>>>();
const loads = new WeakMap<Context, Map<string, Promise<Template>>>();

/** What the user's words for a source mean: a name from `catalog add` stands for its source. */
export function requestFor(
  context: Context,
  given: { from?: string; ref?: string; directory?: string; prereleases?: boolean },
): SourceRequest {
  const named = own(context.catalogs, given.from ?? '');
  return {
    source: named?.source ?? given.from ?? BUILT_IN,
    ref: given.ref ?? named?.ref,
    directory: given.directory ?? named?.directory,
    prereleases: given.prereleases,
  };
}

/** A layer's template at its recorded version, as far as its source keeps versions. */
export function loadRecorded(context: Context, root: string, layer: Layer): Promise<Template> {
  const { source, directory, ref, commit, includes } = layer;
  return loadTemplate(context, { source, directory, ref, commit }, { from: root, pins: includes });
}

/** Fetches and loads a template, once for a context however many projects use it. It runs none of its code. */
export async function loadTemplate(
  context: Context,
  request: SourceRequest,
  options: TemplateOptions = {},
): Promise<Template> {
  const fetched = await chooseNested(
    context,
    await fetchOnce(context, request, options.from === undefined ? context.cwd : realPlace(options.from)),
    options.nested,
  );
  return once(loads, context, [fetched, options.pins ?? []], () => loadFetched(context, fetched, options.pins));
}

export async function loadFetched(context: Context, fetched: FetchedSource, pins: Pin[] = []): Promise<Template> {
  const includes: Pin[] = [];
  const pinOf = new Map<string, Pin | undefined>();
  // What a remote template includes by a path must lie in what was fetched with it.
  const fetchedRoots = fetched.kind === 'folder' ? [] : [rootOf(fetched)];
  const catalog = await loadCatalog(fetched.folder, {
    builtIn: fetched.source === BUILT_IN,
    async include({ from, ref, directory }, fromFolder) {
      const source = withoutCredentials(from);
      const pin = pins.find((each) => each.source === source && each.ref === ref && each.directory === directory);
      // npm obeys the .npmrc of the folder that it runs in, which must not be the template's.
      const cwd = from.trim().startsWith('npm:') ? context.cwd : fromFolder;
      const included = await fetchOnce(context, { source: from, ref, directory, commit: pin?.commit }, cwd);
      const confine = fetchedRoots.find((root) => isInside(fromFolder, root));
      if (confine && from !== BUILT_IN && isLocalSource(from, fromFolder) && !isInside(included.source, confine)) {
        throw new TemplateError(`This template includes ${source}, which lies outside of it.`);
      }
      if (included.kind !== 'folder') fetchedRoots.push(rootOf(included));
      const { commit, version = pin?.version } = included;
      const taken = commit ? { source, ref, directory, commit, version } : undefined;
      if (taken) includes.push(taken);
      else if (!isInside(included.folder, confine ?? fetched.folder)) {
        const declared =
          version ?? declaredVersion(included.folder) ?? (from === BUILT_IN ? packageVersion() : undefined);
        if (declared) includes.push({ source, directory, commit: '', version: declared });
      }
      pinOf.set(realpathSync(included.folder), taken ?? pinOf.get(realpathSync(fromFolder)));
      return included.folder;
    },
  });
  const version = fetched.version ?? catalog.version ?? (fetched.source === BUILT_IN ? packageVersion() : undefined);
  return {
    catalog: { ...catalog, name: nameOf(catalog, fetched) },
    fetched,
    version,
    includes,
    pinOf,
  };
}

/** A template that does not name itself goes by its folder, whose name in the cache says nothing. */
function nameOf({ name }: Catalog, { kind, folder, source, directory }: FetchedSource): string {
  if (kind === 'folder' || directory || name !== basename(folder)) return name;
  return /([^/\\:]+?)(\.git|\.zip|\.tgz|\.tar(\.gz)?)?\/*$/.exec(source.replace(/[?#].*/, ''))?.[1] ?? name;
}

/** A source in a few words, without credentials. */
export function describeSource({ source, directory }: { source: string; directory?: string }): string {
  if (source === BUILT_IN) return 'the built-in catalog';
  return withoutCredentials(source) + (directory ? ` (${directory})` : '');
}

export async function fetchOnce(context: Context, request: SourceRequest, cwd: string): Promise<FetchedSource> {
  const { source, ref, commit, directory } = request;
  if (source === BUILT_IN) {
    if (!ref && !directory) return { kind: 'folder', folder: join(packageRoot(), 'templates'), source, warnings: [] };
    throw new UsageError('The built-in catalog takes no --ref or --directory.', { hint: 'Name a source with --from.' });
  }
  const place = /^\.\.?([/\\]|$)/.test(source) ? resolve(cwd, source) : [source, isLocalSource(source, cwd) && cwd];
  return once(fetches, context, [place, ref, commit, directory, request.versioned, request.prereleases], async () => {
    const { offline, signal, onProgress } = context;
    const fetched = await context.interruptible(() =>
      fetchSource(request, { cwd, cacheFolder: homeFolders().cache, offline, signal, onProgress }),
    );
    if (signal?.aborted) throw new Cancelled();
    for (const warning of fetched.warnings) context.notify(warning);
    return fetched;
  });
}

async function chooseNested(context: Context, fetched: FetchedSource, key?: string): Promise<FetchedSource> {
  if (dialectOf(fetched.folder) !== 'cookiecutter') return fetched;
  const nested = (await import('../../dialects/cookiecutter/load.js')).nestedTemplates(fetched.folder);
  if (nested.length === 0) return fetched;
  const items = nested.map(({ title, description }) => ({ label: title, description }));
  const chosen = key
    ? nested.find((each) => each.key === key)
    : nested[(await context.ask?.choose('Template', items)) ?? 0];
  if (!chosen)
    throw new UsageError(`There is no template "${key}" in it.`, {
      hint: suggest(
        key ?? '',
        nested.map((each) => each.key),
      ),
    });
  const folder = join(fetched.folder, chosen.path);
  if (folder === fetched.folder || !isInside(folder, fetched.folder)) {
    throw new TemplateError(`The nested template ${chosen.path} is not a folder inside this one.`);
  }
  return chooseNested(context, { ...fetched, folder, directory: posix.join(fetched.directory ?? '', chosen.path) });
}

function once<T>(store: WeakMap<Context, Map<string, T>>, context: Context, key: unknown, make: () => T): T {
  const known = store.get(context) ?? new Map<string, T>();
  const id = JSON.stringify(key);
  const value = known.get(id) ?? make();
  store.set(context, known.set(id, value));
  return value;
}

function rootOf({ folder, directory = '' }: FetchedSource): string {
  return resolve(folder, ...directory.split('/').flatMap((segment) => (segment && segment !== '.' ? '..' : [])));
}

function isInside(path: string, folder: string): boolean {
  try {
    const way = relative(realpathSync(folder), realpathSync(path));
    return way.split(/[/\\]/)[0] !== '..' && !isAbsolute(way);
  } catch {
    return false;
  }
}

export function versionOf(origin?: { version?: string; commit?: string }): string | undefined {
  return origin?.version ?? origin?.commit?.replace(/^sha256[:-]/, '').slice(0, 7);
}
