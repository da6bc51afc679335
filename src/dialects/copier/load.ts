import { basename } from 'node:path';
import type { Catalog, Input, Rendering } from '../../catalog/catalog.js';
import { ansibleExtension } from '../../jinja/extensions/ansible.js';
import { yieldTag } from '../../jinja/extensions/tags.js';
import { str } from '../../jinja/print.js';
import type { EnvironmentOptions } from '../../jinja/types.js';
import { raiseFault } from '../foreign/decide.js';
import { hasOnlyStandardExtensions, withExtensions } from '../foreign/extensions.js';
import { questionsIn } from '../foreign/kept.js';
import { type Manifest, wrongSetting } from '../foreign/manifest.js';
import { finish, noSelection, withoutBlocks } from '../foreign/output.js';
import { createRenderer, type Scope } from '../foreign/renderer.js';
import { filesIn, openTemplate, type TemplateFiles } from '../foreign/template-files.js';
import { placeAnswersFile, revealFolders, startScope } from './context.js';
import { disowned, subdirectoryOf } from './exclusions.js';
import { copierGlobals } from './globals.js';
import { settleQuestions } from './interview.js';
import { readManifest } from './manifest.js';
import { outlineOf, questionsOf } from './question.js';
import { keepContradicted, reread } from './record.js';
import { renderFiles, sourcesIn } from './render-files.js';
import { readSteps, renderTasks } from './tasks.js';
import type { CopierTemplate } from './template.js';
import { undeclaredWarnings } from './undeclared.js';

const NEWEST_MAJOR = 9;
const JINJA = {
  tool: 'Copier',
  options: '_envops',
  extensions: '_jinja_extensions',
  always: [ansibleExtension, yieldTag, copierGlobals],
};

export function needsMoreThanCopier(folder: string): boolean {
  return !hasOnlyStandardExtensions(readManifest(openTemplate(folder)), JINJA);
}

export async function loadCopier(folder: string): Promise<Catalog> {
  const files = openTemplate(folder);
  const manifest = readManifest(files);
  return withExtensions(files, manifest, JINJA, (options) => catalogOf(readTemplate(files, manifest, options)));
}

function catalogOf(template: CopierTemplate): Catalog {
  const subdirectory = subdirectoryOf(template);
  const sources = template.renderer.isPlain(subdirectory) ? sourcesIn(template, subdirectory) : [];
  return {
    dialect: 'copier',
    name: basename(template.files.folder),
    ...withoutBlocks(),
    greeting(input) {
      const scope = startScope(template, input);
      revealFolders(template, input, scope);
      const key = input.run?.operation === 'update' ? '_message_before_update' : '_message_before_copy';
      return message(template, key, scope) || undefined;
    },
    interview(input) {
      const [decisions] = settleQuestions(template, input);
      return { selection: noSelection(), questions: questionsIn(decisions, input.answers) };
    },
    render: (input) => render(template, input),
    disowned: (input) => disowned(template, input),
    reread: (input, earlier) => reread(template, input, earlier),
    describe: () => ({
      options: template.questions.filter(({ details }) => details.get('when') !== false).map(outlineOf),
      files: sources.flatMap((node) => filesIn([node]).map((path) => path.slice(node.path.length - node.name.length))),
    }),
  };
}

function readTemplate(files: TemplateFiles, manifest: Manifest, options: EnvironmentOptions): CopierTemplate {
  const least = str(manifest.data.get('_min_copier_version') ?? '');
  if (Number.parseInt(least, 10) > NEWEST_MAJOR) {
    const what = `asks for Copier ${least}, and formwork reads templates up to Copier ${NEWEST_MAJOR}`;
    throw wrongSetting(manifest, '_min_copier_version', what, 'Upgrade formwork, or take an older release with --ref.');
  }
  return {
    files,
    manifest,
    renderer: createRenderer(files, manifest, options, ['']),
    questions: questionsOf(manifest),
    tasks: readSteps(manifest, '_tasks'),
    migrations: readSteps(manifest, '_migrations'),
    listings: new Map(),
    matchers: new Map(),
  };
}

function render(template: CopierTemplate, input: Input): Rendering {
  const [decisions, scope] = settleQuestions(template, input);
  raiseFault(decisions);
  scope.watched.set('_copier_phase', 'render');
  const record = placeAnswersFile(template, input, scope);
  const { tree, ...presence } = renderFiles(template, input, scope, record);
  if (input.run?.operation === 'adopt') keepContradicted(tree, record, input);
  revealFolders(template, input, scope);
  const tasks = renderTasks(template, input, scope);
  scope.watched.set('_copier_phase', 'undefined');
  const updating = input.run?.operation === 'update';
  const text = message(template, updating ? '_message_after_update' : '_message_after_copy', scope);
  const notes: Rendering['notes'] = text ? [{ block: '', text, on: [updating ? 'update' : 'create'] }] : [];
  return { ...finish(tree, { tasks, notes, warnings: undeclaredWarnings(template, input) }), ...presence, record };
}

function message({ manifest, renderer }: CopierTemplate, key: string, scope: Scope): string {
  return renderer.setting(str(manifest.data.get(key) ?? ''), key, scope).replace(/^\s*\n|\s+$/g, '');
}
