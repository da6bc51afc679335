import { repr } from '../../jinja/print.js';
import { Dict, type Value } from '../../jinja/values.js';

const ALL = Symbol('all keys');

/** What a render has looked at: key → a print of the value that it found. */
export type Reads = Map<Value | typeof ALL, unknown>;

/** A template's variables. It notes which of them a render reads, so that the result can be used again. */
export class WatchedDict extends Dict {
  #reads: Reads | undefined;
  #repeatable = true;

  /** `reads` is absent if the work changed a variable, or used something that has no print. */
  watch<T>(work: () => T): { result: T; reads?: Reads } {
    const reads: Reads = new Map();
    this.#reads = reads;
    this.#repeatable = true;
    try {
      const result = work();
      this.#reads = undefined;
      // A list or dict may have been changed in place.
      return { result, reads: this.#repeatable && this.holds(reads) ? reads : undefined };
    } finally {
      this.#reads = undefined;
    }
  }

  /** Whether everything that was read is still as it was. */
  holds(reads: Reads): boolean {
    for (const [key, print] of reads) if (this.#print(key) !== print) return false;
    return true;
  }

  /** Marks the work under way as one that must be done anew each time. */
  spoil(): void {
    this.#repeatable = false;
  }

  override get(key: Value): Value | undefined {
    this.#note(key);
    return super.get(key);
  }

  override get size(): number {
    this.#note(ALL);
    return super.size;
  }

  override keys(): Value[] {
    this.#note(ALL);
    return super.keys();
  }

  override values(): Value[] {
    this.#note(ALL);
    return super.values();
  }

  override set(key: Value, value: Value): this {
    this.spoil();
    return super.set(key, value);
  }

  override delete(key: Value): boolean {
    this.spoil();
    return super.delete(key);
  }

  #note(key: Value | typeof ALL): void {
    const reads = this.#reads;
    if (!reads || reads.has(key)) return;
    this.#reads = undefined;
    reads.set(key, this.#print(key));
    this.#reads = reads;
  }

  #print(key: Value | typeof ALL): unknown {
    const value = key === ALL ? this : super.get(key);
    // The print of an object starts with a NUL, and so a string that does too is printed like one.
    const isPlain = typeof value === 'string' ? value[0] !== '\0' : !value || typeof value !== 'object';
    return isPlain ? value : `\0${repr(value ?? null)}`;
  }
}

/** A copy that a template may change without harm to the original. */
export function copyOf(value: Value): Value {
  if (Array.isArray(value)) return value.map(copyOf);
  return value instanceof Dict ? new Dict(value.entries().map(([key, item]) => [key, copyOf(item)])) : value;
}
