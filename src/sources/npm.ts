import { existsSync, readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import rcompare from 'semver/functions/rcompare.js';
import satisfies from 'semver/functions/satisfies.js';
import valid from 'semver/functions/valid.js';
import validRange from 'semver/ranges/valid.js';
import { RunError, UsageError } from '../errors.js';
import { type DataMap, isDataMap } from '../tree/data.js';
import { harmless } from '../tree/harmless.js';
import { ARCHIVE_NAME } from './address.js';
import { cachePath, keyOf, namesIn, notCached, OFFLINE_HINT, readNote, withScratch, writeNote } from './cache.js';
import { scrub, withoutCredentials } from './credentials.js';
import { enterDirectory, isFolder } from './directory.js';
import { TIMEOUT_HINT, timeoutOf } from './timeout.js';
import type { FetchedSource, FetchOptions, SourceRequest } from './types.js';
import { compareVersions } from './versions.js';

interface Published {
  versions: string[];
  tags: Map<string, string>;
}

interface Shelved {
  shelf: string;
  version: string;
}

/** Fetches a package's files with the user's npm. Nothing is installed, and none of its scripts run. */
export async function fetchPackage(
  name: string,
  request: SourceRequest,
  options: FetchOptions,
): Promise<FetchedSource> {
  const source = `npm:${name}`;
  const { ref, commit, directory } = request;
  if ((ref && !isRange(ref) && !/^\w[\w.-]*$/.test(ref)) || (commit && !valid(commit))) {
    throw new UsageError(
      `${JSON.stringify(scrub(commit ?? ref ?? ''))} is not a version, a range or a dist-tag of ${source}.`,
      {
        hint: `Give one such as ${source}@1.2.0, ${source}@^1 or ${source}@next.`,
      },
    );
  }
  const wanted = valid(commit ?? ref) ?? ref;
  const cached = findCached(name, wanted, options);
  let found = commit || options.offline ? cached : undefined;
  if (!found && options.offline) throw notCached(source, wanted);
  try {
    found ??= await withScratch(options, (scratch) => obtain(name, wanted, scratch, options));
  } catch (error) {
    if (!(error instanceof RunError) || !cached) throw error;
    throw new RunError(error.message, { hint: `${error.hint}\n${OFFLINE_HINT}` });
  }
  // A package's files stand in one top folder, which is nearly always named `package`.
  const { shelf, version } = found;
  const root = join(shelf, version);
  const [only = '', ...others] = readdirSync(root);
  const top = others.length === 0 && isFolder(join(root, only)) ? join(root, only) : root;
  const folder = enterDirectory(top, directory, `${source}@${version}`);
  const pinned = ref === undefined ? undefined : valid(ref) ? 'tag' : 'branch';
  return { kind: 'npm', folder, source, directory, ref, pinned, commit: version, version, warnings: [] };
}

/** Two registries may give different files one name, so each has its own shelf. A note says which was asked last. */
function registryNote(name: string, options: FetchOptions): string {
  return cachePath(options, 'npm', `${keyOf(name)}.json`);
}

function shelfOf(name: string, registry: string | undefined, options: FetchOptions): string {
  return cachePath(options, 'npm', keyOf(`${name} ${registry}`));
}

function findCached(name: string, ref: string | undefined, options: FetchOptions): Shelved | undefined {
  const shelf = shelfOf(name, readNote(registryNote(name, options)).get('registry'), options);
  const versions = namesIn(shelf).filter((version) => valid(version));
  const tags = readNote(join(shelf, 'tags.json'));
  const fitting = candidates({ versions, tags }, ref);
  const version =
    [tags.get(choiceKey(ref)), tags.get('latest')].find((each) => each && fitting.includes(each)) ?? fitting[0];
  return version ? { shelf, version } : undefined;
}

/** What npm last chose for a range is noted beside the dist-tags, under a name that none of them can have. */
function choiceKey(ref: string | undefined): string {
  return `range ${ref ?? '*'}`;
}

/** The versions that `ref` allows, highest first. For npm, `*` also allows a pre-release that is tagged `latest`. */
function candidates({ versions, tags }: Published, ref = '*'): string[] {
  const fits = (version: string) =>
    isRange(ref)
      ? satisfies(version, ref, { loose: true }) || (ref === '*' && version === tags.get('latest'))
      : version === tags.get(ref);
  return versions.filter(fits).sort(rcompare);
}

function isRange(ref: string): boolean {
  return validRange(ref, { loose: true }) !== null;
}

async function obtain(name: string, ref: string | undefined, scratch: string, options: FetchOptions): Promise<Shelved> {
  const source = `npm:${name}`;
  options.onProgress?.(`Fetching ${source}`);
  const published = readPublished(
    await npm(source, ['view', `${name}@latest`, 'dist.tarball', 'versions', 'dist-tags'], options),
  );
  const [highest, ...others] = candidates(published, ref);
  if (!highest) {
    const newest = published.versions.toSorted((a, b) => compareVersions(b, a) ?? 0).slice(0, 20);
    const hint = harmless(`It has: ${[...published.tags.keys(), ...newest].join(', ') || 'none'}`);
    throw new UsageError(`${source} has no version that matches "${ref ?? 'latest'}".`, { hint });
  }
  const shelf = shelfOf(name, published.registry, options);
  let version = highest;
  if (others.length > 0 || !existsSync(join(shelf, version))) {
    options.onProgress?.(`Downloading ${source}${others.length > 0 ? '' : `@${version}`}`);
    // Among several, npm itself chooses: by `latest`, deprecations, `engines` and the user's settings. It would take a
    // range that ends like an archive's name for a file.
    const range = others.length > 0 && !ARCHIVE_NAME.test(ref ?? '') ? (ref ?? '*') : `=${version}`;
    const words = ['pack', `${name}@${range}`, `--pack-destination=${scratch}`, '--dry-run=false'];
    // The shape of this report differs between releases of npm, but each has one `version`.
    const packed = valid(/"version": *"(.*?)"/.exec(await npm(source, words, options))?.[1]);
    if (!packed)
      throw new RunError(`Cannot fetch ${source}: npm did not say which version it took.`, { hint: 'Name one.' });
    version = packed;
    const [tarball = ''] = readdirSync(scratch);
    const place = join(shelf, version);
    const { unpack } = await import('./archive/unpack.js');
    if (!existsSync(place))
      await unpack({ file: join(scratch, tarball), source, scratch, place, signal: options.signal });
  }
  const note = join(shelf, 'tags.json');
  const usable = [...published.tags].filter(([, each]) => valid(each) && existsSync(join(shelf, each)));
  writeNote(note, [...readNote(note), ...usable, [choiceKey(ref), version]], scratch);
  writeNote(registryNote(name, options), [['registry', published.registry]], scratch);
  return { shelf, version };
}

function parsed(output: string): unknown {
  try {
    return [JSON.parse(output)].flat()[0];
  } catch {
    return undefined;
  }
}

function readPublished(output: string): Published & { registry: string } {
  const data = parsed(output);
  const fields: DataMap = isDataMap(data) ? data : {};
  const { versions, 'dist-tags': tags, 'dist.tarball': tarball } = fields;
  return {
    registry: keyOf(withoutCredentials(String(tarball)).split('/', 3).join('/')),
    versions: [versions]
      .flat()
      .map(String)
      .filter((version) => valid(version) === version),
    tags: new Map(Object.entries(isDataMap(tags) ? tags : {}).map(([tag, version]) => [tag, String(version)])),
  };
}

function nearestFolder(path: string): string {
  return isFolder(path) || dirname(path) === path ? path : nearestFolder(dirname(path));
}

async function npm(source: string, words: string[], options: FetchOptions): Promise<string> {
  const { runProgram } = await import('./run-program.js');
  const seconds = timeoutOf(options);
  const flags = ['--json', '--ignore-scripts', '--no-update-notifier', '--fetch-retries=0'];
  const outcome = await runProgram('npm', [...words, ...flags, `--fetch-timeout=${Math.ceil(seconds * 1000)}`], {
    // The project's own .npmrc may name the registry.
    cwd: nearestFolder(resolve(options.cwd)),
    env: process.env,
    signal: options.signal,
    // npm prints nothing while it works and times its own requests, so this only catches an npm that hangs.
    silenceSeconds: 60 + seconds * 5,
  });
  if (outcome.ok) return outcome.stdout;
  const data = parsed(outcome.stdout);
  const { code, summary } = isDataMap(data) && isDataMap(data.error) ? data.error : { code: '', summary: '' };
  if (outcome.timedOut || /TIME_?D?OUT|network timeout/i.test(`${code} ${summary}`)) {
    throw new RunError(`Timed out fetching ${source}: no answer for ${seconds} s.`, { hint: TIMEOUT_HINT });
  }
  const reason = harmless(scrub(String(summary || outcome.stderr.slice(0, 1000))));
  throw new RunError(`Cannot fetch ${source}: ${reason}`, {
    hint: /^E(40[134]|NEEDAUTH)$/.test(String(code))
      ? 'Check the name. For a private package, sign in with `npm login`.'
      : 'Check the network, and the registry that `npm config get registry` names.',
  });
}
