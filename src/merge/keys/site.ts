import type { Format } from '../formats/format.js';
import type { Sides } from '../regions.js';
import type { Entry, Group } from '../syntax/nodes.js';

/** Where a value stands, which tells what kind of thing it is. */
export interface Site {
  format: Format;
  /** From the root down. The items of a list add none. */
  keys: string[];
}

const ARGUMENTS = /(?:^|[_.-])(?:args|arguments|argv|cmd|command|entrypoint|exec|run)$/i;
const COMMANDS = /(?:^|[_.-])(?:commands|cmds|script|sequence)(?:_pre|_post)?$|^(?:before|after|pre|post)[_-]/i;
const ORDERED = /(?:^|[_.-])(?:steps|stages|hooks|plugins|presets|extends|overrides|middlewares?|tasks|rules)$/i;
const COMMAND = /^[a-z.][\w./-]* +[\w./"'$-]/;
const FLAG = /^--?[a-z][\w-]*$/i;
/** First items that announce settings by position: a lint rule's severity, or a container's health check. */
const LEADERS = new Set<unknown>(['off', 'warn', 'error', 0, 1, 2, 'CMD', 'CMD-SHELL']);
const REQUIREMENTS = /(?:^|[_.-])(?:requires?|requirements|dependencies|dependency-groups|deps|pip)$/;

export function below(site: Site, entry: Entry): Site {
  return entry.path.length === 0 ? site : { format: site.format, keys: [...site.keys, ...entry.path] };
}

const lastKey = ({ keys }: Site) => (keys.at(-1) ?? '').replace(/(?<=[a-z])(?=[A-Z])/g, '_');

function scalarsOf({ base, mine, template }: Sides<Group>): unknown[][] {
  return [base, mine, template].map(({ entries }) =>
    entries.flatMap(({ value, identity }) => (value.kind === 'scalar' && !identity ? [value.data] : [])),
  );
}

/** Whether an item's meaning lies in its place, so that the list is one value and not a set of items. */
export function isPositional(site: Site, lists: Sides<Group>): boolean {
  const { format } = site;
  if (lists.mine.kind !== 'list' || format.name === 'lines') return false;
  const sides = scalarsOf(lists);
  const texts = sides.flat().map(String);
  if (texts.length === 0) return false;
  if (ARGUMENTS.test(lastKey(site))) return true;
  // Whole commands, one an item, merge as the steps of a job do. Two scripts without a common base do not.
  if (COMMANDS.test(lastKey(site)) && (lists.base.entries.length === 0 || !texts.some((text) => text.includes(' '))))
    return true;
  if (texts.some((text) => FLAG.test(text)) && texts.some((text) => !text.startsWith('-'))) return true;
  return (format.name === 'JSON' || format.name === 'YAML') && sides.some(([first]) => LEADERS.has(first));
}

/** Whether a value here means the same alone as in a list of one, and with or without a final line break. */
export function isLoose(site: Site): boolean {
  return (
    site.format.name === 'YAML' && /^(?:needs|on|runs-on|extends|env_file|run|if|(?:\w+_)?script)$/.test(lastKey(site))
  );
}

/** One item against another is two values for one key. */
export function areSingleValues({ format }: Site, lists: Sides<Group>): boolean {
  const isSingle = ({ kind, entries: [first, second] }: Group) =>
    kind === 'list' && !second && first?.value.kind === 'scalar' && !first.identity;
  return format.name !== 'lines' && isSingle(lists.mine) && isSingle(lists.template);
}

/** Whether the items are the commands of a script, in which one may well stand twice. */
export function holdsCommands(site: Site, lists: Sides<Group>): boolean {
  if (lists.mine.kind !== 'list' || site.format.name === 'lines') return false;
  if (COMMANDS.test(lastKey(site)) || /^(?:scripts|aliases)$/.test(site.keys.at(-2) ?? '')) return true;
  const items = scalarsOf(lists).flat();
  return !holdsRequirements(site) && items.filter((item) => COMMAND.test(String(item))).length * 2 > items.length;
}

/** Whether the entries take effect one after another. */
export function isOrdered(site: Site, groups: Sides<Group>): boolean {
  if (groups.mine.kind === 'map') return holdsConditions(site, groups);
  return ORDERED.test(lastKey(site)) || holdsCommands(site, groups);
}

/** Whether the entries are patterns of paths, of which the last that matches counts. */
export function holdsPatterns({ format, keys }: Site): boolean {
  return keys.length === 0 && (format.items === 'ignores' || format.items === 'rules');
}

/** A package's `exports` and `imports`, where Node takes the first condition that holds. */
export function holdsConditions({ format, keys }: Site, { mine, template }: Sides<Group>): boolean {
  if (format.name !== 'JSON' || !keys.slice(0, 2).some((key) => key === 'exports' || key === 'imports')) return false;
  return [...mine.entries, ...template.entries].every(({ path }) => /^[a-z][\w-]*$/i.test(path[0] ?? ''));
}

/** Whether a list here holds Python requirements. */
export function holdsRequirements({ format, keys }: Site): boolean {
  if (format.name === 'lines') return format.items === 'requirements';
  return ['TOML', 'YAML', 'INI'].includes(format.name) && keys.slice(-2).some((key) => REQUIREMENTS.test(key));
}

/** Whether the keys of a map here name Python packages, as Poetry's and Pipenv's do. */
export function holdsPackages({ format, keys }: Site): boolean {
  return (
    format.name === 'TOML' && /^tool\/.*dependencies$|^pypi-dependencies$|^(?:dev-)?packages$/.test(keys.join('/'))
  );
}

/** Whether the key could get another name and stay the same thing. A section of dependencies could not. */
export function mayBeRenamed({ path, value }: Entry): boolean {
  return (value.kind !== 'scalar' || value.text.includes('\n')) && !/dependencies$|^require/i.test(path.at(-1) ?? '');
}
