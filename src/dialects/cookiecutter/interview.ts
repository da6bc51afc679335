import type { Input, Outline } from '../../catalog/catalog.js';
import { fromData, toData } from '../../jinja/data/convert.js';
import { str } from '../../jinja/print.js';
import { Dict, text, type Value } from '../../jinja/values.js';
import { type Data, own } from '../../tree/data.js';
import { attempt, type Decision, decide, jsonText, type Kind } from '../foreign/decide.js';
import { type Manifest, wrongSetting } from '../foreign/manifest.js';
import { chanceOf, type Renderer, type Scope } from '../foreign/renderer.js';
import { copyOf, WatchedDict } from '../foreign/watched-dict.js';
import { booleanKind, choiceKind, dataKind, mapTexts, textKind } from './kinds.js';

const PROMPTS = '__prompts__';
// These shape Jinja itself, which is set up before any answer is read.
const FIXED = ['_extensions', '_jinja2_env_vars'];
// Cookiecutter prints its prompts through Rich, whose style tags are not part of the text.
const STYLE = '(?:bold|dim|italic|underline|b|i|u|on|(?:bright_)?(?:black|red|green|yellow|blue|magenta|cyan|white))';
const MARKUP = new RegExp(`\\[(?:/|/?${STYLE}(?: ${STYLE})*)\\]`, 'g');

/** Settles every variable in Cookiecutter's order, and gives the scope in which files and hooks see them. */
export function settleVariables(manifest: Manifest, renderer: Renderer, input: Input): [Decision[], Scope] {
  const context = new WatchedDict();
  const variables = {
    keys: () => ['cookiecutter'],
    get(name: string) {
      if (name !== '_cookiecutter') return name === 'cookiecutter' ? context : undefined;
      return new Dict(declared.filter(([key]) => !key.startsWith('_')).map(([key, raw]) => [key, copyOf(raw)]));
    },
  };
  const scope: Scope = { variables, watched: context, chance: chanceOf(input) };
  const declared = variablesOf(manifest);

  function settleOne(key: string, raw: Value): Decision {
    const isPrivate = key.startsWith('_');
    const isRaw = isPrivate && !key.startsWith('__');
    const render = (value: Value) => {
      let count = 0;
      const next = () => ({ ...scope, chance: { ...scope.chance, seed: `${scope.chance.seed}/${count++}` } });
      return isRaw ? copyOf(value) : mapTexts(value, (source) => renderer.setting(source, key, next()));
    };
    const { value: rendered = null, error } = attempt(() => render(raw));
    const offers = Array.isArray(raw) && !isPrivate;
    const options = Array.isArray(rendered) ? rendered : [];
    const { prompt, labels } = promptOf(manifest, key);
    const kind = offers
      ? choiceKind(options, (option) => plain(text(labels?.get(str(option))) ?? str(option)))
      : kindOf(error ? raw : rendered, isRaw);
    const fallback = () => {
      if (error) throw error;
      if (offers && options.length === 0) throw wrongSetting(manifest, key, 'has an empty list of choices');
      return offers ? options[0] : rendered;
    };
    const readSaved = (saved: Data) => kind.read(toData(render(fromData(saved))));
    const overridden = isPrivate && own(input.answers, key) !== undefined;
    const decision = decide({ key, prompt, asked: !isPrivate, overridden, kind, fallback, readSaved }, input);
    // Of a private variable only an answer is recorded, and a teammate has other saved defaults.
    if (isPrivate && decision.question.from === 'saved') decision.question.from = 'answer';
    return decision;
  }

  // Dicts come last, so that they can use every other variable.
  const isLate = ([key, raw]: [string, Value]) => raw instanceof Dict && !/^_(?!_)/.test(key);
  const decisions: Decision[] = [];
  for (const [key, raw] of declared) {
    if (FIXED.includes(key)) context.set(key, copyOf(raw));
    else if (!isLate([key, raw])) keep(settleOne(key, raw));
    else if (key.startsWith('__')) context.set(key, settleOne(key, raw).value ?? null);
  }
  for (const [key, raw] of declared.filter(isLate)) keep(settleOne(key, raw));

  function keep(decision: Decision): void {
    decisions.push(decision);
    context.set(decision.question.key, decision.value === undefined ? '' : decision.value);
  }

  for (const [key] of declared) {
    const value = context.get(key) ?? null;
    context.delete(key);
    context.set(key, value);
  }
  return [decisions, scope];
}

export function outlineOptions(manifest: Manifest): Outline['options'] {
  const written = (value: Value) => text(value) ?? jsonText(value);
  return variablesOf(manifest)
    .filter(([key]) => !key.startsWith('_'))
    .map(([key, raw]) => {
      const { prompt } = promptOf(manifest, key);
      if (!Array.isArray(raw)) return { key, type: kindOf(raw, false).type, prompt, default: written(raw ?? '') };
      const choices = raw.map(written);
      return { key, type: 'choice', prompt, default: choices[0], choices };
    });
}

function variablesOf(manifest: Manifest): [string, Value][] {
  return manifest.data.entries().flatMap(([key, raw]) => (key === PROMPTS ? [] : [[str(key), raw]]));
}

function kindOf(standard: Value, isRaw: boolean): Kind {
  if (typeof standard === 'boolean') return booleanKind;
  return standard === null || typeof standard === 'string' || !(isRaw || typeof toData(standard) === 'object')
    ? textKind
    : dataKind(standard, isRaw);
}

function promptOf(manifest: Manifest, key: string): { prompt: string; labels?: Dict } {
  const prompts = manifest.data.get(PROMPTS);
  const given = prompts instanceof Dict ? prompts.get(key) : undefined;
  const labels = given instanceof Dict ? given : undefined;
  return { prompt: plain(text(labels ? labels.get('__prompt__') : given) ?? '') || key, labels };
}

function plain(prompt: string): string {
  return prompt.replace(MARKUP, '').trim();
}
