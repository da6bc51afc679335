import { realpathSync } from 'node:fs';
import { basename } from 'node:path';
import type { Block, Group, Preset } from '../../catalog/catalog.js';
import { describeError, FormworkError, TemplateError } from '../../errors.js';
import { limits } from '../../limits.js';
import { packageVersion } from '../../package.js';
import { comparePaths } from '../../tree/paths.js';
import { checkPart } from './check-part.js';
import { checkReferences } from './check-references.js';
import { allParts, type Model, type Part } from './model.js';
import { type CatalogFolder, readCatalog } from './read-catalog.js';

export type IncludeResolver = (
  request: { from: string; ref?: string; directory?: string },
  fromFolder: string,
) => Promise<string>;

export async function loadModel(folder: string, include: IncludeResolver): Promise<Model> {
  const catalogs = await readWithIncludes(folder, include);
  const { manifest, root } = catalogs.at(-1) as CatalogFolder;
  const parts = joinBlocks(catalogs);
  const model: Model = {
    name: manifest.keys.name ?? basename(root.catalog),
    version: manifest.keys.version ?? undefined,
    description: manifest.keys.description ?? undefined,
    groups: joinGroups(catalogs),
    presets: Object.fromEntries(catalogs.flatMap(presetsOf)),
    roots: catalogs.map((catalog) => catalog.root),
    parts,
    blocks: [...parts.values()].map(blockOf),
    scripts: catalogs.flatMap((catalog) => catalog.script ?? []),
  };
  const shared = model.roots.flatMap((each) => [...each.partials]);
  for (const catalog of catalogs) {
    const inherited = [...shared, ...catalog.root.partials];
    for (const part of [catalog.root, ...catalog.blocks]) part.partials = new Map([...inherited, ...part.partials]);
  }
  for (const part of allParts(model)) checkPart(part);
  checkReferences(model, catalogs);
  return model;
}

/** Each catalog once, after those that it includes. */
async function readWithIncludes(top: string, include: IncludeResolver): Promise<CatalogFolder[]> {
  const done = new Map<string, CatalogFolder>();
  async function visit(given: string, folder: string, source: string, above: Map<string, string>): Promise<void> {
    const catalog = await readCatalog(folder, source && `${source}/`);
    await checkRequirements(catalog);
    const { keys, placeOf } = catalog.manifest;
    const chain = new Map(above).set(folder, keys.name ?? (source || 'this one'));
    for (const [index, { from, ref, directory }] of (keys.include ?? []).entries()) {
      const found = await include({ from, ref: ref ?? undefined, directory: directory ?? undefined }, given).catch(
        (error) => {
          if (error instanceof FormworkError && !error.where)
            Object.assign(error, { where: placeOf(['include', index]) });
          throw error;
        },
      );
      const real = realFolder(found);
      if (chain.has(real) || chain.size > limits.recursion) {
        const names = [...chain.values(), chain.get(real) ?? '…'].join(' → ');
        throw new TemplateError(`These catalogs include each other: ${names}.`, { where: placeOf(['include', index]) });
      }
      const inner = [from.replace(/\/\/[^/]*@/, '//').replace(/\/$/, ''), directory].filter(Boolean).join('/');
      if (!done.has(real)) await visit(found, real, inner, chain);
    }
    done.set(folder, catalog);
  }
  await visit(top, realFolder(top), '', new Map());
  return [...done.values()];
}

function realFolder(folder: string): string {
  try {
    return realpathSync(folder);
  } catch (cause) {
    throw new TemplateError(`Cannot read the template: ${describeError(cause)}`, { cause });
  }
}

async function checkRequirements({ manifest: { keys, placeOf } }: CatalogFolder): Promise<void> {
  const { formwork, platforms } = keys.requires ?? {};
  if (platforms && !platforms.includes(process.platform)) {
    throw new TemplateError(`This catalog is for ${platforms.join(', ')}, and this system is ${process.platform}.`, {
      where: placeOf(['requires', 'platforms']),
    });
  }
  if (!formwork) return;
  const { default: Range } = await import('semver/classes/range.js');
  const where = placeOf(['requires', 'formwork']);
  let fits: boolean;
  try {
    fits = new Range(formwork, { includePrerelease: true }).test(packageVersion());
  } catch {
    throw new TemplateError(`"${formwork}" is not a range of versions.`, { where, hint: 'Write one such as ">=0.1".' });
  }
  if (fits) return;
  throw new TemplateError(`This catalog needs formwork ${formwork}, and this is ${packageVersion()}.`, {
    where,
    hint: 'Upgrade formwork, or take another version of the catalog with --ref.',
  });
}

function joinBlocks(catalogs: CatalogFolder[]): Map<string, Part> {
  const parts = new Map<string, Part>();
  const byOrder = (a: Part, b: Part) => (a.keys.order ?? 0) - (b.keys.order ?? 0) || comparePaths(a.id, b.id);
  for (const part of catalogs.flatMap((catalog) => catalog.blocks).sort(byOrder)) {
    const other = parts.get(part.id);
    if (other) {
      throw new TemplateError(`The block "${part.id}" is also declared in ${other.placeOf([]).file}.`, {
        where: part.placeOf([]),
        hint: 'Rename one of the two.',
      });
    }
    parts.set(part.id, part);
  }
  return parts;
}

/** A catalog that declares an included group again gives it its own title and place. */
function joinGroups(catalogs: CatalogFolder[]): Group[] {
  const groups = new Map<string, Group>();
  for (const { keys, placeOf } of catalogs.map((catalog) => catalog.manifest)) {
    for (const [index, { id, title, choose }] of (keys.groups ?? []).entries()) {
      if (keys.groups?.findIndex((group) => group.id === id) !== index) {
        throw new TemplateError(`The group "${id}" is declared twice.`, { where: placeOf(['groups', index]) });
      }
      const included = groups.get(id);
      groups.delete(id);
      groups.set(id, { id, title: title ?? included?.title ?? id, choose: choose ?? included?.choose ?? 'any' });
    }
  }
  return [...groups.values()];
}

function presetsOf({ manifest }: CatalogFolder): [string, Preset][] {
  return Object.entries(manifest.keys.presets ?? {}).map(([name, { description, blocks, without, answers }]) => [
    name,
    { description: description ?? undefined, blocks: blocks ?? [], without: without ?? [], answers: answers ?? {} },
  ]);
}

function blockOf({ id, keys }: Part): Block {
  return {
    id,
    title: keys.title ?? id,
    description: keys.description ?? undefined,
    group: keys.group ?? undefined,
    default: keys.default ?? false,
    multiple: keys.multiple ?? false,
    reserved: keys.reserved ?? [],
    needs: keys.needs ?? [],
    excludes: keys.excludes ?? [],
    when: keys.when ?? undefined,
    licenses: keys.licenses ?? [],
  };
}
