import { posix } from 'node:path';
import type { Mention } from './mention.js';

/** The imports of further languages, as the files that they stand for by convention. */
export function otherImports(path: string, text: string, within: (...names: string[]) => string[]): Mention[] {
  const found = (pattern: RegExp, roots: string[], filesOf: (words: string) => string[]): Mention[] =>
    [...text.matchAll(pattern)].flatMap(({ 1: words = '', index: start }) =>
      filesOf(words).map((file) => ({ start, end: start, path: file, style: 'rooted', roots, member: true })),
    );
  const { dir, name, ext } = posix.parse(path);
  if (ext === '.rb') {
    return found(/\brequire(?:_relative)?[ (]+["']([\w./-]+)/g, within('.', 'lib'), (words) => [`${words}.rb`]);
  }
  if (ext === '.rs') {
    const filesOf = (words: string) =>
      words
        .split('::')
        .flatMap((_, at, parts) => ['.rs', '/mod.rs'].map((end) => parts.slice(0, at + 1).join('/') + end));
    return [
      ...found(/\bmod (\w+);/g, [posix.join(dir, /^(main|lib|mod)$/.test(name) ? '.' : name)], filesOf),
      ...found(/\bcrate::(\w+(?:::\w+)*)/g, within('src'), filesOf),
    ];
  }
  if (ext === '.java' || ext === '.kt') {
    const filesOf = (words: string) => ['.java', '.kt'].map((end) => words.replaceAll('.', '/') + end);
    return found(/^import (\w+(?:\.\w+)+)/gm, within('.', 'main/java', 'main/kotlin'), filesOf);
  }
  // A package's path starts with its module's, whose length is not known here.
  return [...(ext === '.go' ? text.matchAll(/^(?:import |\t)(?:\w+ )?"([\w./-]+)"$/gm) : [])].flatMap((match) => {
    const [parts, end] = [(match[1] ?? '').split('/'), match.index + match[0].length - 1];
    return parts.slice(1).flatMap((_, at): Mention[] => {
      const folder = parts.slice(at + 1).join('/');
      const mention = { start: end - folder.length, end, style: 'rooted', roots: within('.') } as const;
      // One name alone may as well end the path of someone else's package.
      const named = folder.includes('/') ? [{ ...mention, path: folder }] : [];
      return [...named, { ...mention, path: `${folder}/${parts.at(-1)}.go`, member: true }];
    });
  });
}
