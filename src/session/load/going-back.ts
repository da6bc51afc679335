import { shellWord } from '../../catalog/command-text.js';
import type { Layer } from '../../catalog/recipe.js';
import { UsageError } from '../../errors.js';
import { compareVersions } from '../../sources/versions.js';
import { type Context, homeFolders } from '../context.js';
import type { Opening } from '../request.js';
import { keepsVersion } from './recorded.js';
import { BUILT_IN, describeSource, type Template, versionOf } from './template.js';

type Taken = Pick<Layer, 'source' | 'directory' | 'commit' | 'version'>;

export function isOlder(now: Pick<Taken, 'version'>, then: Pick<Taken, 'version'>): boolean {
  return order(now, then) === -1;
}

/** For a source that lags behind the project, where nobody has asked to go back. */
export function lagsBehind(layer: Layer, { version }: Template): UsageError {
  const cure = layer.source === BUILT_IN ? 'Upgrade formwork' : 'Bring the template up to date';
  const flag = layer.follow && layer.ref ? `--ref ${shellWord(layer.ref)}` : `--from ${shellWord(layer.source)}`;
  return new UsageError(`This project is at ${layer.version}, and ${describeSource(layer)} is older: ${version}.`, {
    hint: `${cure}. To go back to ${version}, run \`formwork update ${flag}\` in the project's folder.`,
  });
}

/** Warnings for a template, or a catalog that it includes, that is older than the recorded one. */
export async function goingBack(context: Context, opening: Opening, template: Template): Promise<string[]> {
  const { layer, request, removesLayer } = opening;
  if (!layer || removesLayer || request.ref !== undefined) return [];
  if (keepsVersion(opening)) {
    if (!isOlder(template, layer)) return [];
    const subject = `This project is at ${layer.version}, but ${describeSource(layer)} is at ${template.version}`;
    return [`${subject}, so what changes here comes from that older version.`];
  }
  const pairs: [Taken, Taken | undefined][] = [
    [{ ...template.fetched, version: template.version }, layer],
    ...template.includes.map((pin): [Taken, Taken | undefined] => {
      const same = layer.includes.filter(
        ({ source, directory }) => source === pin.source && directory === pin.directory,
      );
      return [pin, same.find(({ ref }) => ref === pin.ref) ?? same[0]];
    }),
  ];
  const warnings: string[] = [];
  for (const [now, then] of pairs) {
    if (!then) continue;
    const name = describeSource(now);
    if (isOlder(now, then)) warnings.push(`${name} goes back from ${then.version} to ${now.version}.`);
    else if (order(now, then) !== 1) warnings.push(...(await offTheLine(context, name, now, then)));
  }
  return warnings;
}

/** Where versions do not tell, git's history does. */
async function offTheLine(context: Context, name: string, now: Taken, then: Taken): Promise<string[]> {
  const [commit = '', earlier = ''] = [now.commit, then.commit];
  if (commit === earlier || ![commit, earlier].every((each) => /^[\da-f]{40,64}$/.test(each))) return [];
  const { comesAfter } = await import('../../sources/git/ancestry.js');
  const { cwd, offline, signal } = context;
  const later = await comesAfter(now.source, commit, earlier, {
    cwd,
    offline,
    signal,
    cacheFolder: homeFolders().cache,
  });
  if (later) return [];
  const [to, from] = [versionOf({ commit }), versionOf({ commit: earlier })];
  if (later === undefined)
    return [`${name} is at ${to}. Whether that comes after the recorded ${from} cannot be checked.`];
  return [
    `${name} is at ${to}, which does not come after the recorded ${from}: it lags behind, or its history was rewritten.`,
  ];
}

function order(now: Pick<Taken, 'version'>, then: Pick<Taken, 'version'>): number | undefined {
  return now.version && then.version ? compareVersions(now.version, then.version) : undefined;
}
