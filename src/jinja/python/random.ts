import { fail, spend } from '../budget.js';
import { repr } from '../print.js';
import type { Run, Value } from '../values.js';

type Chance = Pick<Run, 'randomBytes'>;

/** Bytes that look random, and depend on nothing but `key`. */
export function bytesFor(key: string, count: number): Uint8Array {
  spend(20 + (count + key.length) / 4);
  return process.getBuiltinModule('node:crypto').createHash('shake256', { outputLength: count }).update(key).digest();
}

/** The render's own chance, unless a filter is given a seed. */
export function seeded(run: Chance, seed: Value): Chance {
  return seed === null ? run : { randomBytes: (count) => bytesFor(repr(seed), count) };
}

/** `count` numbers from 0 up to, but not including, 1. They are one draw of the render. */
export function fractions(run: Chance, count: number): number[] {
  spend(count);
  const source = Buffer.from(run.randomBytes(count * 6));
  return Array.from({ length: count }, (_, index) => source.readUIntBE(index * 6, 6) / 2 ** 48);
}

export function choose<T>(items: ArrayLike<T>, fraction = 0): T {
  return items.length > 0
    ? (items[Math.floor(fraction * items.length)] as T)
    : fail('There is nothing to choose from.');
}

export function uuidText(source: Uint8Array, version: number): string {
  const bytes = Buffer.from(source.subarray(0, 16));
  bytes.writeUInt8((bytes.readUInt8(6) & 0x0f) | (version << 4), 6);
  bytes.writeUInt8((bytes.readUInt8(8) & 0x3f) | 0x80, 8);
  return bytes.toString('hex').replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}
