import type { Outline } from '../../catalog/catalog.js';
import type { FormworkError } from '../../errors.js';
import { truthy } from '../../jinja/compare.js';
import { fromData } from '../../jinja/data/convert.js';
import { str } from '../../jinja/print.js';
import { Dict, sequence, text, typeName, Undefined, type Value } from '../../jinja/values.js';
import type { Data } from '../../tree/data.js';
import { suggest } from '../../tree/nearest.js';
import { type Asking, attempt, jsonText, type Kind } from '../foreign/decide.js';
import { type Manifest, textsSetting, wrongSetting } from '../foreign/manifest.js';
import type { Renderer, Scope } from '../foreign/renderer.js';
import { copyOf } from '../foreign/watched-dict.js';
import { withVariables } from './context.js';
import {
  cast,
  choiceKind,
  elementsOf,
  holds,
  isPlaceholder,
  listKind,
  multichoiceKind,
  type Offer,
  plainKind,
  secretKind,
  TYPES,
  type TypeName,
} from './kinds.js';
import type { Written } from './template.js';

/** A question as the manifest has it, with the short form written out. */
export function questionsOf(manifest: Manifest): Written[] {
  const secrets = textsSetting(manifest, '_secret_questions') ?? [];
  return manifest.data.entries().flatMap(([name, value]) => {
    const key = str(name);
    const details = value instanceof Dict ? value : new Dict([['default', value]]);
    return key.startsWith('_')
      ? []
      : { key, details, secret: secrets.includes(key) || truthy(details.get('secret') ?? false) };
  });
}

/** Renders a question for the answers before it. `fault` is what kept a part of it from rendering. */
export function ask(
  { key, details, secret }: Written,
  manifest: Manifest,
  renderer: Renderer,
  scope: Scope,
): { asking: Asking; fault?: FormworkError } {
  let fault: FormworkError | undefined;
  const render = (value: Value, within = scope): Value => {
    if (typeof value === 'string') return renderer.setting(value, key, within);
    return Array.isArray(value) ? value.map((item) => render(item, within)) : copyOf(value);
  };
  const orElse = <T>(standIn: T, work: () => T): T => {
    const { value, error } = attempt(work);
    fault ??= error;
    return error ? standIn : value;
  };
  const field = (name: string, standard: Value) => orElse(standard, () => render(details.get(name) ?? standard));
  const castOwn = (value: Value, what: string) => {
    const { value: typed, error } = attempt(() => cast(type, value));
    if (error) throw wrongSetting(manifest, key, `has ${what} that is not of type ${type}`, error.message);
    return typed;
  };

  function offers(): Offer[] {
    const written = details.get('choices') ?? [];
    const listed = typeof written === 'string' ? cast('yaml', render(written)) : written;
    const choices = listed instanceof Dict ? listed.entries() : sequence(listed ?? []);
    if (!choices) throw wrongSetting(manifest, key, 'must have a list or a map as its choices');
    return choices.map((choice) => {
      const pair = sequence(choice);
      if (pair && pair.length !== 2)
        throw wrongSetting(manifest, key, 'has a choice that is no pair of label and value');
      const [name = null, meant = null] = pair ?? [choice, choice];
      const long = pair && meant instanceof Dict ? meant : undefined;
      if (long && !long.has('value')) throw wrongSetting(manifest, key, 'has a choice without a "value"');
      const label = str(render(name));
      const unavailable = str(render(long?.get('validator') ?? '')).trim() || undefined;
      return { label, value: castOwn(render((long ? long.get('value') : meant) ?? label), 'a choice'), unavailable };
    });
  }

  function fallback(): Value | undefined {
    const written = details.get('default');
    if (written === undefined || (written === null && type !== 'yaml' && type !== 'json')) return undefined;
    let unset = false;
    const explain = () => {
      unset = true;
      return { message: 'UNSET is only for a default.' };
    };
    const { value, error } = attempt(() =>
      render(written, withVariables(scope, { UNSET: new Undefined(explain, true) })),
    );
    if (error && !unset) throw error;
    if (error) return undefined;
    if (!multiple) return castOwn(value, 'a default');
    const elements =
      typeof value === 'string' ? elementsOf(value).map((each) => fromData(each)) : (sequence(value ?? []) ?? [value]);
    const chosen = elements.map((each) => castOwn(each, 'a default'));
    return kind.read(kind.write(chosen));
  }

  function check(value: Value): string | undefined {
    if (isPlaceholder(value)) return undefined;
    const refusal = kind.choices && attempt(() => kind.read(kind.write(value))).error;
    if (refusal) return refusal.message;
    return str(render(details.get('validator') ?? '', withVariables(scope, { [key]: value }))).trim() || undefined;
  }

  const type = orElse<TypeName>('yaml', () => {
    const name = str(render(details.get('type') ?? '')) || impliedType(details);
    const known = TYPES.find((each) => each === name);
    if (!known) throw wrongSetting(manifest, key, `has the unknown type "${name}"`, suggest(name, TYPES));
    return known;
  });
  const asked = details.get('when') !== null && holds(field('when', true));
  const offered = orElse([], offers);
  const multiple = isMultiple(details);
  let kind: Kind = plainKind(type, details.get('default'), holds(field('multiline', false)));
  if (multiple) kind = details.has('choices') ? multichoiceKind(type, offered) : listKind(type);
  else if (offered.length > 0) kind = choiceKind(type, offered);

  const [prompt, ...more] = asked ? str(field('help', '')).trim().split('\n') : [];
  const example = asked ? str(field('placeholder', '')) : '';
  const help = [...more, example && `For example: ${example}`].join('\n').trim() || undefined;
  const asking = { key, prompt: prompt || key, help, asked, kind: secret ? secretKind(kind) : kind, fallback, check };
  return { asking, fault };
}

/** An answer as the questions before its own see it: of its type, where that can be told so early. */
export function foreseen({ details }: Written, given: Data): Value {
  const type = plainType(details);
  const typed = (each: Data) => (isPlaceholder(each) ? each : cast(type, fromData(each)));
  const { value, error } = attempt(() => (isMultiple(details) ? elementsOf(given).map(typed) : typed(given)));
  return error ? fromData(given) : value;
}

export function outlineOf({ key, details, secret }: Written): Outline['options'][number] {
  const written = (value: Value) => text(value) ?? jsonText(value);
  const [standard, offered] = [details.get('default'), details.get('choices')];
  const type = plainType(details);
  const choosing = isMultiple(details) ? 'multichoice' : 'choice';
  const listed = offered instanceof Dict ? offered.entries() : sequence(offered);
  const choices = listed?.map((choice) => {
    const [label = null, meant] = sequence(choice) ?? [choice];
    return written((meant instanceof Dict ? meant.get('value') : meant) ?? label);
  });
  return {
    key,
    type: secret ? 'secret' : offered ? choosing : plainKind(type, standard, details.get('multiline') === true).type,
    prompt: text(details.get('help'))?.trim().split('\n')[0],
    default: standard === undefined || secret ? undefined : written(standard),
    choices,
  };
}

function isMultiple(details: Dict): boolean {
  return truthy(details.get('multiselect') ?? false);
}

function plainType(details: Dict): TypeName {
  return TYPES.find((each) => each === (details.get('type') ?? impliedType(details))) ?? 'str';
}

function impliedType(details: Dict): TypeName {
  const name = typeName(details.get('default') ?? null);
  return TYPES.find((each) => each === name) ?? 'yaml';
}
