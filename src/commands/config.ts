import { UsageError } from '../errors.js';
import { gitUser } from '../session/context.js';
import { COMMON_DEFAULTS, type Settings } from '../session/settings.js';
import { type Data, own } from '../tree/data.js';
import { suggest } from '../tree/nearest.js';

const SECTIONS = ['defaults', 'presets', 'catalogs', 'trusted'] as const;

type Key = { section: 'editor' } | { section: (typeof SECTIONS)[number]; name?: string };

/** The setting with this key, or all that are below it. `wanted` is the key in full. */
export function getSetting(settings: Settings, key: string, cwd: string) {
  const wanted = textOf(parseKey(key));
  const found = listSettings(settings, cwd).filter(([each]) => each === wanted || each.startsWith(`${wanted}.`));
  return { wanted, found };
}

export function setSetting(settings: Settings, given: string, value: string): void {
  const key = parseKey(given);
  if (key.section === 'editor') settings.editor = value;
  else if (key.section === 'defaults' && key.name) settings.defaults = { ...settings.defaults, [key.name]: value };
  else {
    throw new UsageError(`${given} cannot be set from here.`, {
      hint: "Set `editor` or `defaults.OPTION`. Presets come from the wizard's review step, and catalogs from `formwork catalog add`.",
    });
  }
}

export function unsetSetting(settings: Settings, given: string): void {
  const key = parseKey(given);
  if (key.section === 'editor') settings.editor = undefined;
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
    ...fromGit.map(([key, value]): [string, string, string] => [`defaults.${key}`, value, 'from git']),
    ...SECTIONS.flatMap((section) =>
      Object.entries(settings[section]).map(([key, value]): [string, unknown] => [`${section}.${key}`, value]),
    ),
  ];
}

function parseKey(key: string): Key {
  if (key === 'editor') return { section: key };
  if (COMMON_DEFAULTS.includes(key)) return { section: 'defaults', name: key };
  const section = SECTIONS.find((each) => key === each || key.startsWith(`${each}.`));
  if (section) return { section, name: key === section ? undefined : key.slice(section.length + 1) };
  throw new UsageError(`There is no setting "${key}".`, {
    hint: `${suggest(key, ['editor', ...COMMON_DEFAULTS, ...SECTIONS])} A default for any option is set as defaults.OPTION.`,
  });
}

function textOf(key: Key): string {
  return key.section === 'editor' || key.name === undefined ? key.section : `${key.section}.${key.name}`;
}
