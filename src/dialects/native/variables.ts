import type { ActiveBlock, Input } from '../../catalog/catalog.js';
import { evaluate, parseCondition } from '../../catalog/condition.js';
import { parseRef } from '../../catalog/picks.js';
import type { Question } from '../../catalog/question.js';
import { settle } from '../../catalog/settle.js';
import { TemplateError } from '../../errors.js';
import { limits } from '../../limits.js';
import { type Data, type DataMap, own } from '../../tree/data.js';
import { suggest } from '../../tree/nearest.js';
import type { Extensions } from './extensions.js';
import { HELPERS } from './handlebars/helpers.js';
import { Fault } from './handlebars/syntax.js';
import { declaredBy, type KeyPath, labelOf, type Model, type Part } from './model.js';
import { ask } from './option.js';
import { BUILT_IN, dataAt, type Scope, textAt } from './scope.js';

export interface Fill {
  block: string;
  text: string;
}

/** The values for one set of active blocks. Each is worked out when it is first read, so they may be in any order. */
export interface Variables {
  /** The catalogs' own parts, then the active blocks. */
  scopes: Scope[];
  read(name: string): Data | undefined;
  fillsOf(slot: string): Fill[];
  questions(): Question[];
  computed(): DataMap;
}

interface Declared<T> {
  scope: Scope;
  get(): T;
}

