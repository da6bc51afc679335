import { homedir } from 'node:os';
import { resolve } from 'node:path';
import type { Catalog, Outline } from '../../catalog/catalog.js';
import { parseRef } from '../../catalog/picks.js';
import type { Layer } from '../../catalog/recipe.js';
import { findUpwards, RECIPE } from '../../project/layout.js';
import { readProject } from '../../project/project.js';
import { type Context, contextOf } from '../../session/context.js';
import { knownCatalogs } from '../../session/load/catalogs.js';
import { describeSource, loadRecorded, loadTemplate, requestFor } from '../../session/load/template.js';
import { CURRENT } from '../../session/request.js';
import { COMMON_DEFAULTS, type Settings } from '../../session/settings.js';
import type { Candidate, CommandLine, Topic } from './command-line.js';

/** Reads only what is on this machine: the context is offline, has nobody to ask, and trusts no template. */
export async function namesFor(topic: Topic, line: CommandLine, settings: Settings): Promise<Candidate[]> {
  const { catalogs: named, presets, defaults } = settings;
  const context = contextOf({ cwd: resolve(lastOf(line, 'C') ?? '.'), offline: true, catalogs: named });
  if (topic === 'setting') {
    const saved = Object.keys(defaults).map((key) => `defaults.${key}`);
    return ['editor', 'mouse', ...COMMON_DEFAULTS, ...saved].map((value) => ({ value }));
  }
  if (topic === 'source' || topic === 'catalog') {
    return knownCatalogs(context)
      .filter(({ kind }) => kind === 'named' || (kind === 'built-in' && topic === 'source'))
      .map(({ name, request }) => ({ value: name, description: describeSource(request) }));
  }

  const command = line.command.name();
  const root = command === 'create' || command === 'adopt' ? undefined : findUpwards(context.cwd, [RECIPE]);
  // The recipe is read directly: opening the project could finish a run that was cut short.
  const allLayers = root === undefined ? [] : (readProject(root).recipe?.layers ?? []);
  if (topic === 'layer') return allLayers.map((layer) => ({ value: layer.id, description: describeSource(layer) }));
  if (topic === 'ref') return root ? [{ value: CURRENT, description: "the project's own version" }] : [];
  const layers = allLayers.filter(({ id }) => id === (lastOf(line, 'layer') ?? id));
  const present = layers.flatMap(({ blocks }) => blocks);
  const onLine = [...line.operands, ...(line.given.get('with') ?? []), ...(line.given.get('without') ?? [])];
  const isNew = ({ value }: Candidate) => !onLine.includes(value);
  if (topic === 'drop' && root) return present.map((value) => ({ value })).filter(isNew);

  const catalogs = await catalogsFor(context, line, root, layers);
  if (topic === 'preset') {
    const all = [...catalogs.flatMap((catalog) => Object.entries(catalog.presets)), ...Object.entries(presets)];
    return all.map(([value, { description }]) => ({ value, description }));
  }
  if (topic === 'answer') return answers(catalogs, [...present, ...onLine], line.typed);
  if (topic === 'question')
    return answers(catalogs, [...present, ...onLine], '').map((each) => ({ ...each, value: each.value.slice(0, -1) }));
  return catalogs
    .flatMap(({ blocks }) => blocks)
    .filter(({ id, group }) => group !== undefined && !(topic === 'pick' && present.includes(id)))
    .map(({ id, multiple, title, description }) => ({
      value: multiple && topic === 'pick' ? `${id}:` : id,
      description: description ?? title,
    }))
    .filter(isNew);
}

function lastOf({ given }: CommandLine, flag: string): string | undefined {
  return given
    .get(flag)
    ?.at(-1)
    ?.replace(/^(~|\$HOME)(?=\/|$)/, homedir);
}

async function catalogsFor(context: Context, line: CommandLine, root: string | undefined, layers: Layer[]) {
  const [from, ref, directory] = ['from', 'ref', 'directory'].map((flag) => lastOf(line, flag));
  const own = knownCatalogs(context).filter(({ kind }) => kind === 'project');
  const loads =
    from !== undefined || root === undefined
      ? [loadTemplate(context, requestFor(context, { from, ref, directory }))]
      : [
          ...layers.map((layer) => loadRecorded(context, root, layer)),
          ...own.map(({ request }) => loadTemplate(context, request)),
        ];
  return (await Promise.allSettled(loads)).flatMap((load) => (load.status === 'fulfilled' ? load.value.catalog : []));
}

/** The keys for `-d`, and after the `=` of one its choices. */
function answers(catalogs: Catalog[], refs: string[], typed: string): Candidate[] {
  const options = catalogs.flatMap((catalog): Outline['options'] => [
    ...catalog.describe().options,
    ...catalog.blocks.flatMap(({ id, multiple }) => {
      const { options: declared } = catalog.describe(id);
      if (!multiple) return declared;
      const items = refs.map(parseRef).filter((item) => item.id === id && item.name);
      return items.flatMap(({ name }) =>
        declared.map((it) => ({ ...it, key: `${id}.${name}.${it.key.split('.').at(-1)}` })),
      );
    }),
  ]);
  if (!typed.includes('=')) return options.map(({ key, prompt }) => ({ value: `${key}=`, description: prompt }));
  return options
    .filter(({ key }) => typed.startsWith(`${key}=`))
    .flatMap(({ key, type, choices = [] }) => {
      const lead = typed.slice(0, Math.max(key.length, type === 'multichoice' ? typed.lastIndexOf(',') : 0) + 1);
      return (type === 'boolean' ? ['yes', 'no'] : choices).map((choice) => ({ value: lead + choice }));
    });
}
