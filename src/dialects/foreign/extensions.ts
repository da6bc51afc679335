import type { Catalog, Setup } from '../../catalog/catalog.js';
import { UsageError } from '../../errors.js';
import { doTag, gitTag, loopControls, nowTag } from '../../jinja/extensions/tags.js';
import type { EnvironmentOptions, Extension } from '../../jinja/types.js';
import { readJinjaOptions } from './jinja-options.js';
import { type Manifest, textsSetting } from './manifest.js';
import type { TemplateFiles } from './template-files.js';

type BuiltIn = [name: RegExp, load: () => Extension | Promise<Extension>];

/** Those that come with Jinja, Cookiecutter or Copier. */
const STANDARD: BuiltIn[] = [
  [/^jinja2\.ext[.:](do|ExprStmtExtension)$/, () => doTag],
  [/^jinja2\.ext[.:](loopcontrols|LoopControlExtension)$/, () => loopControls],
  // These two are part of Jinja 3 itself.
  [/^jinja2\.ext[.:](with_|WithExtension|autoescape|AutoEscapeExtension)$/, () => ({})],
  [/^jinja2_time(\.jinja2_time)?[.:]TimeExtension$/, () => nowTag],
  [
    /^cookiecutter\.extensions[.:](Jsonify|RandomString|Slugify|Time|UUID)Extension$/,
    async () => (await import('../../jinja/extensions/cookiecutter.js')).cookiecutterExtension,
  ],
  [
    /^jinja2_ansible_filters[.:]AnsibleCoreFiltersExtension$/,
    async () => (await import('../../jinja/extensions/ansible.js')).ansibleExtension,
  ],
  // It only lets the names after it point into the template.
  [/^copier_templates?_extensions[.:]TemplateExtensionLoader$/, () => ({})],
];
const BUILT_IN: BuiltIn[] = [
  ...STANDARD,
  [/^jinja2_git[.:]GitExtension$/, () => gitTag],
  [
    /^jinja2_strcase(\.jinja2_strcase)?[.:]StrcaseExtension$/,
    async () => (await import('../../jinja/extensions/strcase.js')).strcaseExtension,
  ],
];
const SHELL = /^jinja2_shell_extension[.:]ShellExtension$/;

/** How a format sets Jinja up. */
export interface JinjaSettings {
  tool: string;
  /** The keys of two settings in its manifest. */
  options: string;
  extensions: string;
  /** What every template has. */
  always: Extension[];
}

export function hasOnlyStandardExtensions(manifest: Manifest, { extensions }: JinjaSettings): boolean {
  return (textsSetting(manifest, extensions) ?? []).every((name) => STANDARD.some(([pattern]) => pattern.test(name)));
}

/** Builds a catalog on the Jinja that its manifest asks for. One whose extensions run code renders only after its setup. */
export async function withExtensions(
  files: TemplateFiles,
  manifest: Manifest,
  settings: JinjaSettings,
  build: (options: EnvironmentOptions) => Catalog,
): Promise<Catalog> {
  const names = textsSetting(manifest, settings.extensions) ?? [];
  const loaderOf = (name: string) => BUILT_IN.find(([pattern]) => pattern.test(name))?.[1];
  const builtIn = [...settings.always, ...(await Promise.all(names.flatMap((name) => loaderOf(name)?.() ?? [])))];
  const around = { ...readJinjaOptions(manifest, settings.options), extensions: builtIn };
  const running = names.filter((name) => !loaderOf(name));
  if (running.length === 0) return build(around);

  const { modulesFor } = await import('./python/modules.js');
  const { shellExtension, shellUses } = await import('./shell-filter.js');
  const [usesShell, python] = [running.some((name) => SHELL.test(name)), running.filter((name) => !SHELL.test(name))];
  const texts = modulesFor(python, files);
  const where = manifest.placeOf(settings.extensions);
  const setup: Setup = {
    code: [
      ...running.map((name) => ({
        title: `the Jinja extension ${name}`,
        text: SHELL.test(name) ? shellUses(files) : undefined,
      })),
      ...[...texts].map(([title, text]) => ({ title, text })),
    ],
    essential: true,
    // A command for the shell may be put together from any text of the template and any answer.
    askEachTime: usesShell,
    async activate(_run, programs) {
      const extensions = usesShell ? [...builtIn, shellExtension(programs)] : builtIn;
      if (python.length === 0) return build({ ...around, extensions });
      const { bridge } = await import('./python/bridge.js');
      const { tool } = settings;
      const subject = { names: python, texts, folder: files.folder, where, tool, around: { ...around, extensions } };
      const { extension, options } = bridge(programs, subject);
      return build({
        ...readJinjaOptions(manifest, settings.options, options),
        extensions: [...extensions, extension],
      });
    },
  };
  const refuse = (): never => {
    throw new UsageError(`This template cannot be rendered without running ${running.join(', ')}.`, {
      where,
      hint: 'Nothing was written. Pass --trust to let it. With --no-tasks as well, no hook or task runs.',
    });
  };
  return { ...build(around), setup, greeting: undefined, interview: refuse, render: refuse };
}