export function variablesOf(model: Model, input: Input, active: ActiveBlock[], extensions?: Extensions): Variables {
  const { frozen } = input;
  const present = new Set(active.flatMap(({ id, ref }) => [id, ref]));
  const builtIn: DataMap = {
    year: Number(frozen.date.slice(0, 4)),
    date: frozen.date.slice(0, 10),
    user: { ...frozen.user },
    blocks: active.map(({ ref }) => ref),
    platform: process.platform,
  };
  const options = new Map<string, Declared<Question>>();
  const computed = new Map<string, Declared<Data>>();
  const slots = new Map<string, () => Fill[]>();
  const working: string[] = [];

  function lazy<T>(name: string, part: Part | undefined, path: KeyPath, work: () => T): () => T {
    let result: { value: T } | undefined;
    return () => {
      if (result) return result.value;
      if (working.includes(name) || working.length > limits.recursion) {
        const chain = [...working.slice(Math.max(working.indexOf(name), 0)), name].join(' → ');
        throw new TemplateError(`These values are made from each other: ${chain}.`, { where: part?.placeOf(path) });
      }
      working.push(name);
      try {
        result = { value: work() };
        return result.value;
      } finally {
        working.pop();
      }
    };
  }

  function read(name: string): Data | undefined {
    const option = options.get(name);
    if (option) return option.get().value;
    return computed.has(name) ? computed.get(name)?.get() : own(builtIn, name);
  }

  function fillsOf(slot: string): Fill[] {
    const fills =
      slots.get(slot) ?? lazy(`slot ${slot}`, undefined, [], () => scopes.flatMap((scope) => fill(scope, slot)));
    slots.set(slot, fills);
    return fills();
  }

  function has(ref: string): boolean {
    if (present.has(ref)) return true;
    const { id } = parseRef(ref);
    if (!model.parts.has(id)) throw new Fault(`There is no block "${id}".`, suggest(id, model.parts.keys()));
    return false;
  }

  const seed = () => frozen.seed;
  const fills = (slot: string) => fillsOf(slot).map(({ text }) => text);
  const helpers = extensions?.helpers ?? HELPERS;
  const helperHint =
    model.scripts.length > 0 && !extensions ? "If it is in the catalog's formwork.js, run with --trust." : undefined;
  const declarers = (name: string) =>
    [...model.parts.values()]
      .filter((part) => !part.keys.multiple && declaredBy(part).includes(name))
      .map(({ id }) => id);
  const scopeOf = (part: Part, ref: string): Scope => {
    const { partials } = part;
    return { part, ref, partials, read, has, seed, fills, helpers, helperHint, declarers, names: globalNames };
  };
  const globalNames = () => [...BUILT_IN, ...options.keys(), ...computed.keys()].filter((name) => !name.includes('.'));

  function declare<T>(into: Map<string, Declared<T>>, key: string, scope: Scope, path: KeyPath, work: () => T): void {
    const other = (options.get(key) ?? computed.get(key))?.scope;
    // A catalog may declare again what it includes.
    if (other && scope.ref && other !== implicit) {
      throw new TemplateError(`"${key}" is declared by both ${labelOf(other.ref)} and ${labelOf(scope.ref)}.`, {
        where: scope.part.placeOf(path),
        hint: 'Rename one, or let the blocks exclude each other.',
      });
    }
    if (other && into !== options) options.delete(key);
    into.set(key, { scope, get: lazy(key, scope.part, path, work) });
  }

  function enter(part: Part, { ref, name: itemName }: Pick<ActiveBlock, 'ref' | 'name'>): Scope {
    const prefix = itemName === undefined ? '' : `${part.id}.${itemName}.`;
    const scope = scopeOf(part, ref);
    for (const [name, option] of Object.entries(part.keys.options ?? {})) {
      const key = prefix + name;
      const validator = extensions?.validators.get(prefix ? `${part.id}.${name}` : name);
      const asking = { key, name, scope, input, trusted: Boolean(extensions), validator };
      declare(options, key, scope, ['options', name], () => ask(option ?? {}, asking));
    }
    for (const [name, value] of Object.entries(part.keys.computed ?? {})) {
      const path = ['computed', name];
      declare(computed, prefix ? `${prefix}(${name})` : name, scope, path, () =>
        typeof value === 'object' && 'expr' in value
          ? evaluate(parseCondition(value.expr), scope)
          : dataAt(scope, value, path),
      );
    }
    if (itemName === undefined) return scope;

    // An item's options are settled in order, and each sees those before it.
    const item: DataMap = { name: itemName };
    const unsettled = Object.keys(part.keys.options ?? {});
    const settleItem = () => {
      for (const name of unsettled.splice(0)) item[name] = read(prefix + name) ?? null;
      return item;
    };
    const settledFirst = <T>(declared: Declared<T>): Declared<T> => ({
      scope,
      get: () => settleItem() && declared.get(),
    });
    for (const [key, each] of options) if (each.scope === scope) options.set(key, settledFirst(each));
    for (const [key, each] of computed) if (each.scope === scope) computed.set(key, settledFirst(each));
    scope.read = (name) =>
      name === 'item' ? settleItem() : read(computed.has(`${prefix}(${name})`) ? `${prefix}(${name})` : name);
    scope.names = () => [...globalNames(), 'item', ...Object.keys(part.keys.computed ?? {})];
    return scope;
  }

  const implicit = scopeOf(model.roots[0] as Part, '');
  declare(options, 'name', implicit, [], () =>
    settle(
      { key: 'name', type: 'string', prompt: 'Project name', default: frozen.name, asked: true, implicit: true },
      { answers: input.answers },
      extensions?.validators.get('name'),
    ),
  );
  const scopes = [
    ...model.roots.map((part) => enter(part, { ref: '' })),
    ...active.map((block) => enter(model.parts.get(block.id) as Part, block)),
  ];

  return {
    scopes,
    read,
    fillsOf,
    questions: () => [...options.values()].map((option) => option.get()),
    computed: () =>
      Object.fromEntries(
        [...computed].flatMap(([key, { get }]) => {
          try {
            return [[key.replace(/[()]/g, ''), get()]];
          } catch (error) {
            // A value that cannot be made with these blocks is an error only where a template reads it.
            if (error instanceof TemplateError) return [];
            throw error;
          }
        }),
      ),
  };
}

function fill(scope: Scope, slot: string): Fill[] {
  return Object.entries(scope.part.keys.fills ?? {})
    .filter(([name]) => textAt(scope, name, ['fills', name]) === slot)
    .flatMap(([name, texts]) => texts.map((text, index) => textAt(scope, text, ['fills', name, index])))
    .filter((text) => text.trim())
    .map((text) => ({ block: scope.ref, text: text.replace(/\n$/, '') }));
}
