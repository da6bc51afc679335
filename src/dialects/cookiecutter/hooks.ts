import { chmodSync, cpSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, posix } from 'node:path';
import type { Catalog, Setup } from '../../catalog/catalog.js';
import type { Task } from '../../catalog/task.js';
import { asBuffer } from '../../tree/as-buffer.js';
import { readUserText } from '../../tree/user-text.js';
import { PYTHON } from '../foreign/output.js';
import type { Renderer, Scope } from '../foreign/renderer.js';
import type { TemplateFiles } from '../foreign/template-files.js';

type HookName = 'pre_prompt' | 'pre_gen_project' | 'post_gen_project';

const ASKS_IN_PYTHON =
  /\b(input|prompt|confirm|ask|read_user_\w+)\s*\(|\b(sys\.stdin|stdin\.\w|getpass|fileinput|questionary|inquirer)/i;
const ASKS_IN_SHELL = /^[^#\n]*\b(read|select|input|stdin)\b/m;

export interface Hook {
  path: string;
  text: string;
}

export function findHooks(files: TemplateFiles, hook: HookName): Hook[] {
  const names = (files.names('hooks') ?? []).filter(
    (name) => posix.parse(name).name === hook && !/~$|\.pyc$/.test(name),
  );
  return names.flatMap((name) => {
    const path = `hooks/${name}`;
    const entry = files.file(path);
    const text = entry ? readUserText(entry.bytes, path) : '';
    return text.trim() ? { path, text } : [];
  });
}

export function hookTasks(hooks: readonly Hook[], stage: Task['stage'], renderer: Renderer, scope: Scope): Task[] {
  return hooks.map(({ path, text }) => {
    const bytes = renderer.file(path, scope, () => ({ text, encode: (rendered) => Buffer.from(rendered) }));
    const script = { name: posix.basename(path), text: asBuffer(bytes).toString() };
    return { ...taskFor({ path, text: script.text }, stage), script, reshapes: stage === 'after' };
  });
}

/** `pre_prompt` hooks may rewrite the template, so they run on a copy, which is then loaded in its place. */
export function withPromptHooks(
  catalog: Catalog,
  files: TemplateFiles,
  load: (folder: string) => Promise<Catalog>,
): Catalog {
  const hooks = findHooks(files, 'pre_prompt');
  if (hooks.length === 0) return catalog;
  const setup: Setup = {
    ...catalog.setup,
    code: [...hooks.map(({ path, text }) => ({ title: path, text })), ...(catalog.setup?.code ?? [])],
    async activate(run, programs) {
      const scratch = mkdtempSync(join(tmpdir(), 'formwork-template-'));
      // Later hooks reach the copy through `_repo_dir`, so it stays for as long as the process does.
      process.once('exit', () => rmSync(scratch, { recursive: true, force: true }));
      const copy = join(scratch, basename(files.folder));
      const filter = (path: string) => basename(path) !== '.git';
      cpSync(realpathSync(files.folder), copy, { recursive: true, verbatimSymlinks: true, filter });
      for (const { path, text } of hooks) {
        const task = taskFor({ path, text }, 'before');
        chmodSync(join(copy, path), 0o700);
        await run({ ...task, run: [...task.run, `./${path}`] }, copy);
      }
      const loaded = await load(copy);
      return loaded.setup?.activate(run, programs) ?? loaded;
    },
  };
  return { ...catalog, setup };
}

function taskFor({ path, text }: Hook, stage: Task['stage']): Task & { run: string[] } {
  const hook = { asks: (path.endsWith('.py') ? ASKS_IN_PYTHON : ASKS_IN_SHELL).test(text) };
  return { run: path.endsWith('.py') ? [PYTHON] : [], on: ['create'], cwd: '.', stage, optional: false, hook };
}
