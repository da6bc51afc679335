import * as z from 'zod/mini';
import { readBoolean } from '../../catalog/values.js';
import type { Data } from '../../tree/data.js';
import { suggest } from '../../tree/nearest.js';

/** The newest catalog format that this version reads. */
export const FORMAT = 1;

// Each schema's `error` completes "KEY takes …". That of an unknown key is the hint.
const scalar = (error: string) => z.union([z.string(), z.number(), z.boolean()], { error });
const text = z.pipe(scalar('text'), z.transform(String));
const flag = z.pipe(
  scalar('true or false').check(z.refine((given) => readBoolean(given) !== undefined, { error: 'true or false' })),
  z.transform((given) => readBoolean(given) === true),
);
const number = z.pipe(
  scalar('a number').check(z.refine((given) => /^[+-]?\d+(\.\d+)?$/.test(String(given)), { error: 'a number' })),
  z.transform(Number),
);
const condition = z.pipe(
  scalar('a condition'),
  z.transform((given) => (/^(yes|no|true|false)$/i.test(String(given)) ? String(readBoolean(given)) : String(given))),
);
const data = z.pipe(
  z.unknown(),
  z.transform((given) => given as Data),
);
const word = <const T extends readonly string[]>(words: T) => z.enum(words, { error: `one of ${words.join(', ')}` });
const list = <T extends z.ZodMiniType>(element: T) => z.array(element, { error: 'a list' });
const map = <T extends z.ZodMiniType>(value: T) => z.record(z.string(), value, { error: 'a map' });
const oneOrMore = <T extends z.ZodMiniType>(element: T, error: string) =>
  z.pipe(
    z.union([list(element), element], { error }),
    z.transform((given) => (Array.isArray(given) ? given : [given]) as z.output<T>[]),
  );
const texts = oneOrMore(text, 'text or a list of texts');
const command = z
  .array(text, { error: 'a list of words such as [npm, install], since no shell reads it' })
  .check(z.minLength(1, { error: 'at least the name of a program' }));

/** A map with fixed keys. An optional key may be left empty. */
function keys<Required extends z.core.$ZodShape, Optional extends Record<string, z.ZodMiniType>>(
  required: Required,
  optional: Optional,
) {
  const nullish = Object.fromEntries(Object.entries(optional).map(([key, value]) => [key, z.nullish(value)]));
  const shape = { ...required, ...nullish } as Required & {
    [Key in keyof Optional]: z.ZodMiniOptional<z.ZodMiniNullable<Optional[Key]>>;
  };
  return z.strictObject(shape, {
    error: (issue) => (issue.code === 'unrecognized_keys' ? suggest(issue.keys[0] ?? '', Object.keys(shape)) : 'a map'),
  });
}

const option = keys(
  {},
  {
    type: word(['string', 'text', 'boolean', 'number', 'choice', 'multichoice', 'list', 'secret']),
    prompt: text,
    help: text,
    default: data,
    choices: list(z.union([text, keys({ value: text }, { label: text })], { error: 'text, or a value and a label' })),
    choicesFrom: keys({}, { file: text, key: text, run: command }),
    pattern: text,
    patternMessage: text,
    validate: oneOrMore(keys({ rule: condition }, { message: text }), 'a rule and a message'),
    when: condition,
    generate: number,
  },
);

const rule = keys(
  { match: texts },
  {
    when: condition,
    each: text,
    executable: flag,
    raw: flag,
    validate: flag,
    policy: word(['merge', 'once', 'owned']),
  },
);

const edit = keys(
  {},
  {
    merge: text,
    insert: text,
    replace: text,
    section: text,
    data,
    key: text,
    text,
    after: text,
    before: text,
    find: text,
    optional: flag,
    name: text,
    when: condition,
    each: text,
  },
);

const task = keys(
  { run: command },
  {
    on: oneOrMore(word(['create', 'add', 'remove', 'update']), 'some of create, add, remove, update'),
    when: condition,
    each: text,
    cwd: text,
    optional: flag,
    stage: word(['before', 'after']),
    version: text,
  },
);

const content = {
  options: map(z.nullable(option)),
  computed: map(
    z.union([scalar('text'), list(data), keys({ expr: condition }, {})], { error: 'text, a list or expr' }),
  ),
  into: text,
  tokens: map(text),
  rules: list(rule),
  fills: map(texts),
  edits: list(edit),
  tasks: list(task),
  open: texts,
  notes: texts,
};

export const blockSchema = keys(
  {},
  {
    title: text,
    description: text,
    group: text,
    order: number,
    default: flag,
    multiple: flag,
    reserved: texts,
    needs: texts,
    excludes: texts,
    when: condition,
    licenses: list(keys({ name: text, license: text }, {})),
    ...content,
  },
);

export const catalogSchema = keys(
  {},
  {
    format: number,
    name: text,
    version: text,
    description: text,
    requires: keys({}, { formwork: text, platforms: texts }),
    include: list(keys({ from: text }, { ref: text, directory: text })),
    groups: list(keys({ id: text }, { title: text, choose: word(['one', 'at-most-one', 'any']) })),
    presets: map(keys({}, { description: text, blocks: texts, without: texts, answers: map(data) })),
    renames: list(keys({ from: text, to: text }, {})),
    ...content,
  },
);

export type BlockManifest = z.output<typeof blockSchema>;
export type CatalogManifest = z.output<typeof catalogSchema>;
/** The keys that formwork.yaml and block.yaml share. */
export type Content = Pick<BlockManifest, keyof typeof content>;
export type OptionManifest = z.output<typeof option>;
export type RuleManifest = z.output<typeof rule>;
export type EditManifest = z.output<typeof edit>;
