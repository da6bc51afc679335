import { posix } from 'node:path';
import { isWithin } from '../../tree/paths.js';
import type { Aliases } from './aliases.js';
import type { Mention } from './mention.js';
import { mentionsIn } from './mentions.js';

/** A mention with the file or folder that it names. */
export interface Reference extends Mention {
  target: string;
  root: string;
}

const SCRIPT_ENDINGS = ['.ts', '.tsx', '.js', '.jsx', '.mjs', '.mts', '.cjs', '.cts', '.json', '.vue', '.svelte'];

/** The imports, includes and paths in a text that lead to something which `exists`. */
export function referencesIn(
  path: string,
  text: string,
  exists: (path: string) => boolean,
  aliases?: Aliases,
): Reference[] {
  return mentionsIn(path, text, aliases).flatMap((mention) => {
    for (const root of mention.roots) {
      const named = posix.join(root, mention.path).replace(/\/$/, '');
      const target = named.startsWith('..') ? undefined : spellings(named, mention).find(exists);
      if (target !== undefined && target !== path) return { ...mention, root, target };
    }
    return [];
  });
}

function spellings(named: string, { style }: Mention): string[] {
  if (style.startsWith('dotted')) return [`${named}.py`, `${named}.pyi`, `${named}/__init__.py`, named];
  const compiled = /\.([cm]?)js(x?)$/;
  return [
    ...(posix.extname(named) ? [named] : []),
    ...(compiled.test(named) ? [named.replace(compiled, '.$1ts$2'), named.replace(compiled, '.tsx')] : []),
    ...['', '/index'].flatMap((inner) => SCRIPT_ENDINGS.map((ending) => named + inner + ending)),
    named,
  ];
}

/** The text of the file at `path`, so that its references hold once everything has gone where `placeOf` says. */
export function redirected(
  path: string,
  text: string,
  exists: (path: string) => boolean,
  placeOf: (path: string) => string,
): string {
  const references = referencesIn(path, text, exists).filter(({ member }) => !member);
  let result = text;
  let done = text.length;
  for (const reference of references.sort((a, b) => b.start - a.start)) {
    const words = reference.end <= done ? wordsFor(reference, path, placeOf) : undefined;
    if (words === undefined) continue;
    result = result.slice(0, reference.start) + words + result.slice(reference.end);
    done = reference.start;
  }
  return result;
}

function wordsFor(reference: Reference, from: string, placeOf: (path: string) => string): string | undefined {
  const { path, style, root, target } = reference;
  const named = posix.join(root, path).replace(/\/$/, '');
  const place = asNamed(placeOf(target), target, named);
  const isLocal = style.endsWith('relative') || (root === posix.dirname(from) && root !== '.');
  const holds = (folder: string) => folder === '.' || isWithin(place, folder);
  // A Python package that moved into `src` is imported from there.
  const src = posix.join(root, 'src');
  const isInSrc =
    style === 'dotted' &&
    !isWithin(named, src) &&
    posix.dirname(placeOf(posix.join(root, path.split('/')[0] ?? ''))) === src;
  const start = isLocal ? posix.dirname(placeOf(from)) : [isInSrc ? src : placeOf(root), root, '.'].find(holds);
  if (start === undefined || (start === root && place === named)) return undefined;
  const way = posix.relative(`/${start}`, `/${place}`);
  if (style === 'dotted') return way.startsWith('..') ? undefined : way.replaceAll('/', '.');
  if (style === 'dotted-relative') return `.${way.replace(/\.\.(\/|$)/g, '.').replaceAll('/', '.')}`;
  const slash = path.endsWith('/') && way ? '/' : '';
  return (style === 'relative' && !way.startsWith('..') ? `./${way}` : way) + slash;
}

/** `place`, shortened in the way that `named` shortens `target`: without its ending or `/index`, or with another ending. */
function asNamed(place: string, target: string, named: string): string {
  if (named === target) return place;
  const stem = (path: string) => path.slice(0, path.length - posix.extname(path).length);
  if (named === stem(target)) return stem(place);
  if (named !== posix.dirname(target)) return stem(place) + posix.extname(named);
  return posix.basename(place) === posix.basename(target) ? posix.dirname(place) : stem(place);
}
