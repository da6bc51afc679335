import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Catalog, Preset } from '../catalog/catalog.js';
import { parseRef } from '../catalog/picks.js';
import type { Layer } from '../catalog/recipe.js';
import type { Operation } from '../catalog/task.js';
import { UsageError } from '../errors.js';
import { diskOf } from '../plan/disk.js';
import { RECIPE } from '../project/layout.js';
import { openProject, type Project } from '../project/project.js';
import { readDisk, reading } from '../project/real-disk.js';
import type { DataMap } from '../tree/data.js';
import { suggest } from '../tree/nearest.js';
import { isWithin, windowsProblem } from '../tree/paths.js';
import { checkChoices } from './check-choices.js';
import { activate } from './consent.js';
import type { Context } from './context.js';
import { activeBefore, type Draft, draftPlan } from './draft.js';
import { freeze } from './freeze.js';
import { checkKeys, requestedChoices, tidyPath } from './initial-choices.js';
import { describeSource, loadFetched, type Template } from './load-template.js';
import { lookUpFor } from './lookups.js';
import { createMasker } from './masker.js';
import { planOf } from './outcome.js';
import { proposalOf } from './propose.js';
import { recordedInput, withBaseRestored } from './recorded.js';
import { repeatCommand } from './repeat-command.js';
import { inputOf, keepsVersion, type Request, type Run, rootOf } from './run.js';
import { hideSecrets } from './secrets.js';
import type { Choices, Session } from './session.js';

export interface Opening {
  operation: Operation;
  request: Request;
  template: Template;
  /** For `create`: the folder as typed, or nothing yet. */
  directory?: string;
  project?: Project;
  layer?: Layer;
  /** From another tool's record. It ranks as the recipe does. */
  inherited?: Pick<Layer, 'answers' | 'skip'>;
  removesLayer?: boolean;
}

/** What every command that changes a project shares, once it has found its template and its project. */
export async function openSession(context: Context, opening: Opening): Promise<Session> {
  const { operation, request, layer, removesLayer } = opening;
  const template = await activate(context, opening.template);
  const found = opening.project && (await withBaseRestored(context, opening.project));
  const project = found && { ...found, disk: readDisk(found.root, [template.fetched.folder]) };
  const catalog = {
    ...template.catalog,
    presets: { ...template.catalog.presets, ...fittingPresets(template.catalog, context) },
  };
  const recorded = layer && project?.recipe && recordedInput(catalog, project.recipe, layer, project.root);
  const run: Run = {
    operation,
    context,
    request,
    template: { ...template, catalog },
    project,
    layer,
    removesLayer,
    declined: recorded?.without,
    frozen: project?.recipe ?? freeze(context),
    saved: { ...(await dialectDefaults(catalog)), ...context.saved },
    lookUp: await lookUpFor(context, template),
  };
  const start: Choices = {
    directory: project?.root ?? opening.directory ?? '',
    blocks: recorded?.blocks ?? [],
    without: recorded?.without ?? [],
    answers: { ...opening.inherited?.answers, ...layer?.answers },
    skip: layer?.skip ?? opening.inherited?.skip ?? [],
  };
  const session = sessionOf(run, requestedChoices(catalog, start, request), async () =>
    openSession(context, { ...opening, template: await loadFetched(context, template.fetched, template.includes) }),
  );
  checkKeys(catalog, session.interview(session.initial), request);
  return session;
}

