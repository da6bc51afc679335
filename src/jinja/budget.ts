import { TemplateError } from '../errors.js';
import { limits } from '../limits.js';

// Rendering is synchronous, so one counter serves it all, down to the printing and comparing of values.
const meter = { stepsLeft: Number.POSITIVE_INFINITY, depth: 0 };

/** Raises an error without a place. The interpreter adds the file and line on the way out. */
export function fail(message: string, hint?: string): never {
  throw new TemplateError(message, { hint });
}

/** Runs `work` with a fresh allowance of steps, unless it is part of work that has one. */
export function metered<T>(work: () => T): T {
  if (meter.stepsLeft !== Number.POSITIVE_INFINITY) return work();
  meter.stepsLeft = limits.steps;
  try {
    return work();
  } finally {
    meter.stepsLeft = Number.POSITIVE_INFINITY;
  }
}

export function spend(steps: number): void {
  meter.stepsLeft -= steps;
  if (meter.stepsLeft < 0) {
    fail(`Rendering takes more than ${limits.steps} steps.`, 'Look for a loop or a list that is far too long.');
  }
}

/** Pays for going through text, which is much cheaper per character than a turn of a loop. */
export function spendOnText(length: number): void {
  checkLength(length);
  spend(length / 64);
}

/** Called before text is built, wherever a short template can ask for a lot of it. */
export function checkLength(length: number): void {
  if (length > limits.renderedBytes) fail(`The text would be longer than ${limits.renderedBytes / 2 ** 20} MiB.`);
}

// Depths that are each within their limit could exhaust the stack together. Catching that is not enough, since V8
// aborts the process if it happens while a regular expression is compiled.
const mostDepth = 4 * limits.nesting;

/** Enters a body or an expression. `ascend` must follow, whatever happens. */
export function descend(): void {
  if (meter.depth >= mostDepth) fail('This is nested too deeply.');
  meter.depth++;
}

export function ascend(): void {
  meter.depth--;
}

export function checkNesting(depth: number): void {
  if (depth > limits.nesting) fail(`A value is nested more than ${limits.nesting} levels deep, or holds itself.`);
}
