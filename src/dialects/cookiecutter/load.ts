import { basename, dirname } from 'node:path';
import type { Catalog, Input } from '../../catalog/catalog.js';
import { TemplateError } from '../../errors.js';
import { cookiecutterExtension } from '../../jinja/extensions/cookiecutter.js';
import type { EnvironmentOptions } from '../../jinja/types.js';
import type { Dict } from '../../jinja/values.js';
import { cruftDecisions, keepCruftNotes } from '../foreign/cruft-notes.js';
import { raiseFault } from '../foreign/decide.js';
import { withExtensions } from '../foreign/extensions.js';
import { questionsIn } from '../foreign/kept.js';
import type { Manifest } from '../foreign/manifest.js';
import { finish, noSelection, withoutBlocks } from '../foreign/output.js';
import { createRenderer } from '../foreign/renderer.js';
import { filesIn, openTemplate, type TemplateFiles } from '../foreign/template-files.js';
import { findHooks, hookTasks, withPromptHooks } from './hooks.js';
import { outlineOptions, settleVariables } from './interview.js';
import { type NestedTemplate, nestedIn, readManifest } from './manifest.js';
import { renderFiles } from './render-files.js';

const JINJA = {
  tool: 'Cookiecutter',
  options: '_jinja2_env_vars',
  extensions: '_extensions',
  always: [cookiecutterExtension],
};

/** The templates that a `cookiecutter.json` offers in place of variables of its own. */
export function nestedTemplates(folder: string): NestedTemplate[] {
  const files = openTemplate(folder);
  return files.file('cookiecutter.json') ? nestedIn(readManifest(files)) : [];
}

export async function loadCookiecutter(folder: string): Promise<Catalog> {
  const files = openTemplate(folder);
  return withPromptHooks(await catalogIn(files), files, (copy) => catalogIn(openTemplate(copy)));
}

function catalogIn(files: TemplateFiles): Promise<Catalog> {
  const manifest = readManifest(files);
  return withExtensions(files, manifest, JINJA, (options) => catalogOf(files, manifest, options));
}

function catalogOf(files: TemplateFiles, manifest: Manifest, options: EnvironmentOptions): Catalog {
  const top = projectFolder(files, manifest, options);
  const nodes = files.list(top) ?? [];
  const renderer = createRenderer(files, manifest, { ...options, undefined: 'strict' }, [top, 'templates']);
  const [before, after] = [findHooks(files, 'pre_gen_project'), findHooks(files, 'post_gen_project')];

  return {
    dialect: 'cookiecutter',
    name: basename(files.folder),
    ...withoutBlocks(),
    hooks: [...before, ...after].map(({ path, text }) => ({ title: path, text })),
    interview(input) {
      const [decisions] = settleVariables(manifest, renderer, input);
      return {
        selection: noSelection(),
        questions: questionsIn([...decisions, ...cruftDecisions(input)], input.answers),
      };
    },
    render(input) {
      const [decisions, scope] = settleVariables(manifest, renderer, input);
      raiseFault(decisions);
      const warnings: string[] = [];
      // Rendering a hook runs none of its code, but may change the variables that the files see.
      setPlaces(scope.watched, input, files.folder);
      const tasks = hookTasks(before, 'before', renderer, scope);
      setPlaces(scope.watched, input);
      keepCruftNotes(scope.watched, input);
      const tree = renderFiles(nodes, renderer, scope, warnings);
      setPlaces(scope.watched, input, files.folder);
      tasks.push(...hookTasks(after, 'after', renderer, scope));
      return finish(tree, { tasks, notes: [], warnings });
    },
    describe: () => ({
      options: outlineOptions(manifest),
      files: filesIn(nodes).map((path) => path.slice(top.length + 1)),
    }),
  };
}

/** Only hooks are told this machine's folders: a file must come out the same wherever it is rendered again. */
function setPlaces(context: Dict, { origin, run }: Input, templateFolder?: string): void {
  context.set('_template', origin?.source ?? '');
  context.set('_output_dir', templateFolder && run ? dirname(run.root) : '..');
  context.set('_repo_dir', templateFolder ?? origin?.source ?? '');
  context.set('_checkout', origin?.ref ?? null);
}

function projectFolder(files: TemplateFiles, manifest: Manifest, options: EnvironmentOptions): string {
  const { variableStart = '{{', variableEnd = '}}' } = options;
  const marks = ['cookiecutter', variableStart, variableEnd];
  const top = files.names('')?.find((name) => marks.every((mark) => name.includes(mark)) && files.names(name));
  if (top) return top;
  const nested = nestedIn(manifest).map(({ path }) => path);
  throw new TemplateError('There is no project folder beside this file.', {
    where: { file: manifest.file },
    hint:
      nested.length > 0
        ? `Choose one of its templates with --directory: ${nested.join(', ')}`
        : `Put the files in a folder with a name like ${variableStart} cookiecutter.project_slug ${variableEnd}.`,
  });
}
