import { fail } from '../../../jinja/budget.js';
import { str } from '../../../jinja/print.js';
import { bytes, bytesOf } from '../../../jinja/python/bytes.js';
import { isoText } from '../../../jinja/python/datetime.js';
import {
  Callable,
  Dict,
  Float,
  type HostObject,
  int,
  Markup,
  Tuple,
  Undefined,
  type Value,
} from '../../../jinja/values.js';
import { limits } from '../../../limits.js';

/** An object that stays in Python. */
export interface Remote {
  kind: 'object';
  value: number;
  type: string;
  able: ('call' | 'iter' | 'len' | 'contains')[];
  /** What Jinja passes to it before its arguments. */
  passed: 'context' | 'eval_context' | 'environment' | null;
}

/** A Python value as JSON. src/tasks/python/wire.py is the other end. */
export type Wire =
  | null
  | boolean
  | number
  | string
  | Wire[]
  | Remote
  | { kind: 'int' | 'float' | 'markup' | 'bytes' | 'path' | 'date' | 'datetime'; value: string }
  | { kind: 'undefined'; value: string; strict: boolean }
  | { kind: 'tuple'; value: Wire[]; fields?: string[] | null }
  | { kind: 'dict'; value: [Wire, Wire][] };

const remotes = new WeakMap<HostObject, Remote>();

export function toWire(value: Value, depth = 0): Wire {
  if (depth > limits.nesting) fail('A value that holds itself cannot be given to Python.');
  const inner = (each: Value) => toWire(each, depth + 1);
  if (typeof value === 'bigint') return { kind: 'int', value: String(value) };
  if (value === null || typeof value !== 'object') return value;
  if (Array.isArray(value)) return value.map(inner);
  if (value instanceof Dict) return { kind: 'dict', value: value.entries().map(([k, v]) => [inner(k), inner(v)]) };
  if (value instanceof Tuple) return { kind: 'tuple', value: value.items.map(inner) };
  if (value instanceof Float) return { kind: 'float', value: String(value.value) };
  if (value instanceof Markup) return { kind: 'markup', value: value.text };
  if (value instanceof Undefined) return { kind: 'undefined', value: value.explain().message, strict: value.strict };
  if (value instanceof Callable) return { kind: 'undefined', value: 'A macro cannot be called here.', strict: true };

  const { type, iterate, item } = value.table;
  const [remote, content, time] = [remotes.get(value), bytesOf(value), isoText(value)];
  if (remote) return remote;
  if (content) return { kind: 'bytes', value: content.toString('base64') };
  if (time) return { kind: type === 'date' ? 'date' : 'datetime', value: time };
  if (type.endsWith('Path')) return { kind: 'path', value: str(value) };
  if (!iterate) return str(value);
  return inner(type === 'dict' ? new Dict(iterate().map((key) => [key, item?.(key) ?? null])) : [...iterate()]);
}

/** `reach` makes what stands for an object that stays in Python. */
export function fromWire(wire: Wire, reach: (remote: Remote) => HostObject): Value {
  const inner = (each: Wire) => fromWire(each, reach);
  if (wire === null || typeof wire !== 'object') return wire;
  if (Array.isArray(wire)) return wire.map(inner);
  switch (wire.kind) {
    case 'dict':
      return new Dict(wire.value.map(([key, item]) => [inner(key), inner(item)]));
    case 'tuple':
      return new Tuple(wire.value.map(inner), wire.fields ?? undefined);
    case 'int':
      return int(BigInt(wire.value));
    case 'float':
      return new Float(Number(wire.value));
    case 'markup':
      return new Markup(wire.value);
    case 'bytes':
      return bytes(Buffer.from(wire.value, 'base64'));
    case 'undefined':
      return new Undefined(() => ({ message: wire.value }), wire.strict);
    case 'object': {
      const object = reach(wire);
      remotes.set(object, wire);
      return object;
    }
    default:
      return wire.value;
  }
}
