import { homedir } from 'node:os';
import { join } from 'node:path';
import type { DataMap } from '../../tree/data.js';
import { readUserDefaults } from '../foreign/user-defaults.js';

/** The `default_context` of the user's Cookiecutter configuration. */
export function cookiecutterDefaults(): DataMap {
  return readUserDefaults('COOKIECUTTER_CONFIG', join(homedir(), '.cookiecutterrc'), 'default_context');
}
