import { eachSide, type Sides } from '../regions.js';
import type { Node } from '../syntax/nodes.js';
import { mergeOrder } from './order.js';
import type { Site } from './site.js';

/** Keys that hold a set. Prose, tuples and ranges of versions have commas too. */
const LIST =
  /(?:^|[_-])(?:(?:env|allow|white)_?list|extras|disable|enable|ignore|select|exclude|include|omit|source|packages|plugins|keywords|passenv|party|skip)$/;
/** A name, a path or a pattern. */
const ITEM = /^(?=.*[a-z])(?:[\w./*-]|\{[\w.,-]*\})+$/i;

/** Merges by item the lists that an INI file has on one line, such as `envlist = py312, lint`, unless they clash. */
export function mergeCommaLists(nodes: Partial<Sides<Node>>, { format, keys }: Site): string | undefined {
  const { base, mine, template } = nodes;
  const texts = eachSide({ base, mine, template }, (node) => (node?.kind === 'scalar' ? node.text : ''));
  const lists = eachSide(texts, (text) => text.trim().split(/, *(?![^{]*\})/));
  const isList = (items: string[]) => items.every((item) => ITEM.test(item)) && new Set(items).size === items.length;
  if (!format.asList || !LIST.test(keys.at(-1) ?? '') || !Object.values(lists).every(isList)) return undefined;
  if (lists.mine.length + lists.template.length === 2) return undefined;

  const has = (item: string) => eachSide(lists, (items) => items.includes(item));
  const isAlone = (item: string) => !has(item).base && has(item).mine !== has(item).template;
  const isReplaced = lists.base.some((item) => !has(item).mine && !has(item).template);
  if (isReplaced && lists.mine.some(isAlone) && lists.template.some(isAlone)) return undefined;
  // `py{311,312}` stands for several items, which the other side may have under another spelling.
  const patterns = eachSide(lists, (items) => items.filter((item) => item.includes('{')).join());
  if (patterns.mine !== patterns.base && patterns.template !== patterns.base && patterns.mine !== patterns.template)
    return undefined;

  const items = mergeOrder(lists).filter((item) => !has(item).base || (has(item).mine && has(item).template));
  const comma = /, *(?![^{]*\})/.exec(`${texts.mine}\n${texts.template}`)?.[0];
  return items.length > 0 ? /^\s*/.exec(texts.mine)?.[0] + items.join(comma) : undefined;
}
