import type { Task } from '../../catalog/task.js';
import type { Dict, Value } from '../../jinja/values.js';
import type { Manifest } from '../foreign/manifest.js';
import type { Renderer } from '../foreign/renderer.js';
import type { SourceNode, TemplateFiles } from '../foreign/template-files.js';

export interface CopierTemplate {
  files: TemplateFiles;
  manifest: Manifest;
  renderer: Renderer;
  questions: Written[];
  tasks: Step[];
  migrations: Step[];
  /** By subdirectory and exclusions. */
  listings: Map<string, SourceNode[]>;
  /** By their rendered patterns. */
  matchers: Map<string, (path: string) => boolean>;
}

export interface Written {
  key: string;
  details: Dict;
  secret: boolean;
}

export interface Step {
  command: string | string[];
  folder: string;
  when?: Value;
  version?: string;
  /** Of a migration. Without it, `when` is asked in both stages. */
  stage?: Task['stage'];
}
