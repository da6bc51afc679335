import { TemplateError } from '../../errors.js';
import { truthy } from '../../jinja/compare.js';
import { doTag, loopControls, nowTag } from '../../jinja/extensions/tags.js';
import { str } from '../../jinja/print.js';
import type { EnvironmentOptions, Extension } from '../../jinja/types.js';
import { Dict } from '../../jinja/values.js';
import { suggest } from '../../tree/nearest.js';
import { type Manifest, textsSetting, wrongSetting } from './manifest.js';

const TEXTS = {
  block_start_string: 'blockStart',
  block_end_string: 'blockEnd',
  variable_start_string: 'variableStart',
  variable_end_string: 'variableEnd',
  comment_start_string: 'commentStart',
  comment_end_string: 'commentEnd',
  line_statement_prefix: 'lineStatementPrefix',
  line_comment_prefix: 'lineCommentPrefix',
  newline_sequence: 'newlineSequence',
} as const;
const SWITCHES = {
  trim_blocks: 'trimBlocks',
  lstrip_blocks: 'lstripBlocks',
  keep_trailing_newline: 'keepTrailingNewline',
  autoescape: 'autoescape',
} as const;
const UNDEFINED = new Map<string, 'strict' | 'lenient'>([
  ['jinja2.Undefined', 'lenient'],
  ['jinja2.StrictUndefined', 'strict'],
]);
const WITHOUT_EFFECT = ['optimized', 'cache_size', 'auto_reload', 'enable_async'];

/** Reads a setting that holds arguments for Jinja's `Environment`. */
export function readJinjaOptions(manifest: Manifest, key: string): EnvironmentOptions {
  const given = manifest.data.get(key) ?? new Dict();
  if (!(given instanceof Dict)) throw wrongSetting(manifest, key, 'must be a map');
  const known = [...Object.keys(TEXTS), ...Object.keys(SWITCHES), 'undefined', ...WITHOUT_EFFECT];
  const unknown = given
    .keys()
    .map(str)
    .find((name) => !known.includes(name));
  if (unknown) throw wrongSetting(manifest, key, `has the unknown option "${unknown}"`, suggest(unknown, known));

  const options: EnvironmentOptions = { keepTrailingNewline: true };
  for (const [name, option] of Object.entries(TEXTS)) {
    const value = given.get(name) ?? null;
    if (value !== null) options[option] = str(value);
  }
  for (const [name, option] of Object.entries(SWITCHES)) {
    const value = given.get(name);
    if (value !== undefined) options[option] = truthy(value);
  }
  const kind = str(given.get('undefined') ?? '');
  if (kind && !UNDEFINED.has(kind)) {
    throw wrongSetting(manifest, key, `cannot set undefined to "${kind}"`, suggest(kind, UNDEFINED.keys()));
  }
  return kind ? { ...options, undefined: UNDEFINED.get(kind) } : options;
}

const EXTENSIONS: [RegExp, () => Extension | Promise<Extension>][] = [
  [/^jinja2\.ext[.:](do|ExprStmtExtension)$/, () => doTag],
  [/^jinja2\.ext[.:](loopcontrols|LoopControlExtension)$/, () => loopControls],
  // These two are part of Jinja 3 itself.
  [/^jinja2\.ext[.:](with_|WithExtension|autoescape|AutoEscapeExtension)$/, () => ({})],
  [/^jinja2_time(\.jinja2_time)?[.:]TimeExtension$/, () => nowTag],
  [
    /^cookiecutter\.extensions[.:](Jsonify|RandomString|Slugify|Time|UUID)Extension$/,
    async () => (await import('../../jinja/extensions/cookiecutter.js')).cookiecutterExtension,
  ],
  [
    /^jinja2_ansible_filters[.:]AnsibleCoreFiltersExtension$/,
    async () => (await import('../../jinja/extensions/ansible.js')).ansibleExtension,
  ],
  // It only lets the names after it point into the template, and those are judged on their own.
  [/^copier_templates?_extensions[.:]TemplateExtensionLoader$/, () => ({})],
];

export class PythonExtensionError extends TemplateError {}

/** The extensions that a setting names. Those that exist only as Python code are refused. */
export async function loadExtensions(manifest: Manifest, key: string, tool: string): Promise<Extension[]> {
  const names = textsSetting(manifest, key) ?? [];
  const loaders = names.map((name) => EXTENSIONS.find(([pattern]) => pattern.test(name))?.[1]);
  const refused = names.filter((_, index) => !loaders[index]);
  if (refused.length > 0) {
    const what = refused.length > 1 ? 'Python extensions' : 'a Python extension';
    throw new PythonExtensionError(`This template needs ${what} that formwork cannot run: ${refused.join(', ')}.`, {
      where: manifest.placeOf(key),
      hint: `Use ${tool} itself for this template.`,
    });
  }
  return Promise.all(loaders.flatMap((load) => load?.() ?? []));
}
