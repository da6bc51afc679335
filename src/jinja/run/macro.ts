import { fail, spend } from '../budget.js';
import type { MacroDefinition } from '../syntax/ast.js';
import { Callable, Dict, HostObject, type Named, Tuple, type Value } from '../values.js';
import { evaluate } from './evaluate.js';
import { captured, inner } from './frame.js';
import type { Frame } from './render.js';

/** A macro sees the names of the frame that defines it, not those of its caller. */
export function createMacro(macro: MacroDefinition, home: Frame): HostObject {
  spend(4 + macro.parameters.length);
  const call = new Callable((args, named) =>
    home.run.deeper(() => {
      const frame = inner(home, { text: '' });
      bind(macro, args, named, frame);
      home.run.setup.execute(macro.body, frame);
      return captured(frame);
    }),
  );
  const attributes = new Map<string, Value>([
    ['name', macro.name],
    ['arguments', new Tuple(macro.parameters.map(({ name }) => name))],
    ['catch_varargs', macro.uses.varargs],
    ['catch_kwargs', macro.uses.kwargs],
    ['caller', macro.uses.caller],
  ]);
  return new HostObject({ type: 'macro', attributes, call, repr: () => `<Macro '${macro.name}'>` });
}

function bind({ name: title, parameters, uses }: MacroDefinition, args: Value[], named: Named, frame: Frame): void {
  const { scope, run } = frame;
  const rest = new Dict(named);
  const take = (name: string) => {
    const value = rest.get(name);
    rest.delete(name);
    return value;
  };
  spend(parameters.length);
  const defaults = parameters.filter(({ name }, index) => {
    const value = index < args.length ? args[index] : take(name);
    scope.set(name, value === undefined ? run.missing(`The macro "${title}" was given no "${name}".`) : value);
    return value === undefined;
  });
  if (uses.caller) scope.set('caller', take('caller') ?? run.missing(`The macro "${title}" needs a "call" tag.`));
  if (uses.kwargs) scope.set('kwargs', rest);
  else if (rest.size > 0) fail(`The macro "${title}" does not expect the argument "${rest.keys()[0]}".`);
  if (uses.varargs) scope.set('varargs', new Tuple(args.slice(parameters.length)));
  else if (args.length > parameters.length) fail(`The macro "${title}" takes at most ${parameters.length} arguments.`);
  for (const { name, fallback } of defaults) if (fallback) scope.set(name, evaluate(fallback, frame));
}
