import { posix } from 'node:path';
import { fail } from '../budget.js';
import { asText } from '../python/iterate.js';
import { strip } from '../python/strings.js';
import { define } from '../signature.js';
import { type Callable, HostObject, Tuple, type Value } from '../values.js';

/** A string, or a path object such as `_copier_conf.dst_path`. */
const pathText = (path: Value) => asText(path instanceof HostObject && path.table.str ? path.table.str() : path);
const onPath = (body: (path: string) => Value) => define('path', (path) => body(pathText(path)));

function splitPath(path: string, separators: string): [folder: string, name: string] {
  const cut = Math.max(...Array.from(separators, (separator) => path.lastIndexOf(separator))) + 1;
  return [strip(path.slice(0, cut), separators, 'right') || path.slice(0, cut), path.slice(cut)];
}

function splitDrive(path: string): [drive: string, rest: string] {
  const [drive = ''] = /^(?:[\\/]{2}[^\\/]+[\\/][^\\/]*|.:)/s.exec(path) ?? [];
  return [drive, path.slice(drive.length)];
}

function splitExtension(path: string): Tuple {
  const name = strip(splitPath(path, '/')[1], '.', 'left');
  const cut = name.includes('.') ? path.lastIndexOf('.') : path.length;
  return new Tuple([path.slice(0, cut), path.slice(cut)]);
}

// A render knows no working folder. This one stands in for it, deep enough for any ".." to stay below the root.
const somewhere = '/_'.repeat(64);

function relativePath(path: Value, start: Value = '.'): string {
  const [to, from] = [pathText(path), pathText(start ?? '.')];
  if (posix.isAbsolute(to) !== posix.isAbsolute(from)) refuse('relpath', 'the working folder');
  return posix.relative(posix.resolve(somewhere, from), posix.resolve(somewhere, to)) || '.';
}

/** A relative path stays relative, which still serves the common `dst_path | realpath | basename`. */
function realPath(path: string): string {
  const tidy = posix.normalize(path).replace(/(?<=.)\/$/, '');
  return /^\.\.?(\/|$)/.test(tidy) ? refuse('realpath', 'the working folder') : tidy;
}

function refuse(filter: string, what: string): never {
  return fail(
    `The filter "${filter}" would read ${what} here, and a template reads nothing outside itself.`,
    'Ask for the value in a question.',
  );
}

export const pathFilters: Record<string, Callable> = {
  basename: onPath((path) => splitPath(path, '/')[1]),
  dirname: onPath((path) => splitPath(path, '/')[0]),
  splitext: onPath(splitExtension),
  relpath: define('path start?', relativePath),
  win_basename: onPath((path) => splitPath(splitDrive(path)[1], '\\/')[1]),
  win_dirname: onPath((path) => splitDrive(path)[0] + splitPath(splitDrive(path)[1], '\\/')[0]),
  win_splitdrive: onPath((path) => new Tuple(splitDrive(path))),
  realpath: onPath(realPath),
  // Python, too, leaves a name as it is when the environment does not have it.
  expanduser: onPath((path) => path),
  expandvars: onPath((path) => path),
  fileglob: onPath(() => refuse('fileglob', 'the disk')),
};
