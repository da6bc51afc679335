import { posix } from 'node:path';
import { formatOf } from '../../merge/formats/format-of.js';
import { withPlainEnds } from '../../merge/line-ends.js';
import { dataOf } from '../../merge/syntax/nodes.js';
import { read } from '../../merge/syntax/read.js';
import { type Data, type DataMap, isDataMap } from '../../tree/data.js';
import { isWithin } from '../../tree/paths.js';
import { textOf } from '../../tree/text.js';
import type { Entry } from '../../tree/tree.js';

/** The paths, from the project's root, that a script's import may stand for. */
export type Aliases = (importer: string, specifier: string) => string[];

const SETTINGS = /(^|\/)([jt]sconfig[^/]*|package)\.json$/;

/** The `paths` and `baseUrl` of each `tsconfig`, and the `imports` of each `package.json`, for the files below them. */
export function aliasesIn(paths: Iterable<string>, at: (path: string) => Entry | undefined): Aliases {
  const mapOf = (data?: Data): DataMap => (isDataMap(data) ? data : {});
  const textsIn = (data: Data): string[] =>
    typeof data === 'string' ? [data] : Object.values(Array.isArray(data) ? data : mapOf(data)).flatMap(textsIn);
  const rules = [...paths].flatMap((path) => {
    const text = SETTINGS.test(path) && withPlainEnds(textOf(at(path))?.text ?? '');
    const format = text && formatOf(path, text);
    const root = format && read(format, text).root;
    const { compilerOptions, imports } = mapOf(root ? dataOf(root) : undefined);
    const { baseUrl, paths: given } = mapOf(compilerOptions);
    const folder = posix.dirname(path);
    const start = typeof baseUrl === 'string' ? posix.join(folder, baseUrl) : folder;
    const patterns = { ...(typeof baseUrl === 'string' && { '*': '*' }), ...mapOf(given), ...mapOf(imports) };
    return Object.entries(patterns).map(([pattern, targets]) => ({
      folder,
      start,
      pattern,
      targets: textsIn(targets),
    }));
  });
  return (importer, specifier) =>
    rules.flatMap(({ folder, start, pattern, targets }) => {
      const [head = '', tail] = pattern.split('*');
      const fits = tail === undefined ? specifier === head : specifier.startsWith(head) && specifier.endsWith(tail);
      if (!fits || !(folder === '.' || isWithin(importer, folder))) return [];
      const star = specifier.slice(head.length, specifier.length - (tail ?? '').length);
      return targets.map((target) => posix.join(start, target.split('*').join(star)));
    });
}
