import { basename, resolve } from 'node:path';
import type { Input } from '../catalog/catalog.js';
import type { Frozen, Layer } from '../catalog/recipe.js';
import type { Operation } from '../catalog/task.js';
import type { Project } from '../project/project.js';
import { recordedSource } from '../sources/record.js';
import type { DataMap } from '../tree/data.js';
import type { Context } from './context.js';
import { BUILT_IN, type Template } from './load-template.js';
import { fileIn, type LookUp } from './lookups.js';
import type { Choices } from './session.js';

/** What the flags, or a program, ask of a command. */
export interface Request {
  from?: string;
  ref?: string;
  /** The template's folder within its source. */
  directory?: string;
  /** The id of the layer to work on, in a project that has several. */
  layer?: string;
  /** Blocks from an answers file. `with` and `without` win over them. */
  listed?: string[];
  with?: string[];
  without?: string[];
  preset?: string;
  answers?: DataMap;
  skip?: string[];
  restore?: string[];
}

/** What stays the same while the user makes up their mind. */
export interface Run {
  operation: Operation;
  context: Context;
  request: Request;
  template: Template;
  /** Absent for `create`, where the folder is one of the choices. */
  project?: Project;
  /** As recorded. Absent for a layer that this run begins. */
  layer?: Layer;
  frozen: Omit<Frozen, 'name'> & { name?: string };
  /** The template's defaults give way to these. */
  saved: DataMap;
  lookUp: LookUp;
  /** Default blocks that the project already does without. */
  declined?: string[];
  /** The whole layer is taken out. */
  removesLayer?: boolean;
}

export function rootOf(run: Run, { directory }: Pick<Choices, 'directory'>): string {
  return run.project?.root ?? resolve(run.context.cwd, directory);
}

/** `add` and `remove` stay at the recorded version, whatever has become of the source. */
export function keepsVersion({ operation, layer }: Run): boolean {
  return layer !== undefined && (operation === 'add' || operation === 'remove');
}

/** The source as a recipe in `root` records it. */
export function originOf(run: Run, root: string) {
  const { layer, template } = run;
  const { source, directory, ref, commit, pinned } = template.fetched;
  const isRecorded = commit && commit === layer?.commit && ref === layer.ref && directory === layer.directory;
  if (layer && (keepsVersion(run) || (isRecorded && !run.request.ref && !run.request.from))) {
    const { source, directory, ref, follow, commit, version } = layer;
    return { source, directory, ref, follow, commit, version };
  }
  const recorded = source === BUILT_IN ? source : recordedSource(source, root);
  return { source: recorded, directory, ref, follow: pinned === 'branch', commit, version: template.version };
}

export function inputOf(run: Run, choices: Choices): Input {
  const root = rootOf(run, choices);
  const { date, user, seed, name = choices.directory ? basename(root) : '' } = run.frozen;
  return {
    blocks: choices.blocks,
    without: choices.without,
    answers: choices.answers,
    flagged: Object.keys(run.request.answers ?? {}),
    saved: run.saved,
    frozen: { name, date, user, seed },
    origin: originOf(run, root),
    run: {
      root,
      operation: run.layer || run.operation === 'adopt' ? run.operation : 'create',
      fromVersion: run.layer?.version,
    },
    lookUp: (lookup) => run.lookUp(lookup, root),
    readFile: (path) => fileIn(root, path),
  };
}
