import { TemplateError } from '../errors.js';
import { checkNesting, fail, spend } from './budget.js';

/**
 * A Python value. `null` is None, an array is a list, and a `number` is always an int: a safe integer, with
 * `bigint` for those beyond. A template reaches nothing but what these types list.
 */
export type Value =
  | null
  | boolean
  | number
  | bigint
  | Float
  | string
  | Markup
  | Value[]
  | Tuple
  | Dict
  | Undefined
  | Callable
  | HostObject;

export class Float {
  constructor(readonly value: number) {}
}

/** A string that needs no more HTML escaping. */
export class Markup {
  constructor(readonly text: string) {}
}

export class Tuple {
  /** `fields` names the items of a named tuple. */
  constructor(
    readonly items: readonly Value[],
    readonly fields?: readonly string[],
  ) {}
}

/** What a missing name or member gives. A strict one is an error as soon as it is printed, tested or looped over. */
export class Undefined {
  constructor(
    readonly explain: () => { message: string; hint?: string },
    readonly strict = false,
  ) {}

  fail(): never {
    const { message, hint } = this.explain();
    throw new TemplateError(message, { hint, cause: this });
  }
}

export type Named = ReadonlyMap<string, Value> | undefined;

/** All that a render knows of time and chance. */
export interface Frozen {
  now: Date;
  /** Of local time, in minutes east of UTC. Default: 0. */
  utcOffset?: number;
  /** A random value depends on this, the template's name, and how many were drawn before it in that template. */
  seed: string;
  /** Of the template. */
  commit?: string;
  /** Told of each draw. */
  onDraw?(): void;
}

/** What a filter or function may ask of the render that calls it. */
export interface Run {
  readonly frozen: Frozen;
  readonly autoescape: boolean;
  readonly newline: string;
  /** The next random bytes of this template. */
  randomBytes(count: number): Uint8Array;
  missing(message: string): Undefined;
  filter(name: string): Callable | undefined;
  test(name: string): Callable | undefined;
}

/** A function, filter or test. `define` in signature.ts makes one from a list of parameters. */
export class Callable {
  constructor(readonly call: (args: Value[], named: Named, run: Run) => Value) {}
}

export interface HostTable {
  /** The name of its Python type, for messages. */
  type: string;
  attributes?: ReadonlyMap<string, Value> | ((name: string) => Value | undefined);
  /** `object[key]`. */
  item?: (key: Value) => Value | undefined;
  iterate?: () => readonly Value[];
  /** Takes one item from an object that can be gone through only once. */
  next?: () => Value | undefined;
  length?: () => number;
  slice?: (bounds: Value[]) => Value;
  contains?: (item: Value) => boolean;
  call?: Callable;
  /** `object + other`, or with `reversed`, `other + object`; also the comparisons. Undefined: not supported. */
  operate?: (operator: string, other: Value, reversed: boolean) => Value | undefined;
  truthy?: () => boolean;
  str?: () => string;
  repr?: () => string;
}

/** Any other object. It has the attributes and abilities of its table, and no others. */
export class HostObject {
  constructor(readonly table: HostTable) {
    spend(4);
  }
}

// V8 hashes a longer string by its length alone, so that finding it can mean comparing it with every key.
const longKey = 16_000;

/** Keeps its keys in order. As in Python, `1`, `1.0` and `True` are one key. */
export class Dict {
  readonly #values = new Map<unknown, Value>();
  /** The keys that are not their own slot. */
  #keys: Map<unknown, Value> | undefined;
  #tupleSlots: Map<string, symbol> | undefined;

  constructor(entries?: Iterable<readonly [Value, Value]>) {
    if (entries) for (const [key, value] of entries) this.set(key, value);
  }

  get size(): number {
    return this.#values.size;
  }

  get(key: Value): Value | undefined {
    return this.#values.get(typeof key === 'string' && key.length < longKey ? key : this.#slot(key));
  }

  has(key: Value): boolean {
    return this.get(key) !== undefined;
  }

  set(key: Value, value: Value): this {
    const slot = typeof key === 'string' && key.length < longKey ? key : this.#slot(key);
    if (slot !== key && !this.#values.has(slot)) {
      this.#keys ??= new Map();
      this.#keys.set(slot, key);
    }
    this.#values.set(slot, value);
    return this;
  }

  delete(key: Value): boolean {
    const slot = this.#slot(key);
    this.#keys?.delete(slot);
    return this.#values.delete(slot);
  }

  keys(): Value[] {
    spend(this.size);
    return Array.from(this.#values.keys(), (slot) => this.#keys?.get(slot) ?? (slot as Value));
  }

  values(): Value[] {
    spend(this.size);
    return [...this.#values.values()];
  }

  entries(): [Value, Value][] {
    const values = this.values();
    return this.keys().map((key, index) => [key, values[index] as Value]);
  }

  #slot(key: Value): unknown {
    if (typeof key === 'boolean') return Number(key);
    if (key instanceof Float) return Number.isInteger(key.value) ? int(BigInt(key.value)) : key.value;
    if (typeof key === 'string' || key instanceof Markup) return this.#payForLong(text(key) as string);
    if (key instanceof Undefined) return key.strict ? key.fail() : Undefined;
    if (Array.isArray(key) || key instanceof Dict) fail(`A ${typeName(key)} cannot be a key.`);
    if (!(key instanceof Tuple)) return key;
    spend(8);
    const print = this.#fingerprint(key, 0);
    this.#payForLong(print);
    this.#tupleSlots ??= new Map();
    if (!this.#tupleSlots.has(print)) this.#tupleSlots.set(print, Symbol());
    return this.#tupleSlots.get(print);
  }

  #payForLong(key: string): string {
    if (key.length >= longKey) spend((key.length / 256) * (this.size + 1));
    return key;
  }

  #fingerprint(key: Value, depth: number): string {
    checkNesting(depth);
    spend(1);
    if (key instanceof Tuple) return `(${key.items.map((item) => this.#fingerprint(item, depth + 1)).join()})`;
    const slot = this.#slot(key);
    if (typeof slot === 'number' || typeof slot === 'bigint' || slot === null) return String(slot);
    if (typeof slot === 'string') return JSON.stringify(slot);
    return key instanceof HostObject ? `<${key.table.type} ${(key.table.repr ?? key.table.str)?.()}>` : typeName(key);
  }
}

/** An int in its one proper form. */
export function int(value: bigint): number | bigint {
  const small = Number(value);
  return Number.isSafeInteger(small) ? small : value;
}

/** The text of a string, and undefined for any other value. */
export function text(value: Value | undefined): string | undefined {
  return typeof value === 'string' ? value : value instanceof Markup ? value.text : undefined;
}

export function typeName(value: Value): string {
  if (value === null) return 'None';
  if (typeof value === 'boolean') return 'bool';
  if (typeof value === 'number' || typeof value === 'bigint') return 'int';
  if (typeof value === 'string' || value instanceof Markup) return 'str';
  if (Array.isArray(value)) return 'list';
  if (value instanceof Float) return 'float';
  if (value instanceof Tuple) return 'tuple';
  if (value instanceof Dict) return 'dict';
  if (value instanceof HostObject) return value.table.type;
  return value instanceof Undefined ? 'undefined' : 'function';
}

/** The items of a list or tuple, and undefined for any other value. */
export function sequence(value: Value | undefined): readonly Value[] | undefined {
  return Array.isArray(value) ? value : value instanceof Tuple ? value.items : undefined;
}
