import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { shellWord } from '../../src/catalog/command-text.js';
import { folderWith } from './folder.js';

const RUNNER = `const fs = require('node:fs');
const file = process.argv.at(-1);
const turn = fs.readdirSync(__dirname).filter((name) => name.startsWith('opened-')).length;
fs.copyFileSync(file, __dirname + '/opened-' + turn);
const step = require('./steps.cjs')[turn];
if (!step) process.exit(9);
const result = step(fs.readFileSync(file, 'utf8'));
if (result !== undefined) fs.writeFileSync(file, result);
`;

/**
 * A real program that acts as an editor. Each step is a function from the file's text to what it saves, for one opening.
 * Steps run in that program, so they can use nothing of the test's. One opening too many fails.
 */
export function scriptedEditor(...steps) {
  const folder = folderWith({ 'my editor.cjs': RUNNER, 'steps.cjs': `module.exports = [${steps.join(',\n')}];` });
  return {
    command: `${shellWord(process.execPath)} ${shellWord(join(folder, 'my editor.cjs'))} --wait`,
    /** The text of the file at each opening so far. */
    opened: () =>
      readdirSync(folder)
        .filter((name) => name.startsWith('opened-'))
        .sort()
        .map((name) => readFileSync(join(folder, name), 'utf8')),
  };
}
