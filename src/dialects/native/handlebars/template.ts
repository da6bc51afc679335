import { isTrue } from '../../../catalog/operators.js';
import { type Place, TemplateError } from '../../../errors.js';
import { limits } from '../../../limits.js';
import { type Data, isDataMap } from '../../../tree/data.js';
import { suggest } from '../../../tree/nearest.js';
import { checkCount, type Environment, evaluate, evaluateHash, type Frame } from './evaluate.js';
import { textOf } from './helpers.js';
import { parse } from './parse.js';
import { scan } from './scan.js';
import { Fault, type Include, type Node, type Section } from './syntax.js';

export interface Template {
  text: string;
  /** The place of one of its lines. */
  where(line?: number): Place;
  /** Parsed at its first use. */
  nodes?: Node[];
}

export interface Setting extends Environment {
  partials: ReadonlyMap<string, Template>;
}

/** Changes to the template's own text, and to the values that are put into it. */
export interface Filters {
  text?(text: string): string;
  value?(text: string): string;
}

export function nodesOf(template: Template): Node[] {
  template.nodes ??= located(template, () => scan(template.text) ?? parse(template.text));
  return template.nodes;
}

export function renderText(template: Template, setting: Setting, filters: Filters = {}): string {
  return run(template, undefined, { setting, filters, partials: setting.partials, steps: 0, depth: 0 });
}

/** A template that is exactly one tag keeps the type of its value. */
export function renderValue(template: Template, setting: Setting): Data {
  const [only, ...rest] = nodesOf(template);
  if (typeof only !== 'object' || only.kind !== 'print' || rest.length > 0) return renderText(template, setting);
  return located(template, () => evaluate(only.expression, undefined, setting));
}

function located<T>(template: Template, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof RangeError) throw new TemplateError('This grows without end.', { where: template.where() });
    if (!(error instanceof Fault)) throw error;
    throw new TemplateError(error.message, { where: template.where(error.line), hint: error.hint });
  }
}

interface Job {
  setting: Setting;
  filters: Filters;
  partials: ReadonlyMap<string, Template>;
  steps: number;
  depth: number;
}

interface Output {
  job: Job;
  template: Template;
  text: string;
  /** Where an empty slot stood. */
  gaps: number[];
}

function run(template: Template, frame: Frame | undefined, job: Job): string {
  const output: Output = { job, template, text: '', gaps: [] };
  located(template, () => write(nodesOf(template), frame, output));
  return output.gaps.length === 0 ? output.text : closeGaps(output);
}

/** Takes out each line that holds nothing but empty slots. */
function closeGaps({ text, gaps }: Output): string {
  let kept = '';
  let done = 0;
  for (const gap of gaps) {
    const start = gap === 0 ? 0 : text.lastIndexOf('\n', gap - 1) + 1;
    const end = text.indexOf('\n', gap) + 1 || text.length;
    if (start < done || text.slice(start, end).trim()) continue;
    kept += text.slice(done, start);
    done = end;
  }
  return kept + text.slice(done);
}

function write(nodes: Node[], frame: Frame | undefined, output: Output): void {
  const { job } = output;
  const { filters, partials } = job;
  job.steps += nodes.length + 1;
  if (job.steps > limits.steps) throw new Fault(`This takes more than ${limits.steps} steps.`);
  for (const node of nodes) {
    if (typeof node === 'string') {
      output.text += filters.text ? filters.text(node) : node;
      continue;
    }
    try {
      if (node.kind === 'print') {
        const value = evaluate(node.expression, frame, job.setting);
        if (node.expression.kind === 'call' && node.expression.name === 'slot') writeSlot(value as string[], output);
        else output.text += filters.value ? filters.value(textOf(value)) : textOf(value);
      } else if (node.kind === 'section') writeSection(node, frame, output);
      else if (node.kind === 'partial') writePartial(node, frame, output);
      else job.partials = new Map(job.partials).set(node.name, { ...output.template, nodes: node.body });
    } catch (error) {
      if (error instanceof Fault) error.line ??= node.line;
      throw error;
    }
  }
  job.partials = partials;
  if (output.text.length > limits.renderedBytes)
    throw new Fault(`This gives more than ${limits.renderedBytes >> 20} MiB.`);
}

