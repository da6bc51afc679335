import { fail, spendOnText } from '../budget.js';
import { repr } from '../print.js';
import type { Program } from '../syntax/ast.js';
import { sequence, text, Undefined, type Value } from '../values.js';
import type { Render } from './render.js';

/** The first template that exists, of one name or a list of names. */
export function findProgram(names: Value, run: Render): Program | undefined {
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
