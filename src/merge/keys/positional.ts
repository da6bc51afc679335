import type { Format } from '../formats/format.js';
import type { Sides } from '../regions.js';
import type { Group } from '../syntax/nodes.js';

const ARGUMENTS = /(?:^|[_.-])(?:args|arguments|argv|cmd|command|entrypoint|exec|run)$/i;
const COMMANDS = /(?:^|[_.-])(?:commands|script)(?:_pre|_post)?$/i;
const FLAG = /^--?[a-z][\w-]*$/i;
/** First items that announce settings by position: a lint rule's severity, or a container's health check. */
const LEADERS = new Set<unknown>(['off', 'warn', 'error', 0, 1, 2, 'CMD', 'CMD-SHELL']);

/** Whether an item's meaning lies in its place, so that the list is one value and not a set of items. */
export function isPositional(key: string, lists: Sides<Group>, format: Format, hasBase: boolean): boolean {
  if (lists.mine.kind !== 'list' || format.name === 'lines') return false;
  const name = key.replace(/(?<=[a-z])(?=[A-Z])/g, '_');
  const sides = [lists.base, lists.mine, lists.template].map(({ entries }) =>
    entries.flatMap(({ value }) => (value.kind === 'scalar' ? [value.data] : [])),
  );
  const texts = sides.flat().map(String);
  if (texts.length === 0) return false;
  // One item against another is two values for one key. Files with no common past add theirs up, except
  // in INI, where nothing shows that a value of one line is a list.
  const areSingle =
    sides[1]?.length === 1 && sides[2]?.length === 1 && lists.mine.entries.length + lists.template.entries.length === 2;
  if (areSingle && (hasBase || format.asList)) return true;
  if (ARGUMENTS.test(name)) return true;
  // Whole commands, one an item, merge as the steps of a job do. Two scripts without a common base do not.
  if (COMMANDS.test(name) && (lists.base.entries.length === 0 || !texts.some((text) => text.includes(' '))))
    return true;
  if (texts.some((text) => FLAG.test(text)) && texts.some((text) => !text.startsWith('-'))) return true;
  return (format.name === 'JSON' || format.name === 'YAML') && sides.some(([first]) => LEADERS.has(first));
}
