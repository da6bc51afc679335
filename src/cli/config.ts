import { gitUser } from '../commands/context.js';
import { UsageError } from '../errors.js';
import { type Data, own } from '../tree/data.js';
import { suggest } from '../tree/nearest.js';
import { print, printJson, printLines } from './output.js';
import type { Action } from './program.js';
import { changeSettings, readSettings, settingsFile } from './settings.js';
import { workingFolder } from './working-folder.js';

const SECTIONS = ['defaults', 'presets', 'catalogs', 'trusted'] as const;
/** The default answers that most people set need no prefix. */
export const COMMON_DEFAULTS = ['author', 'email', 'license', 'package_manager'];

type Key = { section: 'editor' } | { section: (typeof SECTIONS)[number]; name?: string };

export const get: Action = ([key = ''], flags) => {
  const wanted = textOf(parseKey(key));
  const found = entries(workingFolder(flags)).filter(([each]) => each === wanted || each.startsWith(`${wanted}.`));
  printLines(found.map(([each, value]) => [each === wanted ? shown(value) : `${each}=${shown(value)}`]));
  return found.length > 0 ? 0 : 1;
};

export const set: Action = async ([given = '', value = '']) => {
  const key = parseKey(given);
  const name = key.section === 'defaults' ? key.name : undefined;
  if (key.section !== 'editor' && !name) {
    throw new UsageError(`${given} cannot be set from here.`, {
      hint: "Set `editor` or `defaults.OPTION`. Presets come from the wizard's review step, and catalogs from `formwork catalog add`.",
    });
  }
  await changeSettings((settings) => {
    if (name) settings.defaults = { ...settings.defaults, [name]: value };
    else settings.editor = value;
  });
  return 0;
};

export const unset: Action = async ([given = '']) => {
  const key = parseKey(given);
  await changeSettings((settings) => {
    if (key.section === 'editor') settings.editor = undefined;
    else if (key.name === undefined) settings[key.section] = {};
    else delete settings[key.section][key.name];
  });
  return 0;
};

export const list: Action = (_words, flags) => {
  const all = entries(workingFolder(flags));
  if (flags.json) printJson({ file: settingsFile(), settings: Object.fromEntries(all) });
  else {
    print(['dim', `# ${settingsFile()}`]);
    printLines(all.map(([key, value, note]) => [`${key}=${shown(value)}`, ['dim', note ? `  # ${note}` : '']]));
  }
  return 0;
};

function entries(cwd: string): [key: string, value: unknown, note?: string][] {
  const settings = readSettings();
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

function shown(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}
