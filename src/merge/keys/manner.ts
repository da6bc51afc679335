import type { Format } from '../formats/format.js';
import { eachSide, type Sides } from '../regions.js';
import { reindented, stepOf } from '../syntax/layout.js';
import { type Entry, meaningOf, type Node, type Scalar, withEntries, withValue } from '../syntax/nodes.js';
import { quoteOf, requoted, takesQuote } from '../syntax/quotes.js';
import { read, textOf } from '../syntax/read.js';
import type { Versions } from './pass.js';

/**
 * The base and the template as they would be after the formatter that the user ran: in the user's quotes, and with
 * the user's indentation. Whatever the merge then takes from the template fits in.
 */
export function inOwnersManner(roots: Versions<Node>, format: Format): Versions<Node> {
  const old = roots.base ?? roots.template;
  const quotes = changedQuotes(old, roots.mine, format);
  const [oldSteps, steps] = [usualSteps(old), usualSteps(roots.mine)];
  const unit = (usual: Map<string, string>) => [...usual.values()].find(Boolean);
  const isReindented = [...steps].some(([shape, step]) => step !== (oldSteps.get(shape) ?? step));
  const stepFor = (entry: Entry, step: string) => {
    const shape = shapeOf(entry);
    if (shape === undefined || (step === '' && entry.value.kind !== 'list')) return step;
    if (steps.has(shape)) return steps.get(shape) === oldSteps.get(shape) ? step : (steps.get(shape) as string);
    return step === unit(oldSteps) ? (unit(steps) ?? step) : step;
  };
  const margin = roots.mine.kind === 'scalar' ? undefined : roots.mine.indent;
  const restyled = (root: Node) => {
    const node = quotes.size > 0 ? withScalars(root, (each) => inQuotes(each, quotes, format)) : root;
    return isReindented && node.kind !== 'scalar' ? reindented(node, ['', ''], margin ?? node.indent, stepFor) : node;
  };
  return { base: roots.base && restyled(roots.base), mine: roots.mine, template: restyled(roots.template) };
}

/** The same for texts, if the user's manner is another and the data stays as it is. */
export function textsInOwnersManner(format: Format, texts: Sides<string>): Sides<string> | undefined {
  const { base, mine, template } = eachSide(texts, (text) => read(format, text).root);
  if (!base || !mine || !template) return undefined;
  const roots = inOwnersManner({ base, mine, template }, format);
  const styled = { base: textOf(roots.base ?? base), mine: texts.mine, template: textOf(roots.template) };
  const means = (text: string, node: Node) => {
    const { root } = read(format, text);
    return root !== undefined && meaningOf(root) === meaningOf(node);
  };
  return styled.template !== texts.template && means(styled.base, base) && means(styled.template, template)
    ? styled
    : undefined;
}

function inQuotes(node: Scalar, quotes: Map<string, string>, format: Format): Scalar {
  const quote = quotes.get(quoteOf(node) ?? 'none');
  return quote === undefined ? node : requoted(node, quote, format);
}

function withScalars(node: Node, change: (scalar: Scalar) => Scalar): Node {
  if (node.kind === 'scalar') return change(node);
  return withEntries(node, (entry) => withValue(entry, withScalars(entry.value, change)));
}

/** For each kind of quote, the other kind that most of its strings have got. */
function changedQuotes(old: Node, mine: Node, format: Format): Map<string, string> {
  if (!format.quotes) return new Map();
  const strings = (root: Node) => {
    const found = new Map<string, Scalar>();
    const add = (node: Node, at: string) => {
      if (node.kind === 'scalar') found.set(at + node.meaning, node);
      else for (const { path, value } of node.entries) add(value, `${at}${path}\0`);
    };
    add(root, '');
    return found;
  };
  const now = strings(mine);
  const changes = [...strings(old)].flatMap(([key, node]): [string, string][] => {
    const twin = now.get(key);
    const [from, to] = [quoteOf(node), twin && quoteOf(twin)];
    return from !== undefined && to !== undefined && takesQuote(node, to, format) ? [[from, to]] : [];
  });
  return new Map([...commonest(changes)].filter(([from, to]) => from !== to));
}

/** Values of one shape step in alike. One that has no key, or starts beside a dash, has no step to speak of. */
function shapeOf({ path, value, section }: Entry): string | undefined {
  if (value.kind === 'scalar') return 'text';
  if (value.hug !== undefined || (path.length === 0 && !value.close) || (section && !value.close)) return undefined;
  return value.close ? 'closed' : value.kind;
}

function usualSteps(root: Node): Map<string, string> {
  const steps: [string, string][] = [];
  const add = (node: Node, outer: string) => {
    if (node.kind === 'scalar') return;
    const indent = node.indent ?? outer;
    for (const entry of node.entries) {
      const [shape, step] = [shapeOf(entry), stepOf(entry.value, indent)];
      if (shape !== undefined && step !== undefined) steps.push([shape, step]);
      add(entry.value, indent);
    }
  };
  add(root, '');
  return commonest(steps);
}

/** For each first of a pair, the second that it has most often. */
function commonest(pairs: [string, string][]): Map<string, string> {
  const counts = new Map<string, number>();
  const best = new Map<string, string>();
  for (const [key, value] of pairs) {
    const count = (counts.get(`${key}\0${value}`) ?? 0) + 1;
    counts.set(`${key}\0${value}`, count);
    if (count > (counts.get(`${key}\0${best.get(key)}`) ?? 0)) best.set(key, value);
  }
  return best;
}