function sessionOf(run: Run, initial: Choices, reload: Session['reload']): Session {
  const { operation, template, layer, context } = run;
  const { catalog, fetched } = template;
  const masker = createMasker();
  const unlearned = new Set<Draft>();
  const secretive = run.project?.recipe?.layers.some(({ secrets }) => secrets.length > 0);
  const interview = (choices: Choices) => hideSecrets(run, inputOf(run, choices)).interview;
  let previewed: Project | undefined;

  const draft = (project: Project, choices: Choices): Draft => {
    const drafted = draftPlan(run, project, choices);
    unlearned.clear();
    if (secretive || drafted.secrets.values.size > 0) unlearned.add(drafted);
    return drafted;
  };
  // Finding the secrets on disk reads every file, so it waits until some text is to be shown.
  const mask = (text: string): string => {
    for (const { secrets, trees, project, edits, files } of unlearned) {
      for (const value of secrets.values.values()) masker.learn(value ?? '');
      const moves = new Map(files.flatMap(({ path, movedFrom }) => (movedFrom ? [[movedFrom, path] as const] : [])));
      masker.learnFrom([...trees, edits()], { at: (path) => project.disk.at(moves.get(path) ?? path) });
    }
    unlearned.clear();
    return masker.mask(text);
  };
  const directoryProblem = (directory: string) =>
    run.project ? undefined : folderProblem(directory, rootOf(run, { directory }));

  return {
    operation,
    catalog,
    source: describeSource({
      source: layer?.source === undefined || run.request.from ? (run.request.from ?? fetched.source) : layer.source,
      directory: fetched.directory,
    }),
    versions: {
      from: versionOf(layer),
      to: keepsVersion(run) ? versionOf(layer) : versionOf({ ...fetched, version: template.version }),
    },
    initial,
    recorded: { blocks: activeBefore(run), keys: layer ? [...Object.keys(layer.answers), ...layer.secrets] : [] },
    greeting: catalog.greeting?.(hideSecrets(run, inputOf(run, initial)).input),
    localFolder: fetched.kind === 'folder' ? fetched.folder : undefined,
    interview,
    directoryProblem,
    mask,
    reload,
    command: (choices) => repeatCommand(run, choices, interview(choices)),
    preview(choices) {
      const root = rootOf(run, choices);
      if (previewed?.root !== root) {
        const usable = choices.directory !== '' && !directoryProblem(choices.directory);
        const disk = run.project || usable ? readDisk(root, [fetched.folder]) : diskOf();
        previewed = { root, base: new Map(), stored: {}, ...run.project, disk };
      }
      return planOf(draft(previewed, choices));
    },
    propose(choices) {
      // Whoever returns to a preview from here sees the disk as it is by then.
      previewed = undefined;
      if (!run.removesLayer) checkChoices(run, choices, interview(choices), choices === initial);
      const root = rootOf(run, choices);
      const usable = run.project || !existsSync(root) || isFolder(root);
      const project = run.project ?? (usable ? openProject(root, context.notify) : undefined);
      const problem = directoryProblem(choices.directory);
      if (problem || !project) throw new UsageError(`Cannot create a project in ${choices.directory}. ${problem}`);
      const drafted = draft({ ...project, disk: readDisk(root, [fetched.folder]) }, choices);
      checkPathFlags(run.request, drafted);
      return proposalOf(run, choices, drafted, mask);
    },
  };
}

function folderProblem(directory: string, root: string): string | undefined {
  if (directory.trim() === '') return 'A name is needed.';
  if (/\p{Cc}/u.test(directory)) return 'A name cannot hold a control character.';
  if (Buffer.byteLength(basename(root)) > 255) return 'This name is too long.';
  const unfit = process.platform === 'win32' && windowsProblem(basename(root));
  if (unfit) return `${unfit}.`;
  let existing = root;
  while (!existsSync(existing) && existing !== dirname(existing)) existing = dirname(existing);
  if (!isFolder(existing)) return `${basename(existing)} is a file. Choose another name.`;
  return existsSync(join(root, RECIPE))
    ? 'It is a formwork project already: run `formwork add` or `formwork update` in it.'
    : undefined;
}

function isFolder(path: string): boolean {
  return reading(path, () => statSync(path).isDirectory()) === true;
}

function checkPathFlags({ restore = [], skip = [] }: Request, { files, trees }: Draft): void {
  if (restore.length + skip.length === 0) return;
  const paths = [...files.map(({ path }) => path), ...trees[1].keys()];
  const stray = [...restore.map(tidyPath).filter((each) => each !== '.'), ...skip.map(tidyPath)].find(
    (each) => !paths.some((path) => isWithin(path, each)),
  );
  if (stray !== undefined)
    throw new UsageError(`The template gives no file or folder ${stray}.`, { hint: suggest(stray, new Set(paths)) });
}

/** A personal preset is offered wherever the catalog has all of its blocks. */
function fittingPresets({ blocks }: Catalog, { presets }: Context): Record<string, Preset> {
  const has = (ref: string) => blocks.some(({ id }) => id === parseRef(ref).id);
  return Object.fromEntries(Object.entries(presets).filter(([, preset]) => preset.blocks.every(has)));
}

async function dialectDefaults({ dialect }: Catalog): Promise<DataMap> {
  if (dialect === 'copier') return (await import('../dialects/copier/user-settings.js')).copierDefaults();
  return dialect === 'cookiecutter'
    ? (await import('../dialects/cookiecutter/user-config.js')).cookiecutterDefaults()
    : {};
}

export function versionOf(origin?: { version?: string; commit?: string }): string | undefined {
  return origin?.version ?? origin?.commit?.replace(/^sha256[:-]/, '').slice(0, 7);
}
