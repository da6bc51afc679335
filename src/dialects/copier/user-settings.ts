import { homedir } from 'node:os';
import { join } from 'node:path';
import type { DataMap } from '../../tree/data.js';
import { readUserDefaults } from '../foreign/user-defaults.js';

/** The `defaults` of the user's Copier settings. */
export function copierDefaults(): DataMap {
  return readUserDefaults('COPIER_SETTINGS_PATH', join(settingsHome(), 'copier', 'settings.yml'), 'defaults');
}

function settingsHome(): string {
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support');
  if (process.platform === 'win32') return process.env.LOCALAPPDATA || join(homedir(), 'AppData', 'Local');
  return process.env.XDG_CONFIG_HOME || join(homedir(), '.config');
}
