import { getSetting, listSettings, setSetting, unsetSetting } from '../../commands/config.js';
import type { Action } from '../action.js';
import { print, printJson, printLines } from '../output.js';
import { changeSettings, readSettings, settingsFile } from '../settings.js';
import { workingFolder } from '../working-folder.js';

export const get: Action = ([key = ''], flags) => {
  const { wanted, found } = getSetting(readSettings(), key, workingFolder(flags));
  printLines(found.map(([each, value]) => [each === wanted ? shown(value) : `${each}=${shown(value)}`]));
  return found.length > 0 ? 0 : 1;
};

export const set: Action = async ([key = '', value = '']) => {
  await changeSettings((settings) => setSetting(settings, key, value));
  return 0;
};

export const unset: Action = async ([key = '']) => {
  await changeSettings((settings) => unsetSetting(settings, key));
  return 0;
};

export const list: Action = (_words, flags) => {
  const all = listSettings(readSettings(), workingFolder(flags));
  if (flags.json) printJson({ file: settingsFile(), settings: Object.fromEntries(all) });
  else {
    print(['dim', `# ${settingsFile()}`]);
    printLines(all.map(([key, value, note]) => [`${key}=${shown(value)}`, ['dim', note ? `  # ${note}` : '']]));
  }
  return 0;
};

function shown(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}
