import { isUtf8 } from 'node:buffer';
import { TemplateError } from '../../errors.js';
import { limits } from '../../limits.js';
import type { Entry, Policy, Tree } from '../../tree/tree.js';
import { textsSetting, wrongSetting } from '../foreign/manifest.js';
import { joinName } from '../foreign/output.js';
import { cached, type Scope } from '../foreign/renderer.js';
import { sourceText } from '../foreign/source-text.js';
import { brokenLink, type SourceNode } from '../foreign/template-files.js';
import { repr, str, truthy } from '../jinja/values.js';
import { withVariables } from './context.js';
import type { CopierTemplate } from './load.js';
import { patternMatcher } from './patterns.js';

const USUALLY_EXCLUDED = ['copier.yaml', 'copier.yml', '~*', '*.py[co]', '__pycache__', '.DS_Store', '.svn'];

/** What is in the folder that `_subdirectory` gives for these answers. */
export function sourcesIn(template: CopierTemplate, subdirectory: string): SourceNode[] {
  const { files, manifest, listings, renderer } = template;
  const folder = joinName('', subdirectory.trim());
  return cached(listings, folder, () => {
    // What no answer can bring back is not even read: a template's working folder may hold a `.venv`.
    const lines = exclusionsOf(template);
    const fixed = lines.every((line) => !line.includes('!')) ? lines.filter(renderer.isPlain) : [];
    const isExcluded = patternMatcher(fixed);
    const skip = (path: string) =>
      renderer.isPlain(path) && !path.endsWith(suffixOf(template) || '/') && isExcluded(path);
    const nodes = files.list(folder, { keepLinks: truthy(manifest.data.get('_preserve_symlinks') ?? false), skip });
    if (!nodes) throw wrongSetting(manifest, '_subdirectory', `names "${folder}", which is no folder of the template`);
    return nodes;
  });
}

export function renderFiles(template: CopierTemplate, scope: Scope, answersFile: string): Tree {
  const { manifest, renderer, matchers } = template;
  const tree: Tree = new Map();
  const suffix = suffixOf(template);
  const keepLinks = truthy(manifest.data.get('_preserve_symlinks') ?? false);
  const matcher = (key: string, lines: string[], operation: string) => {
    const within = withVariables(scope, { _copier_operation: operation });
    const rendered = lines.map((line) => renderer.setting(line, key, within));
    return cached(matchers, rendered.join('\n'), () => patternMatcher(rendered));
  };
  const isExcluded = matcher('_exclude', exclusionsOf(template), 'copy');
  const isLeftOutLater = matcher('_exclude', exclusionsOf(template), 'update');
  const isKept = matcher('_skip_if_exists', textsSetting(manifest, '_skip_if_exists') ?? [], 'copy');
  let visits = 0;

  function visit(nodes: readonly SourceNode[], target: string, outer: Scope): void {
    const siblings = new Set(nodes.map(({ name }) => name));
    for (const node of nodes) {
      const isFolder = node.entry.kind === 'folder';
      const isTemplate = !isFolder && node.name.endsWith(suffix) && node.name !== suffix;
      const source = isTemplate ? node.name.slice(0, node.name.length - suffix.length) : node.name;
      for (const [name, inner] of namesOf(node, source, outer)) {
        if (++visits > limits.files) throw new TemplateError(`The template gives more than ${limits.files} files.`);
        const isOutdone = siblings.has(node.name + suffix) || (!isTemplate && siblings.has(name + suffix));
        if (name === '' || (suffix && !isFolder && isOutdone)) continue;
        const path = !isFolder && name === answersFile ? name : joinName(target, name);
        if (isFolder) {
          if (path && !tree.has(path) && !isExcluded(`${path}/`)) tree.set(path, { kind: 'folder', blocks: [] });
          visit(node.children, path, inner);
        } else if (path && !isExcluded(path)) {
          tree.set(path, { ...entryOf(node, isTemplate, inner), blocks: [], ...policyOf(path) });
        }
      }
    }
  }

  /** A name with a `yield` tag stands for one name per item. */
  function namesOf(node: SourceNode, source: string, outer: Scope): [string, Scope][] {
    const { text, yielded } = renderer.name(node, source, outer);
    if (!yielded) return [[text, outer]];
    return yielded.items.map((item) => {
      // The seed also keeps one item's rendering from being taken for another's.
      const chance = { ...outer.chance, seed: `${outer.chance.seed}/${yielded.name}=${repr(item)}` };
      const inner = { ...withVariables(outer, { [yielded.name]: item }), chance };
      return [renderer.name(node, source, inner).text, inner];
    });
  }

  function entryOf(node: SourceNode, isTemplate: boolean, inner: Scope): Entry {
    const { entry } = node;
    if (entry.kind === 'link' && !keepLinks) throw brokenLink(node);
    if (!isTemplate || entry.kind === 'folder') return entry;
    if (entry.kind === 'link') return { kind: 'link', target: renderer.name(node, entry.target, inner).text };
    if (!suffix && !isUtf8(entry.bytes)) return entry;
    return { ...entry, bytes: renderer.file(node.path, inner, () => sourceText(entry.bytes, node.path)) };
  }

  function policyOf(path: string): { policy?: Policy } {
    if (path === answersFile) return { policy: 'owned' };
    return isKept(path) || isLeftOutLater(path) ? { policy: 'once' } : {};
  }

  visit(sourcesIn(template, renderer.setting(subdirectoryOf(template), '_subdirectory', scope)), '', scope);
  return tree;
}

export function subdirectoryOf({ manifest }: CopierTemplate): string {
  return str(manifest.data.get('_subdirectory') ?? '');
}

function suffixOf({ manifest }: CopierTemplate): string {
  return str(manifest.data.get('_templates_suffix') ?? '.jinja');
}

function exclusionsOf(template: CopierTemplate): string[] {
  return (
    textsSetting(template.manifest, '_exclude') ?? (joinName('', subdirectoryOf(template)) ? [] : USUALLY_EXCLUDED)
  );
}
