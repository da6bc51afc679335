import type * as z from 'zod/mini';
import { readDocument, type UserDocument } from '../../catalog/document.js';
import { memberOf } from '../../catalog/operators.js';
import { TemplateError, UsageError } from '../../errors.js';
import { type Data, isDataMap } from '../../tree/data.js';
import { nearest } from '../../tree/nearest.js';
import {
  type BlockManifest,
  blockSchema,
  type CatalogManifest,
  type Content,
  catalogSchema,
  FORMAT,
} from './manifest.js';

export interface Manifest<T> {
  keys: T;
  placeOf: UserDocument['placeOf'];
}

export function readCatalogManifest(bytes: Uint8Array, file: string): Manifest<CatalogManifest> {
  const document = documentOf(bytes, file);
  // A newer format has keys that are unknown here, so this comes before them.
  const format = Number(memberOf(document.data, 'format') ?? FORMAT);
  if (format > FORMAT) {
    throw new TemplateError(`This catalog is in format ${format}, and this formwork reads format ${FORMAT}.`, {
      where: document.placeOf(['format']),
      hint: 'Upgrade formwork.',
    });
  }
  return validated(document, catalogSchema);
}

export function readBlockManifest(bytes: Uint8Array, file: string): Manifest<BlockManifest> {
  return validated(documentOf(bytes, file), blockSchema);
}

function documentOf(bytes: Uint8Array, file: string): UserDocument {
  try {
    return readDocument(bytes, file);
  } catch (cause) {
    throw cause instanceof UsageError
      ? new TemplateError(cause.message, { where: cause.where, hint: cause.hint })
      : cause;
  }
}

/** Files without types, where `3.10` and `True` go in as they were typed. */
const ALL_TEXT =
  /\.(ini|cfg|env|editorconfig|npmrc|flake8|coveragerc|pylintrc|[a-z-]*ignore)$|(^|\/)\.env\.(?!json|ya?ml|toml)/;

const valueAt = (data: Data, path: PropertyKey[]) =>
  path.reduce<Data | undefined>((value, step) => memberOf(value, String(step)), data);

function validated<T extends Content>(document: UserDocument, schema: z.ZodMiniType<T>): Manifest<T> {
  const result = schema.safeParse(document.data ?? {});
  if (!result.success) throw explain(result.error.issues, [], document);
  const edits = result.data.edits ?? [];
  const typed = edits.length > 0 ? document.typed() : null;
  for (const [index, edit] of edits.entries()) {
    if (!ALL_TEXT.test(edit.merge ?? '')) edit.data = valueAt(typed, ['edits', index, 'data']);
  }
  return { keys: result.data, placeOf: document.placeOf };
}

function explain(issues: z.core.$ZodIssue[], above: PropertyKey[], document: UserDocument): TemplateError {
  // A misspelt key also makes the right one go missing, and the misspelling is the better news.
  const issue = (issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0]) as z.core.$ZodIssue;
  const path = [...above, ...issue.path];
  if (issue.code === 'unrecognized_keys') {
    const [key = ''] = issue.keys;
    const cutAtComma = key.includes(' ') && valueAt(document.data, [...path, key]) === null;
    return new TemplateError(`There is no key "${key}" here.`, {
      where: document.placeOf([...path, key]),
      hint: cutAtComma ? 'Between braces, put a value that holds a comma in quotes.' : issue.message,
    });
  }
  if (issue.code === 'invalid_union') {
    const near = issue.errors.find((each) =>
      each.some((inner) => inner.path.length > 0 || inner.code === 'unrecognized_keys'),
    );
    if (near) return explain(near, path, document);
  }
  const where = document.placeOf(path);
  const key = path.findLast((step) => typeof step === 'string');
  const given = valueAt(document.data, path);
  if (given === undefined)
    return new TemplateError(`The key "${key}" is missing.`, { where, hint: `It takes ${issue.message}.` });
  const subject =
    key === undefined ? 'This file' : typeof path.at(-1) === 'number' ? `An element of "${key}"` : `"${key}"`;
  const shown = Array.isArray(given) ? 'a list' : isDataMap(given) ? 'a map' : JSON.stringify(given).slice(0, 60);
  const meant = issue.code === 'invalid_value' && nearest(String(given), issue.values.map(String));
  const quote =
    isDataMap(given) && issue.message.startsWith('text') ? 'Put text that holds ": " in quotes.' : undefined;
  return new TemplateError(`${subject} takes ${issue.message}, not ${shown}.`, {
    where,
    hint: meant ? `Did you mean "${meant}"?` : quote,
  });
}
