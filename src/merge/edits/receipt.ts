import { type Data, type DataMap, isDataMap } from '../../tree/data.js';
import type { LinesReceipt } from './add-lines.js';
import type { InsertReceipt } from './insert.js';
import type { MergeReceipt } from './merge-data.js';
import type { ReplaceReceipt } from './replace.js';
import type { SectionReceipt } from './section.js';

export type Receipt = MergeReceipt | LinesReceipt | InsertReceipt | ReplaceReceipt | SectionReceipt;

type Check = (value: Data | undefined) => boolean;

const text: Check = (value) => typeof value === 'string';
const count: Check = (value) => Number.isInteger(value) && Number(value) >= 0;
const present: Check = (value) => value !== undefined;
const optional =
  (check: Check): Check =>
  (value) =>
    value === undefined || check(value);
const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && value.every(check);
const shape =
  (fields: Record<string, Check>): Check =>
  (value) =>
    isDataMap(value) && Object.entries(fields).every(([key, check]) => check(value[key]));

const step = shape({
  do: (value) => ['add', 'append', 'fill', 'set'].includes(value as string),
  at: listOf((value) => text(value) || isDataMap(value)),
  data: present,
  was: optional(text),
  spacing: optional(shape({ size: count, first: text, between: text, last: text })),
});
const placed = { text, copies: count, alike: count };
const SHAPES = new Map<Data | undefined, Check>([
  ['merge', shape({ steps: listOf(step), key: optional(text) })],
  ['lines', shape({ lines: listOf(text) })],
  ['insert', shape({ ...placed, after: optional(text), before: optional(text) })],
  ['replace', shape({ ...placed, find: text, marks: listOf(shape({ offset: count, left: count, right: count })) })],
  ['section', shape({ ...placed, name: text })],
]);

/** Receipts are stored in the project, where anything may have happened to them. */
export function isReceipt(data: Data): data is Receipt & DataMap {
  return isDataMap(data) && (SHAPES.get(data.kind)?.(data) ?? false);
}
