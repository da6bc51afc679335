import { type Dirent, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ignore from 'ignore';
import { limits } from '../limits.js';
import { limitedGlobs } from '../time-limit.js';
import { STORE } from './layout.js';

const NEVER = new Set(['.git', STORE, 'node_modules']);
/** A folder with one of these is another project, a template or a virtual environment: its files only look like ours. */
const FOREIGN = new Set([
  '.git',
  STORE,
  'formwork.yaml',
  'cookiecutter.json',
  'copier.yml',
  'copier.yaml',
  'pyvenv.cfg',
]);

/** The project's files, without those that its `.gitignore` files name and the folders in `notOwn` (absolute). */
export function listOwnFiles(root: string, notOwn: readonly string[]): string[] {
  const files: string[] = [];

  function walk(folder: string, inherited: { folder: string; ignores(path: string): boolean }[]): void {
    const children = childrenOf(join(root, folder));
    if (folder && (children.some(({ name }) => FOREIGN.has(name)) || notOwn.includes(join(root, folder.slice(0, -1)))))
      return;
    const ignoring = [...inherited];
    if (children.some((child) => child.name === '.gitignore' && child.isFile())) {
      const file = `${folder}.gitignore`;
      const text = rulesIn(join(root, file));
      const rules = ignore({ allowRelativePaths: true }).add(text);
      ignoring.push({
        folder,
        ignores: limitedGlobs(
          text.match(/^[^#\n].*/gm) ?? [],
          () => ({ file }),
          (path) => rules.ignores(path),
        ),
      });
    }
    for (const child of children) {
      const path = folder + child.name + (child.isDirectory() ? '/' : '');
      if (files.length >= limits.files || NEVER.has(child.name)) continue;
      if (ignoring.some(({ folder: above, ignores }) => ignores(path.slice(above.length)))) continue;
      if (child.isDirectory()) walk(path, ignoring);
      else if (child.isFile()) files.push(path);
    }
  }

  walk('', []);
  return files.sort();
}

/** As in git, an ignore file that cannot be read ignores nothing. */
function rulesIn(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}

/** A folder that cannot be listed holds nothing that could be merged. */
function childrenOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
