import { UsageError } from '../errors.js';
import { gitUser } from '../session/context.js';
import { COMMON_DEFAULTS, readSwitch, type Settings } from '../session/settings.js';
import { type Data, own } from '../tree/data.js';
import { suggest } from '../tree/nearest.js';

const SECTIONS = ['defaults', 'presets', 'catalogs', 'trusted'] as const;

type Key = { section: 'editor' } | { section: 'mouse' } | { section: (typeof SECTIONS)[number]; name?: string };

/** The setting with this key, or all that are below it. `wanted` is the key in full. */
export function getSetting(settings: Settings, key: string, cwd: string) {
  const wanted = textOf(parseKey(key));
  const found = listSettings(settings, cwd).filter(([each]) => each === wanted || each.startsWith(`${wanted}.`));
  return { wanted, found };
}

export function setSetting(settings: Settings, given: string, value: string): void {
  const key = parseKey(given);
  if (key.section === 'editor') settings.editor = value;
  else if (key.section === 'mouse') settings.mouse = switchFrom(given, value);
  else if (key.section === 'defaults' && key.name) settings.defaults = { ...settings.defaults, [key.name]: value };
  else {
    throw new UsageError(`${given} cannot be set from here.`, {
      hint: "Set `editor`, `mouse` or `defaults.OPTION`. Presets come from the wizard's review step, and catalogs from `formwork catalog add`.",
    });
  }
}

function switchFrom(key: string, value: string): boolean {
  const on = readSwitch(value);
  if (on === undefined) throw new UsageError(`${key} cannot be "${value}".`, { hint: 'Give on or off.' });
  return on;
}

export function unsetSetting(settings: Settings, given: string): void {
  const key = parseKey(given);
  if (key.section === 'editor' || key.section === 'mouse') settings[key.section] = undefined;
  else if (key.name === undefined) settings[key.section] = {};
  else delete settings[key.section][key.name];
}

export function listSettings(settings: Settings, cwd: string): [key: string, value: unknown, note?: string][] {
  const { name, email } = gitUser(cwd);
  const fromGit = Object.entries({ author: name, email }).filter(
    ([key, value]) => value && own<Data>(settings.defaults, key) === undefined,
  );
  return [
    ...(settings.editor === undefined ? [] : [['editor', settings.editor] as [string, string]]),
    ...(settings.mouse === undefined ? [] : [['mouse', settings.mouse] as [string, boolean]]),
    ...fromGit.map(([key, value]): [string, string, string] => [`defaults.${key}`, value, 'from git']),
    ...SECTIONS.flatMap((section) =>
      Object.entries(settings[section]).map(([key, value]): [string, unknown] => [`${section}.${key}`, value]),
    ),
  ];
}

function parseKey(key: string): Key {
  if (key === 'editor' || key === 'mouse') return { section: key };
  if (COMMON_DEFAULTS.includes(key)) return { section: 'defaults', name: key };
  const section = SECTIONS.find((each) => key === each || key.startsWith(`${each}.`));
  if (section) return { section, name: key === section ? undefined : key.slice(section.length + 1) };
  throw new UsageError(`There is no setting "${key}".`, {
    hint: `${suggest(key, ['editor', 'mouse', ...COMMON_DEFAULTS, ...SECTIONS])} A default for any option is set as defaults.OPTION.`,
  });
}

function textOf(key: Key): string {
  return 'name' in key && key.name !== undefined ? `${key.section}.${key.name}` : key.section;
}
