import { isUtf8 } from 'node:buffer';
import { posix } from 'node:path';
import type { Input, Rendering } from '../../catalog/catalog.js';
import { patternMatcher } from '../../catalog/patterns.js';
import { TemplateError } from '../../errors.js';
import { truthy } from '../../jinja/compare.js';
import { repr, str } from '../../jinja/print.js';
import { limits } from '../../limits.js';
import { sizeMeter } from '../../tree/size-meter.js';
import type { Policy, Tree, TreeEntry } from '../../tree/tree.js';
import { cached } from '../foreign/cached.js';
import { textsSetting, wrongSetting } from '../foreign/manifest.js';
import { joinName } from '../foreign/output.js';
import type { Scope } from '../foreign/renderer.js';
import { sourceText } from '../foreign/source-text.js';
import { brokenLink, type SourceNode } from '../foreign/template-files.js';
import { withVariables } from './context.js';
import { exclusionsOf, matcherOf, subdirectoryOf } from './exclusions.js';
import type { CopierTemplate } from './template.js';

/** What is in the folder that `_subdirectory` gives for these answers. */
export function sourcesIn(template: CopierTemplate, subdirectory: string, excluded?: readonly string[]): SourceNode[] {
  const { files, manifest, listings, renderer } = template;
  const folder = joinName('', subdirectory.trim());
  const lines = exclusionsOf(
    template,
    excluded?.filter((line) => line.includes('!')),
  );
  return cached(listings, [folder, ...lines].join('\n'), () => {
    // What no answer can bring back is not even read: a template's working folder may hold a `.venv`.
    const fixed = lines.every((line) => !line.includes('!')) ? lines.filter(renderer.isPlain) : [];
    const isExcluded = patternMatcher(fixed);
    const suffix = suffixOf(template) || '/';
    const skip = (path: string) => !path.endsWith(suffix) && renderer.isPlain(path) && isExcluded(path);
    const nodes = files.list(folder, { keepLinks: truthy(manifest.data.get('_preserve_symlinks') ?? false), skip });
    if (!nodes) throw wrongSetting(manifest, '_subdirectory', `names "${folder}", which is no folder of the template`);
    return nodes;
  });
}

export function renderFiles(
  template: CopierTemplate,
  { exclude }: Input,
  scope: Scope,
  answersFile: string,
): Pick<Rendering, 'tree' | 'ensured' | 'firstOnly'> {
  const { manifest, renderer } = template;
  const tree: Tree = new Map();
  const measure = sizeMeter();
  const suffix = suffixOf(template);
  const keepLinks = truthy(manifest.data.get('_preserve_symlinks') ?? false);
  const isExcluded = matcherOf(template, scope, '_exclude', exclusionsOf(template, exclude), 'copy');
  const isLeftOutLater = matcherOf(template, scope, '_exclude', exclusionsOf(template, exclude), 'update');
  const kept = textsSetting(manifest, '_skip_if_exists') ?? [];
  const isKept = matcherOf(template, scope, '_skip_if_exists', kept, 'copy');
  const [ensured, firstOnly]: [string[], string[]] = [[], []];
  let visits = 0;

  function visit(nodes: readonly SourceNode[], target: string, outer: Scope): void {
    const stems = nodes.map(({ name, entry }) => {
      const isTemplate = entry.kind !== 'folder' && name.endsWith(suffix) && name !== suffix;
      return isTemplate ? name.slice(0, name.length - suffix.length) : undefined;
    });
    const twins = new Set(stems.includes(undefined) ? stems : []);
    nodes.forEach((node, index) => {
      const stem = stems[index];
      const isFolder = node.entry.kind === 'folder';
      for (const { name, inner } of namesOf(node, stem ?? node.name, outer)) {
        if (++visits > limits.files) throw new TemplateError(`The template gives more than ${limits.files} files.`);
        const isOutdone = stem === undefined && !isFolder && (twins.has(node.name) || twins.has(name));
        if (name === '' || isOutdone) continue;
        const path = !isFolder && name === answersFile ? name : joinName(target, name);
        if (isFolder) {
          if (path && !tree.has(path) && !isExcluded(`${path}/`)) tree.set(path, { kind: 'folder', blocks: [] });
          visit(node.children, path, inner);
        } else if (path && !isExcluded(path)) {
          tree.set(path, entryOf(node, stem !== undefined, inner, policyOf(path)));
        }
      }
    });
  }

  /** A name with a `yield` tag stands for one name per item. */
  function namesOf(node: SourceNode, source: string, outer: Scope): { name: string; inner: Scope }[] {
    const { text, yielded } = renderer.name(node, source, outer);
    if (!yielded) return [{ name: text, inner: outer }];
    return yielded.items.map((item) => {
      // The seed also keeps one item's rendering from being taken for another's.
      const chance = { ...outer.chance, seed: `${outer.chance.seed}/${yielded.name}=${repr(item)}` };
      const inner = { ...withVariables(outer, { [yielded.name]: item }), chance };
      return { name: renderer.name(node, source, inner).text, inner };
    });
  }

  function entryOf(node: SourceNode, isTemplate: boolean, inner: Scope, policy?: Policy): TreeEntry {
    const { entry } = node;
    if (entry.kind === 'file') {
      const renders = isTemplate && (suffix !== '' || isUtf8(entry.bytes));
      const bytes = renders ? renderer.file(node.path, inner, () => sourceText(entry.bytes, node.path)) : entry.bytes;
      const file: TreeEntry = { kind: 'file', bytes, mode: entry.mode, blocks: [], policy };
      measure(file, entry, node.path);
      return file;
    }
    if (entry.kind !== 'link' || !keepLinks) throw brokenLink(node);
    const target = isTemplate ? renderer.name(node, entry.target, inner).text : entry.target;
    return { kind: 'link', target, blocks: [], policy };
  }

  function policyOf(path: string): Policy | undefined {
    if (path === answersFile) return 'owned';
    const list = isLeftOutLater(path) ? firstOnly : isKept(path) ? ensured : undefined;
    list?.push(path);
    return list && 'once';
  }

  visit(sourcesIn(template, renderer.setting(subdirectoryOf(template), '_subdirectory', scope), exclude), '', scope);
  // `README.md` means the one at the top. It matches those in folders too, and nobody wants them back with each update.
  const isNamesake = (path: string, name = posix.basename(path)) =>
    name !== path && tree.has(name) && kept.includes(name);
  return { tree, ensured: ensured.filter((path) => !isNamesake(path)), firstOnly };
}

function suffixOf({ manifest }: CopierTemplate): string {
  return str(manifest.data.get('_templates_suffix') ?? '.jinja');
}
