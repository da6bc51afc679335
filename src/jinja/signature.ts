import { fail } from './budget.js';
import type { Run } from './values.js';
import { Callable, Dict, type Named, type Value } from './values.js';

/**
 * A callable from Python-like parameters, such as `'text width? *rest **options'`. An optional one that is left out
 * arrives as JavaScript's `undefined`, so that the body's own defaults apply; `*rest` is a list, `**options` a Dict.
 */
export function define(parameters: string, body: (...args: Value[]) => Value): Callable {
  const bind = binder(parameters);
  return new Callable((args, named) => body(...bind(args, named)));
}

/** Like `define`, for a body that needs the render that it is part of. */
export function defineWithRun(parameters: string, body: (run: Run, ...args: Value[]) => Value): Callable {
  const bind = binder(parameters);
  return new Callable((args, named, run) => body(run, ...bind(args, named)));
}

function binder(parameters: string): (args: Value[], named: Named) => Value[] {
  let bind: ReturnType<typeof binder> | undefined;
  // Most callables are never used, so their parameters are read at the first call.
  return (args, named) => {
    bind ??= readParameters(parameters);
    return bind(args, named);
  };
}

function readParameters(parameters: string): ReturnType<typeof binder> {
  const all = parameters.split(' ').filter(Boolean);
  const plain = all.filter((word) => !word.startsWith('*'));
  const names = plain.map((word) => word.replace('?', ''));
  const required = plain.filter((word) => !word.endsWith('?')).length;
  const takesRest = all.some((word) => /^\*\w/.test(word));
  const takesOptions = all.some((word) => word.startsWith('**'));
  return (args, named) => {
    if (args.length > names.length && !takesRest) fail(`Too many arguments: expected (${names.join(', ')}).`);
    if (!named && !takesRest && !takesOptions && args.length >= required) return args;
    const bound = names.map((_, index) => args[index]);
    const options = new Dict();
    for (const [name, value] of named ?? []) {
      const index = names.indexOf(name);
      if (index < 0 && !takesOptions) fail(`There is no argument "${name}": expected (${names.join(', ')}).`);
      if (index < 0) options.set(name, value);
      else if (index < args.length) fail(`The argument "${name}" is given twice.`);
      else bound[index] = value;
    }
    const missing = bound.indexOf(undefined);
    if (missing >= 0 && missing < required) fail(`The argument "${names[missing]}" is missing.`);
    if (takesRest) bound.push(args.slice(names.length));
    if (takesOptions) bound.push(options);
    return bound as Value[];
  };
}