function writeSlot(fills: string[], output: Output): void {
  if (fills.length === 0) output.gaps.push(output.text.length);
  else {
    const indent = /^[ \t]*/.exec(output.text.slice(output.text.lastIndexOf('\n') + 1))?.[0] ?? '';
    const text = fills.join('\n').replace(/\n(?=[^\n])/g, `\n${indent}`);
    // A fill that opens with an empty line leaves no indentation on it.
    if (text.startsWith('\n') && indent && output.text.endsWith(indent)) {
      output.text = output.text.slice(0, -indent.length);
    }
    output.text += output.job.filters.value?.(text) ?? text;
  }
}

function writeSection({ head, params, body, otherwise }: Section, frame: Frame | undefined, output: Output): void {
  const { setting } = output.job;
  const enter = (value: Data, key: Data, data?: Frame['data']) => {
    const names =
      params.length === 0 ? undefined : Object.fromEntries(params.map((name, at) => [name, at ? key : value]));
    write(body, { parent: frame, value, names, data }, output);
  };
  const loop = (value: Data) => {
    const entries = Array.isArray(value) ? [...value.entries()] : isDataMap(value) ? Object.entries(value) : [];
    if (entries.length === 0) write(otherwise, frame, output);
    for (const [index, [key, element]] of entries.entries()) {
      enter(element, key, { index, key, first: index === 0, last: index === entries.length - 1 });
    }
  };

  const name = head.kind === 'call' ? head.name : head.kind === 'path' ? head.parts.join('.') : '';
  const args = head.kind === 'call' ? head.args : [];
  if (name === 'raw' && args.length === 0) {
    write(body, frame, output);
  } else if (['if', 'unless', 'each', 'with'].includes(name)) {
    checkCount(`#${name}`, args.length, [1, 1]);
    const value = evaluate(args[0] ?? head, frame, setting, true);
    if (name === 'each') loop(value);
    else if (name === 'with' && (isTrue(value) || value === 0)) enter(value, null);
    else {
      const zeroCounts = value === 0 && head.kind === 'call' && evaluateHash(head.hash, frame, setting).includeZero;
      write(isTrue(zeroCounts || value) === (name === 'unless') ? otherwise : body, frame, output);
    }
  } else {
    // As in Mustache: `{{#list}}` loops, and `{{#flag}}` or `{{#has "x"}}` tests.
    const value = evaluate(head, frame, setting, true);
    if (Array.isArray(value)) loop(value);
    else if (!isTrue(value)) write(otherwise, frame, output);
    else if (value === true || head.kind === 'call') write(body, frame, output);
    else enter(value, null);
  }
}

function writePartial(node: Include, frame: Frame | undefined, output: Output): void {
  const { job } = output;
  const { setting, partials } = job;
  const name = textOf(evaluate(node.name, frame, setting));
  const inner = node.body && { ...output.template, nodes: node.body };
  const partial = partials.get(name) ?? inner;
  if (!partial) throw new Fault(`There is no partial "${name}".`, suggest(name, partials.keys()));
  if (++job.depth > limits.recursion) throw new Fault(`Partials call each other more than ${limits.recursion} deep.`);
  if (inner) {
    const given = new Map(partials).set('@partial-block', inner);
    for (const each of inner.nodes) {
      if (typeof each !== 'string' && each.kind === 'inline') given.set(each.name, { ...inner, nodes: each.body });
    }
    job.partials = given;
  }
  const value = node.context ? evaluate(node.context, frame, setting) : frame?.value;
  const changed = node.context || node.hash.length > 0;
  const text = run(
    partial,
    changed ? { parent: frame, value, names: evaluateHash(node.hash, frame, setting) } : frame,
    job,
  );
  job.partials = partials;
  job.depth--;
  // Unlike plain Handlebars, an empty line gets no indentation.
  output.text += node.indent ? text.replace(/(^|\n)(?=[^\n])/g, `$1${node.indent}`) : text;
}
