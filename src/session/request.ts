import type { Layer, PathRules } from '../catalog/recipe.js';
import type { Operation } from '../catalog/task.js';
import type { Project } from '../project/project.js';
import type { DataMap } from '../tree/data.js';
import type { Template } from './load/template.js';

/** As a `ref`: the version that the project has. */
export const CURRENT = ':current:';

/** What the flags, or a program, ask of a command. */
export interface Request extends PathRules {
  from?: string;
  ref?: string;
  /** Without a `ref`, a pre-release may be the newest version. */
  prereleases?: boolean;
  /** A local folder is taken as it is, also where it is a git checkout. */
  asIs?: boolean;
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
  /** Keys, or patterns of keys, that are asked although they have an answer. */
  ask?: string[];
}

/** A request, with the template and the project that its command has found for it. */
export interface Opening {
  operation: Operation;
  request: Request;
  template: Template;
  /** For `create`: the folder as typed, or nothing yet. */
  directory?: string;
  /** Absent for `create`, where the folder is one of the choices. */
  project?: Project;
  /** As recorded. Absent for a layer that this run begins. */
  layer?: Layer;
  /** From another tool's record. It ranks as the recipe does. */
  inherited?: Pick<Layer, 'answers' | 'skip'> & PathRules;
  /** The whole layer is taken out. */
  removesLayer?: boolean;
}
