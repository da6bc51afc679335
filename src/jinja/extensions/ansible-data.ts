import { TemplateError } from '../../errors.js';
import { fail, spend } from '../budget.js';
import { truthy } from '../compare.js';
import { readJson } from '../data/read-json.js';
import { readYaml, readYamlDocuments } from '../data/read-yaml.js';
import { writeJson } from '../data/write-json.js';
import { writeYaml } from '../data/write-yaml.js';
import { str } from '../print.js';
import { asText, generator, iterate } from '../python/iterate.js';
import { asInteger, asNumber } from '../python/numbers.js';
import { define } from '../signature.js';
import { type Callable, type Dict, Tuple, text, type Value } from '../values.js';

/** Looks up named arguments, after checking that all are known. `ignored` ones make no difference to the result. */
function reader(options: Value, known: string, ignored: string): (name: string) => Value | undefined {
  const names = `${known} ${ignored}`.split(' ');
  const unknown = (options as Dict).keys().find((key) => !names.includes(str(key)));
  if (unknown !== undefined)
    fail(`The argument "${str(unknown)}" is not supported.`, `Known: ${known.replaceAll(' ', ', ')}.`);
  return (name) => (options as Dict).get(name);
}

function toJson(value: Value, indent: Value, sortKeys: Value, separators: Value, options: Value): string {
  const option = reader(options, 'ensure_ascii', 'allow_nan check_circular default');
  const [comma, colon = ''] = iterate(separators ?? []).map(asText);
  return writeJson(value, {
    indent: indent === null ? undefined : (text(indent) ?? asInteger(indent)),
    sortKeys: truthy(sortKeys),
    ensureAscii: truthy(option('ensure_ascii') ?? true),
    separators: comma === undefined ? undefined : [comma, colon],
    anyObject: true,
  });
}

function toYaml(value: Value, indent: Value, flow: Value, options: Value): string {
  const option = reader(options, 'width sort_keys default_style explicit_start explicit_end', 'allow_unicode encoding');
  const style = str(option('default_style') ?? '');
  if (style !== '' && style !== '"' && style !== "'" && style !== '|')
    fail(`The YAML style ${style} is not supported.`);
  return writeYaml(value, {
    indent: asInteger(indent ?? 2),
    width: asNumber(option('width') ?? 80),
    flow: flow === null ? null : truthy(flow),
    sortKeys: truthy(option('sort_keys') ?? true),
    allowUnicode: true,
    style,
    explicitStart: truthy(option('explicit_start') ?? false),
    explicitEnd: truthy(option('explicit_end') ?? false),
  });
}

/** Parses a value of the template's. The error belongs to the template's line, not to one within the value. */
function parsed<T>(read: (text: string, file: string) => T, value: Value, stepsPerCharacter: number): T {
  const source = asText(value);
  spend((source.length + 50) * stepsPerCharacter);
  try {
    return read(source, '');
  } catch (error) {
    if (error instanceof TemplateError) fail(error.message, error.hint);
    throw error;
  }
}

export const dataFilters: Record<string, Callable> = {
  to_json: define(
    'a indent? sort_keys? separators? **options',
    (value, indent = null, sortKeys = false, separators = null, options) =>
      toJson(value, indent, sortKeys, separators, options),
  ),
  to_nice_json: define('a indent? sort_keys? **options', (value, indent = 4, sortKeys = true, options) =>
    toJson(value, indent, sortKeys, new Tuple([',', ': ']), options),
  ),
  to_yaml: define('a indent? default_flow_style? **options', (value, indent = null, flow = null, options) =>
    toYaml(value, indent, flow, options),
  ),
  to_nice_yaml: define('a indent? **options', (value, indent = 4, options) => toYaml(value, indent, false, options)),
  from_json: define('s', (value) => parsed(readJson, value, 0.25)),
  from_yaml: define('data', (value) => (text(value) === undefined ? value : parsed(readYaml, value, 4))),
  from_yaml_all: define('data', (value) =>
    text(value) === undefined ? value : generator(() => parsed(readYamlDocuments, value, 4)),
  ),
};
