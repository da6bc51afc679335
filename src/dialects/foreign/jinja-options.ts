import { truthy } from '../../jinja/compare.js';
import { str } from '../../jinja/print.js';
import type { EnvironmentOptions } from '../../jinja/types.js';
import { Dict } from '../../jinja/values.js';
import { suggest } from '../../tree/nearest.js';
import { type Manifest, wrongSetting } from './manifest.js';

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

/** Reads a setting that holds arguments for Jinja's `Environment`. Extensions may have made `changes` to them. */
export function readJinjaOptions(manifest: Manifest, key: string, changes = new Dict()): EnvironmentOptions {
  const written = manifest.data.get(key) ?? new Dict();
  if (!(written instanceof Dict)) throw wrongSetting(manifest, key, 'must be a map');
  const given = new Dict([...written.entries(), ...changes.entries()]);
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
