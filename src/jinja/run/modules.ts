import type { Program, Tag } from '../syntax/ast.js';
import type { Variables } from '../types.js';
import { HostObject, type Value } from '../values.js';
import { evaluate } from './evaluate.js';
import { findProgram, needProgram } from './find-program.js';
import { write } from './frame.js';
import { runPage } from './inheritance.js';
import type { Frame, Render } from './render.js';

export function runInclude(node: Extract<Tag, { kind: 'include' }>, frame: Frame): void {
  const { run } = frame;
  const program = (node.ignoreMissing ? findProgram : needProgram)(evaluate(node.template, frame), run);
  if (!program) return;
  write(frame, run.deeper(() => runPage(program, node.withContext ? frame.scope : undefined, run)).output.text);
}

export function runImport(node: Extract<Tag, { kind: 'import' }>, frame: Frame): void {
  const { run, scope } = frame;
  const program = needProgram(evaluate(node.template, frame), run);
  run.modules ??= new Map();
  const module = node.withContext
    ? loadModule(program, scope, run)
    : (run.modules.get(program) ?? loadModule(program, undefined, run));
  if (!node.withContext) run.modules.set(program, module);
  if (typeof node.as === 'string') {
    scope.set(node.as, module);
    return;
  }
  const exported = module.table.attributes as ReadonlyMap<string, Value>;
  for (const [name, alias] of node.as) {
    const value = exported.get(name);
    scope.set(alias, value === undefined ? run.missing(`${program.file} does not define "${name}".`) : value);
  }
}

function loadModule(program: Program, variables: Variables | undefined, run: Render): HostObject {
  const { top, output } = run.deeper(() => runPage(program, variables, run));
  const attributes = new Map([...(top.own ?? [])].filter(([name]) => !name.startsWith('_')));
  return new HostObject({ type: 'module', attributes, str: () => output.text });
}
