import { type Data, isDataMap } from '../../tree/data.js';
import type { Format, Writer } from '../formats/format.js';
import { packageAsked } from '../keys/requirements.js';
import { holdsRequirements } from '../keys/site.js';
import { dataOf, type Node } from '../syntax/nodes.js';
import { type Reading, read, textOf } from '../syntax/read.js';
import { describeAddress, equal, locate, type Step, stepsTo } from './data-steps.js';
import { type Applied, refuse, unchanged } from './outcome.js';
import { broken, type Spacing } from './reflow.js';
import { descend, type Tools, withEntry, withText } from './splice.js';

/** A step with what it takes to undo it. */
export type DoneStep = Step & {
  /** The text of the value that gave way. */
  was?: string;
  /** How the group stood on one line, before this step made it too long. */
  spacing?: Spacing;
  /** The step wrote a header for its key. */
  header?: boolean;
};

export type MergeReceipt = { kind: 'merge'; steps: DoneStep[]; key?: string };

export type WritableFormat = Format & { writer(text: string): Writer };

/** Merges data into a structured file. After each step the text is read again, and at the end it must hold the data. */
export function mergeData(
  format: WritableFormat,
  text: string,
  given: Data,
  key: string | undefined,
  overwrite: boolean,
): Applied {
  const tools = { format, writer: format.writer(text) };
  const data = tools.writer.stored ? tools.writer.stored(given) : given;
  if (data === undefined || data === null || typeof data !== 'object') {
    return refuse(`A ${format.name} file cannot hold this data.`, `${JSON.stringify(given, null, 2)}\n`);
  }
  const fail = (reason: string) => refuse(reason, asFile(data, tools));
  const { root, problem, repeats } = read(format, text);
  if (!root)
    return fail(
      `It is not valid ${format.name}${problem?.line ? ` at line ${problem.line}` : ''}. ${problem?.message}`,
    );

  // The owner has a requirement whichever version or spelling they have of it.
  const nameOf = (item: string, keys: string[]) =>
    !overwrite && holdsRequirements({ format, keys }) ? packageAsked(item) : item;
  const rules = { key, textIsList: format.asList !== undefined, nameOf };
  const steps = stepsTo(dataOf(root), data, rules);
  if (steps.length === 0) return unchanged(text);
  const twice = repeatedKey(steps, repeats);
  if (twice) return fail(`The key ${twice} is given twice.`);
  const done = runSteps(root, steps, tools);
  const holds = done && stepsTo(dataOf(done.root), data, rules).length === 0;
  const result = holds ? textOf(done.root) : undefined;
  const clash = steps.find((step) => step.do === 'set');
  if (clash && !overwrite) {
    // The user's value stays out of the message, since it may be a secret.
    return { ...fail(`${describeAddress(clash.at)} already has another value.`), overwritten: result };
  }
  if (!done || result === undefined) return fail('The data does not fit the way this file is laid out.');
  const receipt: MergeReceipt = { kind: 'merge', steps: done.steps, ...(key === undefined ? {} : { key }) };
  return { ok: true, text: result, receipt };
}

/** A key that stands twice on the way of a step, which then has no one place to work on. */
export function repeatedKey(steps: Step[], repeats: Reading['repeats']): string | undefined {
  const ways = steps.map(({ at }) => `${at.filter((key) => typeof key === 'string').join('.')}.`);
  return [...repeats.keys()].find((key) => ways.some((way) => way.startsWith(`${key}.`) || `${key}.`.startsWith(way)));
}

function runSteps(start: Node, steps: Step[], tools: Tools): { root: Node; steps: DoneStep[] } | undefined {
  let root = start;
  const done: DoneStep[] = [];
  for (let next = 0; next < steps.length; ) {
    const filling = asFilling(root, steps, next, tools);
    const outcome = runStep(root, filling?.step ?? (steps[next] as Step), tools);
    const reread = outcome && read(tools.format, textOf(outcome.root)).root;
    if (!outcome || !reread) return undefined;
    root = reread;
    done.push(outcome.step);
    next += filling?.count ?? 1;
  }
  return { root, steps: done };
}

/** The steps into a bare `{}` or `[]` as one, so that the value is laid out as a whole. */
function asFilling(root: Node, steps: Step[], first: number, tools: Tools): { step: Step; count: number } | undefined {
  const parentOf = (step: Step) =>
    step.do === 'add' ? step.at.slice(0, -1) : step.do === 'append' ? step.at : undefined;
  const at = parentOf(steps[first] as Step);
  const path = at && locate(dataOf(root), at)?.path;
  if (!at || !path || root.kind === 'scalar') return undefined;
  const { group } = descend(root, path, tools, () => true);
  if (!group.commas || !/^[\s{}[\]]*$/.test(group.text) || group.entries.length > 0) return undefined;
  const run = steps.slice(first).filter((step) => equal(parentOf(step), at));
  const filled =
    run[0]?.do === 'add'
      ? Object.fromEntries(run.map((step) => [step.at.at(-1), step.data]))
      : run.map((step) => step.data);
  return { step: { do: 'fill', at, data: filled }, count: run.length };
}

function runStep(root: Node, step: Step, tools: Tools): { root: Node; step: DoneStep } | undefined {
  const { at, data } = step;
  const path = locate(dataOf(root), step.do === 'add' ? at.slice(0, -1) : at)?.path;
  if (!path) return undefined;
  if (step.do === 'fill' || step.do === 'set') {
    if (path.length === 0 && /^[\s{}[\]]*$/.test(root.text)) {
      return { root: wholeFile(asFile(data, tools)), step: { ...step, do: 'fill', was: textOf(root) } };
    }
    const [changed, was] = withText(root, path, tools, (place) => tools.writer.value(data, place)) ?? [];
    return changed && { root: changed, step: { ...step, was: was?.text } };
  }
  if (root.kind === 'scalar') return undefined;

  const target = step.do === 'add' ? [...path, at.at(-1) as string] : path;
  const spot = descend(root, target, tools, (entry, below) => {
    const isTable = entry.section && entry.value.kind === 'map' && below.every((key) => typeof key === 'string');
    return !(isTable && entry.path.length > 0 && tools.writer.wantsSection?.(entry, below, data));
  });
  const keys = spot.path.map(String);
  const grown = withEntry(spot, keys, data, tools);
  const [lines, spacing] = broken(spot, grown, tools) ?? [];
  const group = lines ? withEntry(lines, keys, data, tools) : grown;
  const notes = { ...(spacing && { spacing }), ...(keys.length > 1 && { header: true }) };
  return { root: spot.put(group), step: { ...step, ...notes } };
}

export function wholeFile(text: string): Node {
  return { kind: 'scalar', text: `\n${text}`, data: null, meaning: '' };
}

/** The data as a file of its own. */
export function asFile(data: Data, { format, writer }: Tools): string {
  const place = { keys: [], indent: '', inline: false, used: 0 };
  if (format.name === 'JSON' || format.name === 'YAML' || !isDataMap(data)) return `${writer.value(data, place)}\n`;
  const entries = Object.entries(data).map(([key, value]) => writer.entry([key], value, place));
  const plain = entries.filter((entry) => !entry.section).map((entry) => `${entry.text}\n`);
  const sections = entries.filter((entry) => entry.section).map((entry) => `${entry.text}\n`);
  return [plain.join(''), ...sections].filter(Boolean).join('\n');
}
