import { fail, spendOnText } from '../budget.js';
import type { Program, Tag } from '../syntax/ast.js';
import type { Variables } from '../types.js';
import { HostObject, repr, sequence, text, Undefined, type Value } from '../values.js';
import { evaluate } from './evaluate.js';
import { write } from './execute.js';
import { runPage } from './inheritance.js';
import type { Frame, Render } from './render.js';

/** The first template that exists, of one name or a list of names. */
function findProgram(names: Value, run: Render): Program | undefined {
  if (names instanceof Undefined) names.fail();
  for (const name of sequence(names) ?? [names]) {
    if (name instanceof Undefined) continue;
    const path = text(name) ?? fail(`The name of a template is a string, not ${repr(name)}.`);
    spendOnText(path.length * 16 + 64);
    const segments = path.split('/').filter((segment) => segment !== '' && segment !== '.');
    const leaves = segments.some((segment) => segment === '..' || segment.includes('\\'));
    const program = leaves || segments.length === 0 ? undefined : run.setup.load(segments.join('/'));
    if (program) return program;
  }
  return undefined;
}

export function needProgram(names: Value, run: Render): Program {
  const hint = 'A name starts at the top of the template, and cannot contain "..".';
  return findProgram(names, run) ?? fail(`There is no template ${repr(names)}.`, hint);
}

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
