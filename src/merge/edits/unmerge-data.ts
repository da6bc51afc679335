import { type Data, isDataMap } from '../../tree/data.js';
import { commentsIn, dataOf, type Entry, type Group, type Node, printed } from '../syntax/nodes.js';
import { read, textOf } from '../syntax/read.js';
import {
  type DataRules,
  describeAddress,
  equal,
  indexesOf,
  listOf,
  locate,
  type Path,
  pathsOf,
  type Step,
} from './data-steps.js';
import { asFile, type DoneStep, type MergeReceipt, repeatedKey, type WritableFormat, wholeFile } from './merge-data.js';
import { type Reverted, refuse } from './outcome.js';
import { joined } from './reflow.js';
import { startsWith, type Tools, withText } from './splice.js';

/** Takes back what `mergeData` did, last step first. */
export function unmergeData(
  format: WritableFormat,
  text: string,
  { steps, key }: MergeReceipt,
  standsForAny?: DataRules['standsForAny'],
): Reverted {
  const tools = { format, writer: format.writer(text) };
  const rules = { key, textIsList: format.asList !== undefined, standsForAny };
  const fail = (reason: string) => refuse(reason, steps.map((step) => asFile(nested(step), tools)).join(''));
  let { root, repeats } = read(format, text);
  const twice = repeatedKey(steps, repeats);
  if (twice) return fail(`The key ${twice} is given twice.`);
  if (!root) return fail(`It is not valid ${format.name}.`);
  for (const step of steps.toReversed()) {
    const undone: Node | undefined = undoStep(root, step, rules, tools);
    root = undone && read(format, textOf(undone)).root;
    if (!root) return fail(`${describeAddress(step.at)} has been changed since it was added.`);
  }
  return { ok: true, text: textOf(root) };
}

/** A step's data below the keys that lead to it. */
function nested({ do: action, at, data }: Step): Data {
  return at.reduceRight(
    (inner: Data, key) => (typeof key === 'string' ? { [key]: inner } : [{ ...key, ...(isDataMap(inner) && inner) }]),
    action === 'append' ? [data] : data,
  );
}

function undoStep(root: Node, step: DoneStep, rules: DataRules, tools: Tools): Node | undefined {
  const found = locate(dataOf(root), step.at);
  if (!found) return root;
  const { path, value } = found;
  let paths: Path[] | undefined;
  if (step.do === 'append')
    paths = indexesOf(listOf(value, rules) ?? [], [step.data], rules)?.map((index) => [...path, index]);
  else if (step.do === 'set') paths = equal(value, step.data) ? [path] : undefined;
  else paths = pathsOf(value, step.data, rules, path);

  const { was } = step;
  if (was !== undefined) {
    const [restored, gone] =
      path.length === 0 ? [wholeFile(was), root] : (withText(root, path, tools, () => was) ?? []);
    if (!gone || gone.text === was) return gone && root;
    if (paths?.[0] === path) {
      const { alone, beside } = commentsIn(gone);
      const framed = gone.kind !== 'scalar' && /[#/]/.test(gone.open + gone.close);
      if (alone.length + beside.length === 0 && !framed) return restored;
      // The user's comments need the value around them, so it is only emptied.
      if (step.do === 'set') return undefined;
      paths = Object.keys(value ?? {})
        .reverse()
        .map((key) => [...path, Array.isArray(value) ? Number(key) : key]);
    }
  }
  let node: Node | undefined = paths && root;
  for (const each of paths ?? []) node = node?.kind === 'scalar' ? undefined : node && without(node, each, step, tools);
  return node;
}

/** The group without what lies at `path`, in however many places it is written. */
function without(group: Group, path: Path, step: DoneStep, tools: Tools): Group | undefined {
  const entries: Entry[] = [];
  const goes = new Set<Entry>();
  let passed = 0;
  for (const [index, entry] of group.entries.entries()) {
    const key = group.kind === 'list' ? [index] : entry.path;
    const inner = entry.value.kind === 'scalar' ? tools.format.asList?.(entry.value, '') : entry.value;
    if (startsWith(key, path)) goes.add(entry);
    if (goes.has(entry) || !inner || !startsWith(path, key)) {
      entries.push(entry);
      continue;
    }
    // TOML may write one list in several runs.
    const below = path
      .slice(key.length)
      .map((part, depth) => (depth === 0 && typeof part === 'number' ? part - passed : part));
    if (inner.kind === 'list') passed += inner.entries.length;
    const value = without(inner, below, step, tools);
    if (!value) return undefined;
    const changed = { ...entry, value };
    if (step.header && entry.section && inner.entries.length > 0 && value.entries.length === 0) goes.add(changed);
    entries.push(changed);
  }
  const left = dropping({ ...group, entries }, goes);
  return left && step.spacing && goes.size > 0 ? joined(left, step.spacing) : left;
}

/** Comments on lines of their own stay. One beside a value cannot, and gives `undefined`. */
function dropping(group: Group, goes: Set<Entry>): Group | undefined {
  const entries: Entry[] = [];
  const top = group.entries[0]?.lead;
  let kept = '';
  for (const entry of group.entries) {
    if (goes.has(entry)) {
      const { alone, beside } = commentsIn({ ...group, note: '', rest: '', entries: [entry] });
      if (beside.length > 0) return undefined;
      kept += alone.join('');
      continue;
    }
    const movesUp = entries.length === 0 && entry !== group.entries[0] && top && !kept && entry.lead;
    entries.push({ ...entry, lead: movesUp ? top + entry.lead.trimStart() : kept + entry.lead });
    kept = '';
  }
  return printed({ ...group, entries, rest: kept + group.rest });
}
