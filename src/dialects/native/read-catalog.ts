import { lstatSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { describeError, FormworkError, TemplateError } from '../../errors.js';
import { limits } from '../../limits.js';
import { followLinks } from '../../tree/paths.js';
import { readFolder } from '../../tree/read-folder.js';
import { decodeText } from '../../tree/text.js';
import type { Entry } from '../../tree/tree.js';
import { readUserText } from '../../tree/user-text.js';
import type { Template } from './handlebars/template.js';
import type { BlockManifest, CatalogManifest } from './manifest.js';
import type { Part, Script } from './model.js';
import { readAhead } from './read-ahead.js';
import type { Manifest } from './read-manifest.js';

/** One catalog's folder, without what it includes. */
export interface CatalogFolder {
  manifest: Manifest<CatalogManifest>;
  root: Part;
  blocks: Part[];
  script?: Script;
}

const LITTER = /(^|\/)(node_modules|\.DS_Store)$/;

/** Reads only what the format names. `label` goes before each file's name in messages. */
export async function readCatalog(folder: string, label: string): Promise<CatalogFolder> {
  const total = { files: 0, bytes: 0 };
  const refuse = (path: string, message: string, hint?: string) =>
    new TemplateError(message, { where: { file: label + path }, hint });

  /** Where a file or folder really is. A link may lead to it, if that stays inside the catalog. */
  function locate(path: string, kind: 'file' | 'folder'): string | undefined {
    const found = lstatSync(join(folder, path), { throwIfNoEntry: false });
    if (!found) return undefined;
    // The folders above it have been located before it, so only a link right here can lead elsewhere.
    const real = found.isSymbolicLink() ? realpathSync(join(folder, path)) : join(folder, path);
    if (!real.startsWith(folder + sep)) throw refuse(path, 'This link leads outside the template.');
    const stats = found.isSymbolicLink() ? statSync(real) : found;
    if (kind === 'file' ? !stats.isFile() : !stats.isDirectory()) throw refuse(path, `This must be a ${kind}.`);
    if (stats.size > limits.renderedBytes) throw refuse(path, `This is larger than ${limits.renderedBytes >> 20} MiB.`);
    return real;
  }

  function bytesOf(path: string): Buffer | undefined {
    const real = locate(path, 'file');
    return real === undefined ? undefined : readFileSync(real);
  }

  function entriesOf(path: string): Map<string, Entry> {
    const real = locate(path, 'folder');
    const entries = real === undefined ? new Map<string, Entry>() : readFolder(real, (each) => LITTER.test(each));
    total.files += entries.size;
    for (const entry of entries.values()) total.bytes += entry.kind === 'file' ? entry.bytes.length : 0;
    if (total.files > limits.files || total.bytes > limits.templateBytes) {
      throw refuse(
        path,
        `The template holds more than ${limits.files} files or ${limits.templateBytes / 2 ** 20} MiB.`,
      );
    }
    return entries;
  }

  function partialsOf(path: string): Map<string, Template> {
    const entries = entriesOf(path);
    const partials = new Map<string, Template>();
    for (const name of [...entries.keys()].filter((each) => each.endsWith('.hbs'))) {
      const entry = entries.get(followLinks(entries, name) ?? '');
      const text = entry?.kind === 'file' ? decodeText(entry.bytes)?.text : undefined;
      if (text === undefined) throw refuse(`${path}/${name}`, 'A partial must be a text file inside partials/.');
      partials.set(name.slice(0, -4), { text, where: (line) => ({ file: `${label}${path}/${name}`, line }) });
    }
    return partials;
  }

  function partOf(id: string, { keys, placeOf }: Manifest<BlockManifest>): Part {
    const base = id ? `blocks/${id}/` : '';
    const files = [...entriesOf(`${base}files`)].map(([path, entry]) => ({
      path,
      entry,
      file: `${label}${base}files/${path}`,
    }));
    return {
      id,
      catalog: folder,
      keys,
      placeOf,
      files,
      partials: partialsOf(`${base}partials`),
      parsed: new Map(),
    };
  }

  async function manifestOf<T>(name: string, reader: 'readCatalogManifest' | 'readBlockManifest') {
    const path = `${name}.yaml`;
    const bytes = bytesOf(path);
    const ahead = bytes && readAhead<T>(folder, bytes, label + path);
    if (ahead) return ahead;
    if (bytes) return (await import('./read-manifest.js'))[reader](bytes, label + path) as Manifest<T>;
    if (locate(`${name}.yml`, 'file')) throw refuse(`${name}.yml`, 'This file is not read.', `Name it ${path}.`);
    return { keys: {} as T, placeOf: () => ({ file: label + path }) };
  }

  try {
    if (!['formwork.yaml', 'formwork.yml', 'files', 'blocks'].some((name) => readdirSync(folder).includes(name))) {
      throw new TemplateError(`${folder} is not a catalog: it has neither formwork.yaml nor files/.`, {
        hint: 'Start one with: formwork template init',
      });
    }
    const manifest = await manifestOf<CatalogManifest>('formwork', 'readCatalogManifest');
    const blocksFolder = locate('blocks', 'folder');
    const blocks: Part[] = [];
    for (const child of blocksFolder ? readdirSync(blocksFolder, { withFileTypes: true }) : []) {
      const id = child.name;
      if (child.isFile() || id.startsWith('.') || LITTER.test(id)) continue;
      if (!/^[\p{L}\p{N}][\p{L}\p{M}\p{N}_-]*$/u.test(id)) {
        throw refuse(`blocks/${id}`, "A block's id holds only letters, digits, - and _.", 'Rename the folder.');
      }
      locate(`blocks/${id}`, 'folder');
      blocks.push(partOf(id, await manifestOf(`blocks/${id}/block`, 'readBlockManifest')));
    }
    const code = bytesOf('formwork.js');
    const file = `${label}formwork.js`;
    return { manifest, root: partOf('', manifest), blocks, script: code && { file, text: readUserText(code, file) } };
  } catch (cause) {
    if (cause instanceof FormworkError) throw cause;
    throw new TemplateError(`Cannot read the template: ${describeError(cause)}`, { cause });
  }
}
