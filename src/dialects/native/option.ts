import type { Input } from '../../catalog/catalog.js';
import type { Choice, Declaration, OptionType, Question } from '../../catalog/question.js';
import { holdsPlaceholder, MASK } from '../../catalog/secret.js';
import { settle } from '../../catalog/settle.js';
import { emptyValue, readValue } from '../../catalog/values.js';
import { TemplateError } from '../../errors.js';
import { limits } from '../../limits.js';
import type { Data } from '../../tree/data.js';
import { CASES } from './handlebars/words.js';
import type { OptionManifest } from './manifest.js';
import type { KeyPath } from './model.js';
import { fitsPattern, isTooSlow } from './pattern.js';
import { fileAt } from './places.js';
import { dataAt, holdsIn, type Scope, textAt, withVariable } from './scope.js';

export function typeOf({ type, choices, choicesFrom, generate, default: given }: OptionManifest): OptionType {
  if (type) return type;
  if (choices || choicesFrom) return Array.isArray(given) ? 'multichoice' : 'choice';
  if (generate) return 'secret';
  if (Array.isArray(given)) return 'list';
  return typeof given === 'boolean' ? 'boolean' : 'string';
}

export function choicesOf({ choices }: OptionManifest, render = (text: string) => text): Choice[] | undefined {
  return choices?.map((choice) => {
    const { value, label } = typeof choice === 'string' ? { value: choice, label: choice } : choice;
    return { value: render(value), label: render(label ?? value) };
  });
}

export interface Asking {
  key: string;
  name: string;
  scope: Scope;
  input: Input;
  /** Whether `choicesFrom` may run a command. */
  trusted: boolean;
  /** The catalog's own check, from `formwork.js`. */
  validator?(value: Data): string | undefined;
}

export function ask(option: OptionManifest, asking: Asking): Question {
  const { key, name, scope, input } = asking;
  const path = ['options', name];
  const type = typeOf(option);
  const asked = holdsIn(scope, option.when);
  // The texts of a skipped option may rest on the very thing that its `when` tests for.
  const attempt = <T>(work: () => T): T | undefined => {
    try {
      return work();
    } catch (error) {
      if (asked || !(error instanceof TemplateError)) throw error;
      return undefined;
    }
  };
  const text = (written: string | null | undefined, at: string) =>
    written ? attempt(() => textAt(scope, written, [...path, at])) : undefined;

  const declaration: Declaration = {
    key,
    block: scope.ref || undefined,
    type,
    prompt: text(option.prompt, 'prompt') ?? CASES.sentence_case(name),
    help: text(option.help, 'help'),
    choices:
      choicesOf(option, (written) => text(written, 'choices') ?? written) ??
      (asked ? lookUp(option, asking) : undefined),
    asked,
    generate: option.generate ?? undefined,
  };
  const written = option.default ?? (name === 'name' && key === name ? null : undefined);
  if (written === null) declaration.default = input.frozen.name;
  else if (written !== undefined) {
    const given = attempt(() => dataAt(scope, written, [...path, 'default']));
    const reading = given === undefined ? undefined : readValue(declaration, given);
    if (reading && reading.problem === undefined) declaration.default = reading.value;
    else if (typeof given === 'string' && holdsPlaceholder(given)) declaration.default = emptyValue(type);
  }
  return settle(declaration, input, (value) => {
    const problem = complaint(option, value, asking, path);
    return type === 'secret' && value ? problem?.replaceAll(String(value), MASK) : problem;
  });
}

function lookUp({ choicesFrom }: OptionManifest, { name, scope, input, trusted }: Asking): Choice[] | undefined {
  if (!choicesFrom || !input.lookUp) return undefined;
  const path = ['options', name, 'choicesFrom'];
  const { run, key } = choicesFrom;
  const file = choicesFrom.file && fileAt(scope, choicesFrom.file, path);
  let values: string[] | undefined;
  if (file) values = input.lookUp(key ? { file, key: textAt(scope, key, path) } : { file });
  else if (run && trusted) values = input.lookUp({ run: run.map((word) => textAt(scope, word, path)) });
  return values?.map((value) => ({ value, label: value }));
}

function complaint(option: OptionManifest, value: Data, asking: Asking, path: KeyPath): string | undefined {
  const { key, name, scope, validator } = asking;
  const { pattern, patternMessage } = option;
  const misfit = pattern ? [value].flat().find((each) => !fitsPattern(pattern, String(each))) : undefined;
  if (pattern && misfit !== undefined) {
    if (isTooSlow(pattern, String(misfit))) {
      return `The template's pattern ${pattern} takes more than ${limits.patternSeconds} seconds on this answer. Its author should look for a repeat inside a repeat.`;
    }
    const message = patternMessage && textAt(scope, patternMessage, [...path, 'patternMessage']);
    if (message) return Array.isArray(value) ? `${JSON.stringify(misfit)}: ${message}` : message;
    return `${Array.isArray(value) ? JSON.stringify(misfit) : 'This'} does not match the pattern ${pattern}`;
  }
  // The option has no settled value yet, so a rule sees the candidate under its name too.
  const item = scope.read('item');
  const named =
    key === name ? withVariable(scope, name, value) : withVariable(scope, 'item', { ...Object(item), [name]: value });
  const inner = withVariable(named, 'value', value);
  const broken = option.validate?.find(({ rule }) => !holdsIn(inner, rule));
  if (!broken) return validator?.(value);
  return broken.message ? textAt(inner, broken.message, [...path, 'validate']) : `This must hold: ${broken.rule}`;
}
