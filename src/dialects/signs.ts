import { type Dirent, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Dialect } from '../catalog/catalog.js';

/** The first of these that a folder holds tells its dialect. */
const MANIFESTS: [name: string, dialect: Dialect][] = [
  ['formwork.yaml', 'native'],
  ['copier.yml', 'copier'],
  ['copier.yaml', 'copier'],
  ['cookiecutter.json', 'cookiecutter'],
];
const NATIVE_FOLDERS = ['files', 'blocks'];
const MOST_SEARCHED = 200;

export function dialectOf(folder: string): Dialect | undefined {
  const declared = MANIFESTS.find(([name]) => existsSync(join(folder, name)))?.[1];
  if (declared) return declared;
  const isCopiers = ({ name }: Dirent) => name.includes('_copier_conf') || /^copier\.ya?ml$/i.test(name);
  if (childrenOf(folder).some(isCopiers)) return 'copier';
  if (NATIVE_FOLDERS.some((name) => existsSync(join(folder, name)))) return 'native';
  return holdsLooseJinja(folder) ? 'copier' : undefined;
}

/** Copier takes a local git checkout at its newest release. The other formats take a folder as it is. */
export function prefersCommits(folder: string): boolean {
  return dialectOf(folder) === 'copier';
}

/** Copier needs no manifest. A folder with templates below it is a collection, though, and no template itself. */
function holdsLooseJinja(top: string): boolean {
  const folders = [top];
  let found = false;
  for (const folder of folders) {
    for (const child of childrenOf(folder)) {
      if (MANIFESTS.some(([name]) => name === child.name)) return false;
      found ||= /\.jinja$|\{\{.+\}\}|\{%.+%\}/.test(child.name) && !child.name.includes('cookiecutter');
      const isSearched = child.isDirectory() && !/^(\.git|\.venv|node_modules)$/.test(child.name);
      if (isSearched && folders.push(join(folder, child.name)) > MOST_SEARCHED) return false;
    }
  }
  return found;
}

function childrenOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
