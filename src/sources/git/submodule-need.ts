import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { join, posix } from 'node:path';
import { isWithin } from '../../tree/paths.js';
import { isFolder, TEMPLATE_FILES, TEMPLATE_FOLDERS } from '../directory.js';

/** `content` must be fetched. What is `nearby` might be included by a tag, so it is tried. `none` is left out. */
export type Need = 'content' | 'nearby' | 'none';

const READ_FOLDERS = [...TEMPLATE_FOLDERS, 'partials', 'hooks', 'templates'];

/** How much the template in `directory` of the checkout `root` needs the submodule at `path`. */
export function needOf(path: string, root: string, directory = ''): Need {
  const meets = (other: string) => other === '' || isWithin(path, other) || isWithin(other, path);
  if (directory && isWithin(directory, path)) return 'content';
  if (linkedFrom(root, directory).some(meets)) return 'content';
  const manifests = manifestsIn(join(root, directory));
  const text = [...manifests.values()].join('\n');
  const [top = ''] = posix.relative(`/${directory}`, `/${path}`).split('/');
  if (top === '..') return text.includes('../') ? 'nearby' : 'none';
  // Without a `_subdirectory`, all of a Copier template's folder is content.
  const isConfined = [...manifests].every(
    ([name, own]) => !name.startsWith('copier') || /^_subdirectory: *["']?\w[\w/-]*["']?\s*$/m.test(own),
  );
  const isNamed = READ_FOLDERS.includes(top) || top.includes('{{') || text.includes(top);
  return manifests.size > 0 && isConfined && !isNamed ? 'nearby' : 'content';
}

function manifestsIn(folder: string): Map<string, string> {
  const children = isFolder(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
  const found = children.filter((child) => child.isFile() && TEMPLATE_FILES.test(child.name));
  return new Map(found.map(({ name }) => [name, readFileSync(join(folder, name), 'utf8')]));
}

/** Where the links on the way to a folder and below it lead, and the links that are there in turn. */
function linkedFrom(root: string, directory: string): string[] {
  const links = new Map<string, string>();
  const walk = (folder: string) => {
    for (const child of readdirSync(join(root, folder), { withFileTypes: true })) {
      const path = posix.join(folder, child.name);
      if (child.isDirectory()) walk(path);
      else if (child.isSymbolicLink())
        links.set(path, posix.join('/', folder, readlinkSync(join(root, path))).slice(1));
    }
  };
  walk('');
  const reached = [directory];
  for (const place of reached) {
    for (const [path, target] of links) {
      if (place !== '' && !isWithin(path, place) && !isWithin(place, path)) continue;
      reached.push(target.replace(/\/$/, ''));
      links.delete(path);
    }
  }
  return reached.slice(1);
}
