import { posix } from 'node:path';
import { repr, str } from '../../jinja/print.js';
import { define } from '../../jinja/signature.js';
import { HostObject, Tuple, text, type Value } from '../../jinja/values.js';

const TYPE = 'PurePosixPath';

/** Joins as `pathlib` does: an absolute part starts anew, `.` goes and `..` stays. */
export function joinParts(parts: readonly string[]): string {
  const joined = parts.reduce((path, part) => (part.startsWith('/') || !path ? part : `${path}/${part}`), '');
  const segments = joined.split('/').filter((segment) => segment !== '' && segment !== '.');
  return (joined.startsWith('/') ? '/' : '') + segments.join('/') || '.';
}

/** The part of `pathlib.PurePath` that templates use on the paths in `_copier_conf`. */
export function purePath(written: string): HostObject {
  const path = /^[\w+.-]+:\/\//.test(written) ? written : joinParts([written]);
  const { base, ext, name } = posix.parse(path === '.' ? '' : path);
  const attributes: Record<string, () => Value> = {
    name: () => base,
    stem: () => name,
    suffix: () => ext,
    parent: () => purePath(posix.dirname(path)),
    parts: () => new Tuple(path === '.' ? [] : (path.match(/^\/|[^/]+/g) ?? [])),
    as_posix: () => define('', () => path),
    is_absolute: () => define('', () => posix.isAbsolute(path)),
    joinpath: () => define('*parts', (parts) => purePath(joinParts([path, ...[parts].flat().map(str)]))),
  };
  return new HostObject({
    type: TYPE,
    attributes: (key) => (Object.hasOwn(attributes, key) ? attributes[key]?.() : undefined),
    str: () => path,
    repr: () => `${TYPE}(${repr(path)})`,
    operate(operator, other, reversed) {
      const isPath = other instanceof HostObject && other.table.type === TYPE;
      if (operator === '==') return isPath && str(other) === path;
      if (operator !== '/' || !(isPath || text(other) !== undefined)) return undefined;
      return purePath(joinParts(reversed ? [str(other), path] : [path, str(other)]));
    },
  });
}
