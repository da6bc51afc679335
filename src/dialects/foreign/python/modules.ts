import { posix } from 'node:path';
import { readUserText } from '../../../tree/user-text.js';
import type { TemplateFiles } from '../template-files.js';

const IMPORT =
  /\bfrom[ \t]+([\w.]+)[ \t]+import\b[ \t]*(\([^)]*\)|(?:.*\\\r?\n)*.*)|\bimport[ \t]+(.+)|import_module\(\s*["']([\w.]+)/g;

/** The module or file in an extension's name: `tools.Mine` or `ext/tools.py:Mine`. */
export function moduleIn(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf(name.includes(':') ? ':' : '.'))) || name;
}

/**
 * By path, the template's Python files that these extensions are in, and those that they import. The user agrees to
 * these texts, and the bridge imports no other file of the template.
 */
export function modulesFor(names: readonly string[], files: TemplateFiles): Map<string, string> {
  const texts = new Map<string, string>();

  function addFile(path: string): void {
    const entry = texts.has(path) ? undefined : files.file(path);
    if (!entry) return;
    const text = readUserText(entry.bytes, path);
    texts.set(path, text);
    for (const [, from, members, plain, dynamic] of text.matchAll(IMPORT)) {
      const dots = /^\.*/.exec(from ?? '')?.[0].length ?? 0;
      const start = [...(dots ? path.split('/').slice(0, -dots) : []), ...(from?.slice(dots).split('.') ?? [])];
      for (const name of (members ?? plain ?? dynamic)?.match(/[\w.]+|\*/g) ?? []) {
        addModule([...start, ...name.split('.')].filter(Boolean));
      }
    }
  }

  /** Each package on the way is imported too. */
  function addModule(parts: string[]): void {
    parts.forEach((_, index) => {
      const stem = parts.slice(0, index + 1).join('/');
      addFile(`${stem}/__init__.py`);
      addFile(`${stem}.py`);
    });
  }

  for (const name of names) {
    const module = moduleIn(name);
    if (name.includes(':') && module.endsWith('.py')) addFile(posix.normalize(module));
    else addModule(module.split('.'));
  }
  return texts;
}
