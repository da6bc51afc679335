import { evaluate, parseCondition } from '../../catalog/condition.js';
import { isTrue } from '../../catalog/operators.js';
import { TemplateError } from '../../errors.js';
import { type Data, isDataMap } from '../../tree/data.js';
import { nodesOf, renderText, renderValue, type Setting, type Template } from './handlebars/template.js';
import type { KeyPath, Part } from './model.js';

export const BUILT_IN = ['name', 'year', 'date', 'user', 'blocks', 'platform'];

/** What the templates and conditions of one active block or item see. */
export interface Scope extends Setting {
  part: Part;
  /** `id` or `id:name`; empty for a catalog's own part. */
  ref: string;
}

/** A template that stands in the scope's manifest, at `path`. */
export function templateAt({ part }: Pick<Scope, 'part'>, text: string, path: KeyPath): Template {
  const template = { text, where: () => part.placeOf(path), nodes: part.parsed.get(text) };
  if (!template.nodes) part.parsed.set(text, nodesOf(template));
  return template;
}

export function textAt(scope: Scope, text: string, path: KeyPath): string {
  return text.includes('{{') ? renderText(templateAt(scope, text, path), scope) : text;
}

/** Renders every text in some data, keys too. A text that is exactly one tag takes its value's type. */
export function dataAt(scope: Scope, data: Data, path: KeyPath): Data {
  if (typeof data === 'string') return data.includes('{{') ? renderValue(templateAt(scope, data, path), scope) : data;
  if (Array.isArray(data)) return data.map((element, index) => dataAt(scope, element, [...path, index]));
  if (!isDataMap(data)) return data;
  return Object.fromEntries(
    Object.entries(data).map(([key, value]) => [
      textAt(scope, key, [...path, key]),
      dataAt(scope, value, [...path, key]),
    ]),
  );
}

export function holdsIn(scope: Scope, when: string | null | undefined): boolean {
  return typeof when !== 'string' || isTrue(evaluate(parseCondition(when), scope));
}

export function withVariable(scope: Scope, name: string, value: Data): Scope {
  return {
    ...scope,
    read: (wanted) => (wanted === name ? value : scope.read(wanted)),
    names: () => [...scope.names(), name],
  };
}

/** The values of the variable `each`, for the list that an `each` key names. */
export function turnsOf(scope: Scope, each: string, path: KeyPath): Data[] {
  const list = evaluate(parseCondition(each), scope) ?? [];
  if (Array.isArray(list)) return list.map((value, index) => ({ value, index }));
  throw new TemplateError(`"each" takes a list, and ${each} is not one.`, {
    where: scope.part.placeOf([...path, 'each']),
  });
}

/** One scope for each time that an edit or task applies. */
export function repeats(
  scope: Scope,
  { when, each }: { when?: string | null; each?: string | null },
  path: KeyPath,
): Scope[] {
  const scopes = each ? turnsOf(scope, each, path).map((turn) => withVariable(scope, 'each', turn)) : [scope];
  return scopes.filter((one) => holdsIn(one, when));
}
