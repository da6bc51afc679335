import { realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { TemplateError } from '../../errors.js';
import { limits } from '../../limits.js';
import { isWithin } from '../../tree/paths.js';
import { readFolder } from '../../tree/read-folder.js';
import type { Entry, FileEntry } from '../../tree/tree.js';

/** A file, link or folder of a template, before its name is rendered. */
export interface SourceNode {
  name: string;
  /** From the top of the template. */
  path: string;
  /** Where links are followed, only one that leads nowhere or outside the template is still a link. */
  entry: Entry;
  /** It is a link, and `entry` is what it leads to. */
  linked: boolean;
  children: SourceNode[];
}

export interface ListOptions {
  keepLinks?: boolean;
  /** Paths below the listed folder that are not worth reading. */
  skip?(path: string): boolean;
}

/** A template's folder. Each part is read when it is first needed, and nothing outside the folder ever is. */
export interface TemplateFiles {
  folder: string;
  file(path: string): FileEntry | undefined;
  /** The names in a folder, in order; `undefined` if there is no such folder. */
  names(path: string): string[] | undefined;
  /** What a folder holds, all the way down; `undefined` if there is no such folder. */
  list(path: string, options?: ListOptions): SourceNode[] | undefined;
}

export function openTemplate(folder: string): TemplateFiles {
  const top = realpathSync(folder);
  const files = new Map<string, FileEntry | undefined>();
  let count = 0;

  function locate(path: string, kind: 'isFile' | 'isDirectory'): string | undefined {
    try {
      const real = realpathSync(join(top, path));
      const way = relative(top, real);
      const segments = way.split(sep);
      if (segments[0] === '..' || segments.includes('.git') || isAbsolute(way)) return undefined;
      return statSync(real)[kind]() ? real : undefined;
    } catch {
      return undefined;
    }
  }

  function file(path: string): FileEntry | undefined {
    if (files.has(path)) return files.get(path);
    const real = locate(path, 'isFile');
    const entry = real && readFolder(dirname(real), (name) => name !== basename(real)).get(basename(real));
    files.set(path, entry && entry.kind === 'file' ? entry : undefined);
    return files.get(path);
  }

  function names(path: string): string[] | undefined {
    const real = locate(path, 'isDirectory');
    if (!real) return undefined;
    const found: string[] = [];
    readFolder(real, (name) => found.push(name) > 0);
    return found;
  }

  function list(path: string, options: ListOptions = {}, above: string[] = []): SourceNode[] | undefined {
    const real = locate(path, 'isDirectory');
    if (!real) return undefined;
    const root: SourceNode = { name: '', path, entry: { kind: 'folder' }, linked: false, children: [] };
    const nodes = new Map([['', root]]);
    const nodeAt = (inner: string, entry: Entry = root.entry): SourceNode => {
      const known = nodes.get(inner);
      if (known) return known;
      const cut = inner.lastIndexOf('/');
      const name = inner.slice(cut + 1);
      const node = { name, path: path ? `${path}/${inner}` : inner, entry, linked: false, children: [] };
      nodeAt(inner.slice(0, Math.max(cut, 0))).children.push(node);
      nodes.set(inner, node);
      return node;
    };
    for (const [inner, entry] of readFolder(real, options.skip)) {
      if (++count > limits.files) throw new TemplateError(`The template holds more than ${limits.files} files.`);
      const node = nodeAt(inner, entry);
      if (entry.kind === 'link' && !options.keepLinks) follow(node, [...above, dirname(join(real, inner))]);
    }
    return root.children;
  }

  function follow(node: SourceNode, above: string[]): void {
    const target = locate(node.path, 'isDirectory')?.replaceAll(sep, '/');
    if (target && above.some((each) => isWithin(each.replaceAll(sep, '/'), target))) return;
    const entry: Entry | undefined = target ? { kind: 'folder' } : file(node.path);
    if (entry) Object.assign(node, { entry, linked: true, children: (target && list(node.path, {}, above)) || [] });
  }

  return { folder, file, names, list };
}

export function brokenLink(node: SourceNode): TemplateError {
  return new TemplateError('This link leads outside the template, to nothing, or round in a circle.', {
    where: { file: node.path },
    hint: 'Put what it stands for inside the template.',
  });
}

export function filesIn(nodes: readonly SourceNode[]): string[] {
  return nodes.flatMap((node) => (node.entry.kind === 'folder' ? filesIn(node.children) : node.path));
}
