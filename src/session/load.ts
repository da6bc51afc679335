import { resolve } from 'node:path';
import type { Catalog, Preset } from '../catalog/catalog.js';
import { parseRef } from '../catalog/picks.js';
import type { Project } from '../project/project.js';
import { readDisk } from '../project/real-disk.js';
import { hidingDraws } from '../secrets/drawn.js';
import { type Secrets, secretHider } from '../secrets/hide.js';
import { secretsOnDisk } from '../secrets/lines.js';
import type { Consent } from '../tasks/consent.js';
import type { Context } from './context.js';
import { rehearsing } from './hooks/open.js';
import { activate, consentTo, lookUpFor } from './load/activate.js';
import { goingBack } from './load/going-back.js';
import { inputMaker } from './load/input.js';
import { mayLookUp } from './load/lookups.js';
import { withBaseRestored } from './load/lost-base.js';
import { type Origin, originOf } from './load/origin.js';
import { keepsVersion, type Recorded, recordedIn } from './load/recorded.js';
import type { Template } from './load/template.js';
import type { Opening } from './request.js';
import type { Choices } from './session.js';

/** What stays the same while the user makes up their mind. */
export interface Loaded {
  template: Template;
  consent: Consent;
  /** Absent for `create`, where the folder is one of the choices. */
  project?: Project;
  /** Absent for a layer that this run begins. */
  recorded?: Recorded;
  warnings: string[];
  rootOf(choices: Choices): string;
  originOf(choices: Choices): Origin;
  /** Puts these choices to the catalog, with all else that it may read, and takes the secrets out of them. */
  ask(choices: Choices): Secrets;
}

/** Step 1: readies the catalog, and reads what the project has recorded. */
export async function load(context: Context, opening: Opening): Promise<Loaded> {
  const { operation, request, layer } = opening;
  const activated = await activate(context, opening.template);
  const presets = { ...activated.catalog.presets, ...fittingPresets(activated.catalog, context.presets) };
  const found = opening.project && (await withBaseRestored(context, opening.project));
  const project = found && { ...found, disk: readDisk(found.root, [activated.fetched.folder]) };
  const base = layer && project?.base.get(layer.id)?.tree;
  const catalog = hidingDraws({ ...activated.catalog, presets }, base);
  const template = { ...activated, catalog };
  const lookUp = await lookUpFor(context, {
    ...template,
    activated: await mayLookUp(context, opening.template, template, project, layer),
  });

  const rootOf = ({ directory }: Choices) => project?.root ?? resolve(context.cwd, directory);
  const inputOf = await inputMaker(context, opening, { template, recipe: project?.recipe, rootOf, lookUp });
  const hideSecrets = secretHider(
    catalog,
    project && {
      keys: operation === 'adopt' ? 'all' : (layer?.secrets ?? []),
      found: (input) => secretsOnDisk([base ?? catalog.render(input).tree], project.disk),
    },
  );

  const answers = { ...opening.inherited?.answers, ...layer?.answers, ...request.answers };
  const first = inputOf({ directory: opening.directory ?? '', blocks: [], without: [], answers, skip: [] });
  const hooked = opening.removesLayer
    ? { catalog, project }
    : await rehearsing(context, { template, project, layer, first });
  const holds = keepsVersion(opening) && !opening.removesLayer;

  return {
    template: { ...template, catalog: hooked.catalog },
    consent: consentTo(context, template),
    project: hooked.project,
    recorded: layer && hooked.project && recordedIn(hooked.project, layer, hooked.catalog, holds ? lookUp : undefined),
    warnings: await goingBack(context, opening, template),
    rootOf,
    originOf: (choices) => originOf(template, rootOf(choices), opening),
    ask: (choices) => hideSecrets(inputOf(choices)),
  };
}

/** A personal preset is offered wherever the catalog has all of its blocks. */
function fittingPresets({ blocks }: Catalog, presets: Record<string, Preset>): Record<string, Preset> {
  const has = (ref: string) => blocks.some(({ id }) => id === parseRef(ref).id);
  return Object.fromEntries(Object.entries(presets).filter(([, preset]) => preset.blocks.every(has)));
}
