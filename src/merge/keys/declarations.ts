import type { Format } from '../formats/format.js';
import { type Entry, meaningOf, type Node, withEntries, withValue } from '../syntax/nodes.js';
import { namer } from './identity.js';
import type { Versions } from './pass.js';
import { below, type Site } from './site.js';

/**
 * The sections of a manifest that share one set of names, by their keys. A name belongs in one of a format's rows;
 * where it has a single row, it belongs there once.
 */
const SECTIONS: Partial<Record<Format['name'], RegExp[]>> = {
  JSON: [/^(dependencies|require)$/, /^(devDependencies|require-dev)$/, /^optionalDependencies$/],
  YAML: [/^dependencies$/, /^dev_dependencies$/],
  TOML: [
    /^((project|tool\/poetry)\/)?dependencies$|^packages$/,
    /^(tool\/\w+\/)?dev-(dependencies(\/[^/]+)?|packages)$|^(dependency-groups|project\/optional-dependencies)\/[^/]+$|^tool\/poetry\/group\/[^/]+\/dependencies$/,
  ],
  INI: [/^options\/install_requires$/, /^options\.extras_require\/[^/]+$/],
  XML: [/^Project\/#content\/(Item|Property)Group\/#content$/],
  'go.mod': [/^(require\/?|replace\/?)?$/],
};
const DEEPEST = 5;

type Visitor = (entry: Entry, name: string, row: number) => Entry | undefined;

/** The tree with each declared entry replaced by what `visitor` gives. */
function withDeclarations(node: Node, site: Site, visitor: Visitor): Node {
  const rows = SECTIONS[site.format.name];
  if (!rows || node.kind === 'scalar' || site.keys.length > DEEPEST) return node;
  const rowOf = (keys: string[]) => rows.findIndex((pattern) => pattern.test(keys.join('/')));
  const ownRow = rowOf(site.keys);
  return withEntries(node, (entry) => {
    const isBlock = site.format.name === 'go.mod' && entry.value.kind !== 'scalar';
    // Any part of a dotted key or a header may be the name, as in `serde.version` and `[dependencies.serde]`.
    for (let at = 0; !isBlock && at < Math.max(1, entry.path.length); at++) {
      const keys = [...site.keys, ...entry.path.slice(0, at)];
      const row = at === 0 ? ownRow : rowOf(keys);
      if (row === -1) continue;
      const name = namer(node.kind === 'map', { ...site, keys })({ ...entry, path: entry.path.slice(at, at + 1) });
      if (name !== undefined) return visitor(entry, name, row);
    }
    // A group with a condition has names of its own.
    if (entry.identity?.name !== undefined || (node.kind === 'list' && !entry.identity)) return entry;
    return withValue(entry, withDeclarations(entry.value, below(site, entry), visitor));
  });
}

/** In how many places each name is declared. */
function placesIn(root: Node, format: Format): Map<string, Set<unknown>> {
  const places = new Map<string, Set<unknown>>();
  withDeclarations(root, { format, keys: [] }, (entry, name, row) => {
    places.set(name, (places.get(name) ?? new Set()).add(SECTIONS[format.name]?.length === 1 ? entry : row));
    return entry;
  });
  return places;
}

/** The names that a merged tree declares in more places than either side does. */
export function declaredTwice(roots: Versions<Node>, result: Node, format: Format): string[] {
  const several = [...placesIn(result, format)].filter(([, places]) => places.size > 1);
  if (several.length === 0) return [];
  const sides = [roots.mine, roots.template].map((root) => placesIn(root, format));
  return several.flatMap(([name, { size }]) =>
    sides.every((side) => size > (side.get(name)?.size ?? 0)) ? [name] : [],
  );
}

/** Whether a package is needed at run time, and for development with a later patch. One version serves both. */
export function isOnlyNarrowed(root: Node, name: string, format: Format): boolean {
  const ranges: (RegExpExecArray | null)[] = [];
  withDeclarations(root, { format, keys: [] }, (entry, each, row) => {
    if (each === name) ranges[row] = /^"(\^\d+\.\d+)\.(\d+)"$/.exec(meaningOf(entry.value));
    return entry;
  });
  const [runtime, development] = ranges;
  return ranges.length === 2 && runtime?.[1] === development?.[1] && Number(development?.[2]) > Number(runtime?.[2]);
}

export function withoutDeclarations(root: Node, names: string[], format: Format): Node {
  return withDeclarations(root, { format, keys: [] }, (entry, name) => (names.includes(name) ? undefined : entry));
}
