import { TemplateError } from '../../errors.js';
import { ascend, descend, fail, spend } from '../budget.js';
import { truthy } from '../compare.js';
import { str } from '../print.js';
import { formatNow } from '../python/clock.js';
import { iterate } from '../python/iterate.js';
import { escapeValue } from '../python/markup.js';
import type { Statement, Tag } from '../syntax/ast.js';
import { located } from '../syntax/place.js';
import { Markup, Undefined } from '../values.js';
import { assign } from './assign.js';
import { apply, call, evaluate } from './evaluate.js';
import { captured, inner, isMuted, write } from './frame.js';
import { extend, runBlock } from './inheritance.js';
import { runLoop } from './loop.js';
import { createMacro } from './macro.js';
import { runImport, runInclude } from './modules.js';
import type { Frame, Jump } from './render.js';

export function execute(body: Statement[], frame: Frame): Jump {
  let at: number | undefined;
  descend();
  try {
    for (let index = 0; index < body.length; index++) {
      const node = body[index] as Statement;
      if (typeof node === 'string') write(frame, node);
      else {
        at = node.at;
        if (node.kind === 'print') print(node, frame);
        else {
          const jump = runTag(node, frame);
          if (jump) return jump;
        }
      }
    }
  } catch (error) {
    // Text has no offset, so the tag before or around it stands for it.
    throw at === undefined ? error : located(error, frame.program, at);
  } finally {
    ascend();
  }
  return undefined;
}

function print(node: Extract<Tag, { value: unknown }>, frame: Frame): void {
  if (isMuted(frame)) return;
  const value = evaluate(node.value, frame);
  write(frame, frame.run.autoescape ? escapeValue(value).text : str(value));
}

function runTag(node: Tag, frame: Frame): Jump {
  spend(0.25);
  switch (node.kind) {
    case 'if':
      return execute(chooseBranch(node, frame), frame);
    case 'for':
      return runLoop(node, evaluate(node.items, frame), frame);
    case 'break':
    case 'continue':
      return node.kind;
    case 'capture':
      return runCapture(node, frame);
    case 'with': {
      const body = inner(frame);
      for (const [target, value] of node.bindings) assign(target, evaluate(value, frame), body);
      return execute(node.body, body);
    }
    case 'autoescape': {
      const before = frame.run.autoescape;
      frame.run.autoescape = truthy(evaluate(node.value, frame));
      const jump = execute(node.body, inner(frame));
      frame.run.autoescape = before;
      return jump;
    }
    default:
      runPlainTag(node, frame);
      return undefined;
  }
}

/** The tags that no `break` can leave. */
function runPlainTag(node: Tag, frame: Frame): void {
  if (node.kind === 'set') assign(node.target, evaluate(node.value, frame), frame);
  else if (node.kind === 'do') evaluate(node.value, frame);
  else if (node.kind === 'macro') frame.scope.set(node.macro.name, createMacro(node.macro, frame));
  else if (node.kind === 'include') runInclude(node, frame);
  else if (node.kind === 'import') runImport(node, frame);
  else if (node.kind === 'extends') extend(evaluate(node.value, frame), frame);
  else if (node.kind === 'block') runBlock(node, frame);
  else if (node.kind === 'yield') runYield(node, frame);
  else if (node.kind === 'call') {
    write(frame, str(call(evaluate(node.of, frame), [], node.args, frame, createMacro(node.caller, frame))));
  } else if (node.kind === 'now') {
    const [zone, offset, format] = [node.zone, node.offset, node.format].map((part) =>
      part ? evaluate(part, frame) : null,
    );
    const shift = node.sign ? { sign: node.sign === '-' ? -1 : 1, offset: str(offset ?? null) } : undefined;
    write(frame, formatNow(frame.run.frozen, zone ?? null, str(format ?? '%Y-%m-%d'), shift));
  }
}

function chooseBranch(node: Extract<Tag, { kind: 'if' }>, frame: Frame): Statement[] {
  for (const { at, test, body } of node.branches) {
    try {
      if (truthy(evaluate(test, frame))) return body;
    } catch (error) {
      throw located(error, frame.program, at);
    }
  }
  return node.otherwise;
}

function runCapture(node: Extract<Tag, { kind: 'capture' }>, frame: Frame): Jump {
  const body = inner(frame, { text: '' });
  const jump = execute(node.body, body);
  if (jump) return jump;
  const value = node.filters.reduce((input, filter) => apply('filter', filter, input, body), captured(body));
  if (node.target === undefined) write(frame, str(value));
  else assign(node.target, frame.run.autoescape ? new Markup(str(value)) : value, frame);
  return undefined;
}

function runYield(node: Extract<Tag, { kind: 'yield' }>, frame: Frame): void {
  const { run } = frame;
  if (!run.isPath) fail('The "yield" tag can only stand in the name of a file or folder.');
  if (run.yielded) fail('A name can hold only one "yield" tag.', 'Put the other in the name of a folder above it.');
  run.yielded = { name: node.name, items: iterate(evaluate(node.items, frame)) };
  const body = inner(frame, { text: '' });
  try {
    execute(node.body, body);
    write(frame, body.output.text);
  } catch (error) {
    if (!(error instanceof TemplateError && error.cause instanceof Undefined)) throw error;
  }
}
