import { isUtf8 } from 'node:buffer';
import { str } from '../../jinja/print.js';
import { sequence, text as textOf } from '../../jinja/values.js';
import { asBuffer } from '../../tree/as-buffer.js';
import { sizeMeter } from '../../tree/size-meter.js';
import { decodeText } from '../../tree/text.js';
import type { Tree, TreeEntry } from '../../tree/tree.js';
import { cached } from '../foreign/cached.js';
import { fnmatcher } from '../foreign/fnmatch.js';
import { joinName } from '../foreign/output.js';
import type { Renderer, Scope } from '../foreign/renderer.js';
import type { FileSource } from '../foreign/source-text.js';
import { sourceText } from '../foreign/source-text.js';
import { brokenLink, type SourceNode } from '../foreign/template-files.js';

type Treatment = 'render' | 'copy' | 'copy-legacy';

const matchers = new Map<string, (path: string) => boolean>();
const treatments = new WeakMap<Uint8Array, Treatment>();
// Python decides a file's line ends from the first block that it reads.
const BLOCK = 8192;

/** Renders the project's folder. Files come before folders, as a file may change the variables for those after it. */
export function renderFiles(nodes: readonly SourceNode[], renderer: Renderer, scope: Scope, warnings: string[]): Tree {
  const tree: Tree = new Map();
  const measure = sizeMeter();
  const patterns = scope.watched.get('_copy_without_render') ?? [];
  const texts = (sequence(patterns) ?? [patterns]).map(str);
  const isCopied = cached(matchers, JSON.stringify(texts), () => fnmatcher(texts));

  function visit(children: readonly SourceNode[], source: string, target: string, verbatim: boolean): void {
    const isFolder = (node: SourceNode) => node.entry.kind === 'folder';
    for (const node of [...children.filter((node) => !isFolder(node)), ...children.filter(isFolder)]) {
      const name = verbatim ? node.name : renderer.name(node, node.name, scope).text;
      if (name === '') continue;
      const { entry } = node;
      const path = joinName(target, name);
      const copied = verbatim || isCopied(source + node.name);
      if (entry.kind === 'link') throw brokenLink(node);
      if (entry.kind === 'folder') {
        if (!tree.has(path)) tree.set(path, { kind: 'folder', blocks: [] });
        // Cookiecutter does not walk into a linked folder, unless it copies it whole.
        if (copied || !node.linked) visit(node.children, `${source}${node.name}/`, path, copied);
      } else if (!name.endsWith('/')) {
        const treatment = copied ? 'copy' : treatmentOf(node.name, entry.bytes);
        if (treatment === 'copy-legacy') warnings.push(`${node.path} is not UTF-8, so it is copied without rendering.`);
        const read = () => withLineEnds(sourceText(entry.bytes, node.path));
        const bytes = treatment === 'render' ? renderer.file(node.path, scope, read) : entry.bytes;
        const file: TreeEntry = { kind: 'file', bytes, mode: entry.mode, blocks: [] };
        measure(file, entry, node.path);
        tree.set(path, file);
      }
    }
  }

  visit(nodes, '', '', false);
  return tree;
}

function withLineEnds({ text, encode }: FileSource): FileSource {
  const own = lineEndOf(text);
  return {
    text,
    encode(rendered, watched) {
      const end = textOf(watched.get('_new_lines')) || own;
      return encode(end === '\n' ? rendered : rendered.replaceAll('\n', end), watched);
    },
  };
}

/** Of the kinds of line end that a file starts with, Cookiecutter takes `\r` before `\n` before `\r\n`. */
function lineEndOf(text: string): string {
  if (!text.includes('\r')) return '\n';
  const start = text.slice(0, Math.max(BLOCK, text.search(/[\r\n]/) + 2));
  if (/\r[^\n]/.test(start) || (start === text && text.endsWith('\r'))) return '\r';
  return /(?<!\r)\n/.test(start) ? '\n' : '\r\n';
}

function treatmentOf(name: string, bytes: Uint8Array): Treatment {
  if (name.endsWith('.pyc')) return 'copy';
  let treatment = treatments.get(bytes);
  if (treatment) return treatment;
  if (isUtf8(bytes) && !asBuffer(bytes).subarray(0, 1024).includes(0)) treatment = 'render';
  else {
    const decoded = decodeText(bytes);
    if (!decoded?.text.includes('cookiecutter')) treatment = 'copy';
    else treatment = decoded.form.encoding === 'latin1' ? 'copy-legacy' : 'render';
  }
  treatments.set(bytes, treatment);
  return treatment;
}
