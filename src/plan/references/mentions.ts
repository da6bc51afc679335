import { posix } from 'node:path';
import type { Aliases } from './aliases.js';
import type { Mention } from './mention.js';
import { otherImports } from './other-imports.js';

const SCRIPT = /\.([cm]?[jt]sx?|vue|svelte|astro|mdx)$/i;
const SPECIFIER = /\b(?:from|import|require|mock)[\s(]*["']([^."'\n][^"'\n?]*)/dg;
const PYTHON = /\.pyi?$/i;
const C_LIKE = /\.(c|cc|cpp|cxx|h|hh|hpp|hxx|ipp|cu|mm?)$/i;
/** Prose, locks and lists of patterns name files without needing them. */
const NEEDS_NOTHING =
  /\.(md|markdown|rst|adoc|lock|log|map|svg)$|(?<!CMakeLists)\.txt$|-lock\.\w+$|ignore$|(^|\/)(CHANGELOG|CODEOWNERS|\.gitattributes)$/;

/** Whether other files get at this one by its name, as they do with a module or a header. */
export const isModule = (path: string) => SCRIPT.test(path) || PYTHON.test(path) || C_LIKE.test(path);

/** As `isModule`, and also true for languages whose imports are not rewritten. */
export const isCode = (path: string) =>
  isModule(path) || /\.(go|rs|java|kt|scala|cs|rb|php|exs?|dart|swift|lua)$/.test(path);

export function mentionsIn(path: string, source: string, aliases?: Aliases): Mention[] {
  if (NEEDS_NOTHING.test(path)) return [];
  const folder = posix.dirname(path);
  const above = [folder];
  while (above.at(-1) !== '.') above.push(posix.dirname(above.at(-1) as string));
  const within = (...names: string[]) => above.flatMap((each) => names.map((name) => posix.join(each, name)));
  // Blanked and not cut, so that offsets hold.
  const comments = SCRIPT.test(path) || C_LIKE.test(path) ? /^[ \t]*(\/\/|\/\*|\* ).*/gm : /^[ \t]*#.*/gm;
  const text = source.replace(comments, (line) => ' '.repeat(line.length));

  const mentions: Mention[] = [];
  const each = (pattern: RegExp, read: (words: string) => Omit<Mention, 'start' | 'end'>) => {
    for (const match of text.matchAll(pattern)) {
      const [start, end] = match.indices?.[1] ?? [0, 0];
      mentions.push({ start, end, ...read(match[1] as string) });
    }
  };
  const plain = (words: string): Omit<Mention, 'start' | 'end'> =>
    /^\.\.?(\/|$)/.test(words)
      ? { path: words, style: 'relative', roots: [folder] }
      : { path: words, style: 'rooted', roots: [folder, '.'] };

  if (SCRIPT.test(path)) {
    each(/["'`](\.\.?\/[^"'`\n?#]*|[\w.-]+\/[\w./-]+\.\w+)(?=["'`?#])/dg, plain);
    each(/["'][@~#]\/([^"'\n?#]+)/dg, (words) => ({ path: words, style: 'rooted', roots: within('src', '.') }));
    for (const { 1: words = '', indices } of aliases ? text.matchAll(SPECIFIER) : []) {
      const [start, end] = indices?.[1] ?? [0, 0];
      for (const place of aliases?.(path, words) ?? [])
        mentions.push({ start, end, path: place, style: 'rooted', roots: ['.'] });
    }
  } else if (C_LIKE.test(path)) {
    const roots = within('.', 'include', 'src');
    each(/#[ \t]*include[ \t]*["<]([^">\n]+)/dg, (words) =>
      words.startsWith('.') ? plain(words) : { path: words, style: 'rooted', roots },
    );
  } else if (PYTHON.test(path)) {
    mentions.push(...pythonImports(text, folder, within('.', 'src')));
    each(/["']([\w.-]+\/[\w./-]+\.\w+)["']/dg, plain);
  } else {
    mentions.push(...otherImports(path, text, within));
    each(/(?:(?<=[})]\/|["']\/)|(?<![\w./@$\\-]))([\w.-]+(?:\/[\w.@-]+)*\/?|Dockerfile)(?![\w/@-])/dg, plain);
    each(/["' =](\w+(?:\.\w+)+):\w/dg, (words) => dotted(words, folder, within('.', 'src')));
    return mentions.filter(({ path: words }) => /\w[./]|[./]\w|file$/.test(words));
  }
  return mentions;
}

function pythonImports(text: string, folder: string, roots: string[]): Mention[] {
  const mentions: Mention[] = [];
  for (const match of text.matchAll(/^[ \t]*(?:from[ \t]+([\w.]+)[ \t]+)?import[ \t]*(\([^)]*|.*)/dgm)) {
    const [, module, list = ''] = match;
    const [from, [offset] = [0]] = [match.indices?.[1], match.indices?.[2]];
    if (module && from) mentions.push({ start: from[0], end: from[1], ...dotted(module, folder, roots) });
    for (const name of list.replace(/#.*/g, (note) => ' '.repeat(note.length)).matchAll(/(?:^|[,(])\s*([\w.]+)/dg)) {
      const [start, end] = name.indices?.[1] ?? [0, 0];
      const words = module ? `${module}${module.endsWith('.') ? '' : '.'}${name[1]}` : (name[1] as string);
      mentions.push({ start: offset + start, end: offset + end, ...dotted(words, folder, roots), member: !!module });
    }
  }
  return mentions;
}

function dotted(words: string, folder: string, roots: string[]): Omit<Mention, 'start' | 'end'> {
  const dots = words.search(/[^.]|$/);
  const path = words.slice(dots).replaceAll('.', '/');
  if (dots === 0) return { path, style: 'dotted', roots };
  return { path: `./${'../'.repeat(dots - 1)}${path}`, style: 'dotted-relative', roots: [folder] };
}
