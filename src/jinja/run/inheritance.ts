import { fail, spend } from '../budget.js';
import { define } from '../signature.js';
import type { Block, Program } from '../syntax/ast.js';
import type { Variables } from '../types.js';
import { HostObject, type Value } from '../values.js';
import { needProgram } from './find-program.js';
import { captured, isMuted, write } from './frame.js';
import { type Frame, type Page, type Render, Scope } from './render.js';

/** Runs a template, and then each one that it extends. */
export function runPage(program: Program, variables: Variables | undefined, run: Render): Page {
  const page: Page = { top: new Scope(variables), blocks: undefined, parent: undefined, output: { text: '' } };
  addBlocks(page, program);
  runGeneration(program, page, run);
  return page;
}

function runGeneration(program: Program, page: Page, run: Render): void {
  run.setup.execute(program.body, { run, program, page, scope: page.top, output: page.output });
  const { parent } = page;
  if (!parent) return;
  page.parent = undefined;
  run.deeper(() => runGeneration(parent, page, run));
}

function addBlocks(page: Page, program: Program): void {
  if (!program.blocks) return;
  spend(program.blocks.size);
  page.blocks ??= new Map();
  for (const [name, block] of program.blocks)
    page.blocks.set(name, [...(page.blocks.get(name) ?? []), { block, program }]);
}

export function extend(name: Value, { page, run }: Frame): void {
  if (page.parent) fail('A template can extend only one other.');
  page.parent = needProgram(name, run);
  addBlocks(page, page.parent);
}

export function runBlock({ name, scoped }: Block, frame: Frame): void {
  if (isMuted(frame)) return;
  if (frame.page.blocks?.get(name)?.[0]?.block.required)
    fail(`The block "${name}" is required, but no template fills it.`);
  write(frame, renderBlock(name, 0, scoped ? frame.scope : (frame.context ?? frame.page.top), frame).output.text);
}

function renderBlock(name: string, version: number, context: Scope, outer: Frame): Frame {
  const { run, page } = outer;
  const { block, program } = page.blocks?.get(name)?.[version] ?? fail(`There is no parent block "${name}".`);
  const frame: Frame = { run, page, program, context, scope: new Scope(context), output: { text: '' } };
  frame.scope.set('super', blockObject(name, version + 1, context, outer));
  run.deeper(() => run.setup.execute(block.body, frame));
  return frame;
}

function blockObject(name: string, version: number, context: Scope, frame: Frame): Value {
  if (!frame.page.blocks?.get(name)?.[version]) return frame.run.missing(`There is no parent block "${name}".`);
  return new HostObject({
    type: 'block',
    call: define('', () => captured(renderBlock(name, version, context, frame))),
    attributes: (key) => (key === 'super' ? blockObject(name, version + 1, context, frame) : undefined),
  });
}

/** `self`, whose attributes print the template's blocks again. */
export function selfOf(frame: Frame): HostObject {
  const { blocks, top } = frame.page;
  const attributes = (name: string) =>
    blocks?.has(name) ? blockObject(name, 0, frame.context ?? top, frame) : undefined;
  return new HostObject({ type: 'template', attributes });
}
