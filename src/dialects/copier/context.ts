import { sep } from 'node:path';
import type { Input } from '../../catalog/catalog.js';
import { fromData } from '../../jinja/data/convert.js';
import { readYaml } from '../../jinja/data/read-yaml.js';
import { str } from '../../jinja/print.js';
import { define } from '../../jinja/signature.js';
import { Dict, HostObject, type Value } from '../../jinja/values.js';
import { own } from '../../tree/data.js';
import { readUserText } from '../../tree/user-text.js';
import { attempt } from '../foreign/decide.js';
import { wrongSetting } from '../foreign/manifest.js';
import { joinName, PYTHON } from '../foreign/output.js';
import { chanceOf, type Scope } from '../foreign/renderer.js';
import { WatchedDict } from '../foreign/watched-dict.js';
import { purePath } from './pure-path.js';
import type { CopierTemplate } from './template.js';

const SYSTEMS: Record<string, string> = { linux: 'linux', darwin: 'macos', win32: 'windows' };

/** The variables that Copier sets before its first question. */
export function startScope(template: CopierTemplate, input: Input): Scope {
  const watched = new WatchedDict();
  const scope: Scope = { variables: watched, watched, chance: chanceOf(input) };
  const remembered = new Dict();
  const commit = describedCommit(input.origin);
  if (commit) remembered.set('_commit', commit);
  remembered.set('_src_path', input.origin?.source ?? '');
  for (const [key, value] of remembered.entries()) watched.set(key, value);
  watched.set('_copier_answers', remembered);
  watched.set('_folder_name', input.frozen.name);
  watched.set('_copier_python', PYTHON);
  watched.set('_copier_phase', 'prompt');
  watched.set('_external_data', externalData(template, input, scope));
  watched.set('_copier_conf', configuration(input));
  attempt(() => placeAnswersFile(template, input, scope));
  return scope;
}

/** Files see no folder of this machine, so that they come out the same wherever they are rendered again. */
function configuration({ origin, frozen, exclude = [], skipIfExists = [] }: Input): Dict {
  const settings = fromData({
    vcs_ref: origin?.ref ?? null,
    vcs_ref_hash: origin?.commit ?? null,
    data: {},
    settings: { defaults: {}, trust: [] },
    exclude,
    use_prereleases: false,
    skip_if_exists: skipIfExists,
    cleanup_on_error: true,
    defaults: false,
    user_defaults: {},
    overwrite: false,
    pretend: false,
    quiet: false,
    conflict: 'inline',
    context_lines: 3,
    unsafe: false,
    skip_answered: false,
    skip_tasks: false,
    sep,
    os: SYSTEMS[process.platform] ?? null,
  }) as Dict;
  return new Dict([
    ['src_path', purePath(origin?.source ?? '')],
    ['dst_path', purePath(frozen.name)],
    ['answers_file', purePath('.copier-answers.yml')],
    ...settings.entries(),
  ]);
}

/** Renders `_answers_file` for the answers so far, tells the templates, and gives it. */
export function placeAnswersFile({ manifest, renderer }: CopierTemplate, input: Input, scope: Scope): string {
  const written = input.answersFile ?? str(manifest.data.get('_answers_file') ?? '.copier-answers.yml');
  const path = joinName('', renderer.setting(written, '_answers_file', scope));
  configure(scope, 'answers_file', path);
  return path;
}

/** For tasks and messages, which need the real folders. */
export function revealFolders({ files }: CopierTemplate, { run }: Input, scope: Scope): void {
  configure(scope, 'src_path', files.folder);
  if (run) configure(scope, 'dst_path', run.root);
}

function configure({ watched }: Scope, name: string, path: string): void {
  const settings = watched.get('_copier_conf');
  if (settings instanceof Dict) settings.set(name, purePath(path));
}

export function withVariables(scope: Scope, more: Readonly<Record<string, Value>>): Scope {
  const get = (name: string) => (Object.hasOwn(more, name) ? own(more, name) : scope.variables.get(name));
  return { ...scope, variables: { get, keys: () => [...(scope.variables.keys?.() ?? []), ...Object.keys(more)] } };
}

/** What `git describe --tags --always` prints for the template's commit, or something that git takes for the same. */
export function describedCommit(origin: Input['origin']): string | undefined {
  const { ref, commit = '', version } = origin ?? {};
  if (!/^[\da-f]{40,64}$/.test(commit)) return undefined;
  if (version && ref?.endsWith(version)) return ref;
  return version && /-\d+-g[\da-f]+$/.test(version) ? version : commit.slice(0, 7);
}

/** Each file is read when a template first asks for it, as its path may depend on earlier answers. */
function externalData({ manifest, renderer }: CopierTemplate, input: Input, scope: Scope): HostObject {
  const paths = manifest.data.get('_external_data') ?? new Dict();
  if (!(paths instanceof Dict)) throw wrongSetting(manifest, '_external_data', 'must be a map');
  const item = (name: Value) => {
    const written = paths.get(name);
    if (written === undefined) return undefined;
    scope.watched.spoil();
    const path = joinName('', renderer.setting(str(written), '_external_data', scope));
    if (/^(\/|[a-z]:|\.\.(\/|$))/i.test(path)) {
      throw wrongSetting(manifest, '_external_data', `names ${path}, which lies outside the project`);
    }
    const bytes = input.readFile?.(path);
    return bytes ? readYaml(readUserText(bytes, path), path) : new Dict();
  };
  const get = define('key default?', (key, standard = null) => item(key) ?? standard);
  const attributes = (name: string) => (name === 'get' ? get : item(name));
  return new HostObject({ type: 'dict', item, attributes, iterate: () => paths.keys(), length: () => paths.size });
}
