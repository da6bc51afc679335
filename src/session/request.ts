import type { Layer } from '../catalog/recipe.js';
import type { Operation } from '../catalog/task.js';
import type { Project } from '../project/project.js';
import type { DataMap } from '../tree/data.js';
import type { Template } from './load/template.js';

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
  inherited?: Pick<Layer, 'answers' | 'skip'>;
  /** The whole layer is taken out. */
  removesLayer?: boolean;
}
