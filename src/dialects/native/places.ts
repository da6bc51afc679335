import { TemplateError } from '../../errors.js';
import { pathProblem } from '../../tree/paths.js';
import { renderText, type Template } from './handlebars/template.js';
import type { KeyPath } from './model.js';
import { type Scope, templateAt } from './scope.js';

// Marks a slash that comes from a value. Only the template's own slashes can make the empty segment that skips a path.
const GIVEN_SLASH = '\uD800';

export const hideSlashes = (value: string) => value.replaceAll('/', GIVEN_SLASH);

/** A path's segments, split at the template's own slashes. */
export function segmentsOf(template: Template, scope: Scope, text?: (text: string) => string): string[] {
  return renderText(template, scope, { text, value: hideSlashes }).split('/');
}

/** Joins segments into a path below `folder`, or refuses them. The project's root is the empty text. */
export function joinSegments(folder: string, segments: string[], { where }: Template): string {
  const given = segments.join('/').replaceAll(GIVEN_SLASH, '/');
  const relative = given.includes('./') || given.endsWith('.') ? withoutDots(given) : given;
  const problem = relative && pathProblem(relative);
  if (!problem) return folder && relative ? `${folder}/${relative}` : folder || relative;
  throw new TemplateError(`The path ${JSON.stringify(given)} ${problem}.`, {
    where: where(),
    hint: 'Change the answer that it is made from, or the template.',
  });
}

function withoutDots(path: string): string {
  return path
    .split('/')
    .filter((segment) => segment !== '.')
    .join('/');
}

/** A folder that a manifest names: below `into`, or with a leading `/` below the project's root. */
export function folderAt(scope: Scope, text: string, path: KeyPath, into = intoOf(scope)): string {
  const template = templateAt(scope, text, path);
  return joinSegments(text.startsWith('/') ? '' : into, segmentsOf(template, scope).filter(Boolean), template);
}

/** The same for a file. As with a block's files, an empty segment means that there is none. */
export function fileAt(scope: Scope, text: string, path: KeyPath): string | undefined {
  const template = templateAt(scope, text.replace(/^\//, ''), path);
  const segments = segmentsOf(template, scope);
  if (segments.includes('')) return undefined;
  return joinSegments(text.startsWith('/') ? '' : intoOf(scope), segments, template) || undefined;
}

export function intoOf(scope: Scope): string {
  const { into } = scope.part.keys;
  return into ? folderAt(scope, into, ['into'], '') : '';
}
