import { describeError, TemplateError } from '../../errors.js';
import { isSliced } from '../../slices.js';
import { withinTime } from '../../time-limit.js';
import { type Data, type DataMap, isDataMap } from '../../tree/data.js';
import { suggest } from '../../tree/nearest.js';
import { comparePaths } from '../../tree/paths.js';
import { FILE_MODE, sameEntry, type Tree, type TreeEntry } from '../../tree/tree.js';
import { CONTROL, HELPERS, type Helper } from './handlebars/helpers.js';
import { Fault } from './handlebars/syntax.js';
import type { Script } from './model.js';

/** What the `formwork.js` files of a trusted catalog add. */
export interface Extensions {
  helpers: Map<string, Helper>;
  /** By the option's name, or `BLOCK.OPTION` for an item's. */
  validators: Map<string, (value: Data) => string | undefined>;
  steps: ((tree: Tree, variables: DataMap) => Tree)[];
}

type Callable = (...args: unknown[]) => unknown;

const KINDS = ['helpers', 'validators', 'steps'];

/** `options` are the names that a validator may have. */
export async function loadExtensions(scripts: Script[], options: string[]): Promise<Extensions> {
  const extensions: Extensions = { helpers: new Map(HELPERS), validators: new Map(), steps: [] };
  for (const script of scripts) {
    const refuse = (message: string, hint?: string) =>
      new TemplateError(message, { where: { file: script.file }, hint });
    const exported = await importScript(script);
    const functionsOf = (kind: string) =>
      Object.entries(exported[kind] ?? {}).map(([name, value]): [string, Callable] => {
        const title = `${kind}.${name}`;
        if (typeof value !== 'function') throw refuse(`${title} is not a function.`);
        return [name, guarded(value as Callable, title, script)];
      });
    const stray = Object.keys(exported).find((name) => !KINDS.includes(name));
    if (stray) throw refuse(`The export "${stray}" means nothing to formwork.`, suggest(stray, KINDS));

    for (const [name, helper] of functionsOf('helpers')) {
      if (HELPERS.has(name) || CONTROL.includes(name)) throw refuse(`The helper "${name}" is built in.`, 'Rename it.');
      extensions.helpers.set(name, {
        takes: [0, 99],
        call(args, named) {
          const result = helper(...structuredClone(Object.keys(named).length > 0 ? [...args, named] : args));
          if (result === undefined) throw new Fault(`The helper "${name}" returned nothing.`);
          return typeof result === 'string' ? result : JSON.parse(JSON.stringify(result) ?? 'null');
        },
      });
    }
    for (const [name, validator] of functionsOf('validators')) {
      if (!options.includes(name)) throw refuse(`There is no option "${name}" to validate.`, suggest(name, options));
      extensions.validators.set(name, (value) => {
        const result = validator(structuredClone(value));
        return result === false ? 'This is not allowed.' : (typeof result === 'string' && result) || undefined;
      });
    }
    for (const [name, step] of functionsOf('steps')) {
      extensions.steps.push((tree, variables) => {
        const lent = new Map([...tree].map(([path, entry]) => [path, lend(entry)]));
        const result = step(lent, structuredClone(variables)) ?? lent;
        if (!(result instanceof Map)) throw refuse(`steps.${name} must return the tree, a Map.`);
        const entries = [...result].map(([path, given]): [string, TreeEntry] => {
          const entry = typeof path === 'string' ? takeBack(given, tree.get(path)) : undefined;
          if (!entry) throw refuse(`steps.${name} gave ${path} neither text, bytes nor an entry.`);
          return [path, entry];
        });
        return new Map(entries.sort(([a], [b]) => comparePaths(a, b)));
      });
    }
  }
  return extensions;
}

/** Runs the very text that the user agreed to, as an ES module whatever any package.json says. */
async function importScript({ file, text }: Script): Promise<Record<string, unknown>> {
  try {
    const url = `data:text/javascript;base64,${Buffer.from(`${text}\n//# sourceURL=formwork.js`).toString('base64')}`;
    const { default: whole, ...named } = await import(/* @vite-ignore */ url);
    return { ...whole, ...named };
  } catch (cause) {
    throw new TemplateError(`Cannot load this file: ${describeError(cause).replace(/data:text[^\s"']+/g, file)}`, {
      where: { file, line: lineOf(cause) },
      hint: "It is one ES module that exports helpers, validators or steps, and imports only Node's own modules.",
      cause,
    });
  }
}

function lineOf(error: unknown): number | undefined {
  return (
    Number(/(?:formwork\.js|base64,[\w+/=]+):(\d+)/.exec(error instanceof Error ? (error.stack ?? '') : '')?.[1]) ||
    undefined
  );
}

const LONGEST_CALL_SECONDS = 5;

/** A call cannot be broken off, and the wizard hears no key or signal until it ends. */
function tooSlow(): never {
  throw new Error(`it takes more than ${LONGEST_CALL_SECONDS} seconds, which the wizard cannot wait for. Use --yes.`);
}

function guarded(work: Callable, title: string, { file }: Script): Callable {
  return (...args) => {
    let result: unknown;
    try {
      result = isSliced() ? withinTime(() => work(...args), tooSlow, LONGEST_CALL_SECONDS) : work(...args);
    } catch (cause) {
      throw new TemplateError(`${title} failed: ${describeError(cause)}`, {
        where: { file, line: lineOf(cause) },
        cause,
      });
    }
    if (!(result instanceof Promise)) return result;
    result.catch(() => undefined);
    throw new TemplateError(`${title} is async, and the preview cannot wait for it.`, { where: { file } });
  };
}

const untouched = new WeakMap<object, TreeEntry>();

/** A copy for a step to change. Its bytes are copied only if the step looks at them. */
function lend(entry: TreeEntry): TreeEntry {
  const copy = { ...entry, blocks: [...entry.blocks] };
  if (entry.kind !== 'file') return copy;
  const keep = (bytes: unknown) => {
    untouched.delete(copy);
    Object.defineProperty(copy, 'bytes', { value: bytes, writable: true, enumerable: true });
    return bytes;
  };
  untouched.set(copy, entry);
  return Object.defineProperty(copy, 'bytes', { get: () => keep(Buffer.from(entry.bytes)), set: keep });
}

function takeBack(given: unknown, before: TreeEntry | undefined): TreeEntry | undefined {
  const isContent = (value: unknown) => typeof value === 'string' || value instanceof Uint8Array;
  const fields: unknown = isContent(given) ? { bytes: given } : given;
  if (!isDataMap(fields)) return undefined;
  const lent = untouched.get(fields);
  const { blocks = [], policy, slotLines } = before ?? lent ?? {};
  const origin = { blocks, ...(policy && { policy }), ...(slotLines && { slotLines }) };
  const bytes: unknown = lent?.kind === 'file' ? lent.bytes : fields.bytes;
  let entry: TreeEntry | undefined;
  if (fields.kind === 'folder') entry = { kind: 'folder', ...origin };
  else if (typeof fields.target === 'string') entry = { kind: 'link', target: fields.target, ...origin };
  else if (isContent(bytes)) {
    const mode =
      typeof fields.mode === 'number' ? fields.mode & 0o755 : before?.kind === 'file' ? before.mode : FILE_MODE;
    entry = { kind: 'file', bytes: typeof bytes === 'string' ? Buffer.from(bytes) : bytes, mode, ...origin };
  }
  return entry && sameEntry(entry, before) ? before : entry;
}
