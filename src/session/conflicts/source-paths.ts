import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Dialect } from '../../catalog/catalog.js';
import { parseRef } from '../../catalog/picks.js';

const TAG = /(\{\{.*?\}\}|\{%.*?%\}|\[\[.*?\]\]|\[%.*?%\])/;
const SUFFIX = /\.(?:jinja2?|j2|hbs|tmpl|tpl)(?=(?:\{%.*%\}|\[%.*%\])?$)/;

/**
 * Finds, among paths in a template's folder, those that a project's file is rendered from. It goes by names alone, so
 * it also knows files that the template no longer has.
 */
export function sourceFinder(dialect: Dialect, folder: string, paths: Iterable<string>) {
  const root = dialect === 'native' ? /^(?:blocks\/([^/]+)\/)?files\// : rootOf(dialect, folder);
  const sources = [...new Set(paths)].flatMap((path) => {
    const found = root.exec(path);
    if (!found) return [];
    const bare = path.slice(found[0].length).replace(SUFFIX, '');
    const name = dialect === 'native' ? bare.replace(/(?<=^|\/)dot_/g, '.') : bare;
    const literal = name.split(TAG).filter((_, index) => index % 2 === 0);
    return { path, block: found[1], pattern: new RegExp(`^${patternOf(name)}$`), literal: literal.join('').length };
  });
  return (path: string, blocks: readonly string[]): string[] => {
    const ids = blocks.map((ref) => parseRef(ref).id);
    const fitting = sources.filter(({ block, pattern }) => (!block || ids.includes(block)) && pattern.test(path));
    // `{{name}}.py` fits `main.py` too, but `main.py` fits it better.
    const best = Math.max(...fitting.map(({ literal }) => literal));
    // Where several blocks make a file, most bring their part in their manifest.
    const manifests = dialect === 'native' && ids.length > 1 ? ids.map((id) => `blocks/${id}/block.yaml`) : [];
    return [...fitting.flatMap((source) => (source.literal === best ? source.path : [])), ...manifests];
  };
}

function rootOf(dialect: Dialect, folder: string): RegExp {
  if (dialect === 'cookiecutter') return /^[^/]*\{\{[^/]*\//;
  const file = ['copier.yml', 'copier.yaml'].map((name) => join(folder, name)).find(existsSync);
  const [, , below = ''] =
    /^_subdirectory: *(["']?)(.*?)\1 *(?:#.*)?\r?$/m.exec(file ? readFileSync(file, 'utf8') : '') ?? [];
  const tidy = below.replace(/^\.(?:\/|$)|\/$/g, '');
  return new RegExp(tidy ? `^${patternOf(tidy).replaceAll('.*', '[^/]*')}/` : '^');
}

/** A value stands for any text, and a condition for none. */
function patternOf(name: string): string {
  const parts = name.replace(/[{[]%-? *if\b[^/]*\bel(?:se|if)\b[^/]*endif *-?%[}\]]/g, '{{}}').split(TAG);
  const pattern = parts.map((part, index) => {
    if (index % 2 === 0) return part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
    return part[1] === '%' || /^\{\{ *[#/]/.test(part) ? '' : '.*';
  });
  return pattern.join('').replace(/(?:\.\*)+/g, '.*');
}
