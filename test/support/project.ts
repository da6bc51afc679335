import { lstatSync, readdirSync, readFileSync, readlinkSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { folderWith, readFiles, writeFiles } from './folder.js';
import { formwork } from './formwork.js';

/** A template in `template/` and a place for a project in `app/`, side by side in a new folder. */
export function workbench(template) {
  const folder = folderWith({});
  const root = join(folder, 'app');
  const bench = {
    folder,
    root,
    template: join(folder, 'template'),
    path: (path) => join(root, path),
    create: (...words) => formwork(folder, ['create', 'app', '--from', './template', ...words]),
    run: (...words) => formwork(root, words),
    /** Runs a command that must succeed. */
    async do(...words) {
      const result = await bench.run(...words);
      expect(result.exitCode, result.stderr).toBe(0);
      return result;
    },
    json: async (...words) => JSON.parse((await bench.run(...words, '--json')).stdout),
    files: () => readFiles(root),
    read: (path) => readFileSync(join(root, path), 'utf8'),
    write: (path, content) => writeFiles(root, { [path]: content }),
    remove: (path) => rmSync(join(root, path), { recursive: true }),
    /** Replaces the whole template. */
    publish(files) {
      rmSync(bench.template, { recursive: true, force: true });
      writeFiles(bench.template, files);
    },
    updateTo(files, ...words) {
      bench.publish(files);
      return bench.run('update', ...words);
    },
  };
  bench.publish(template);
  return bench;
}

export async function createFrom(template, ...words) {
  const project = workbench(template);
  const result = await project.create(...words);
  expect(result.exitCode, result.stderr).toBe(0);
  return project;
}

/** Everything below a folder, with modes and links, but for `.formwork/local`. */
export function snapshot(root, below = '') {
  const found = {};
  if (!lstatSync(join(root, below), { throwIfNoEntry: false })) return undefined;
  for (const name of readdirSync(join(root, below))) {
    const path = below ? `${below}/${name}` : name;
    const stats = lstatSync(join(root, path));
    const mode = (stats.mode & 0o777).toString(8);
    if (path.endsWith('.formwork/local')) continue;
    if (stats.isSymbolicLink()) found[path] = `-> ${readlinkSync(join(root, path))}`;
    else if (stats.isDirectory()) Object.assign(found, { [`${path}/`]: mode }, snapshot(root, path));
    else found[path] = `${mode} ${readFileSync(join(root, path), 'latin1')}`;
  }
  return found;
}
