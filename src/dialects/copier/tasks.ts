import type { Input } from '../../catalog/catalog.js';
import type { Task } from '../../catalog/task.js';
import { str } from '../../jinja/print.js';
import { Dict, sequence, type Value } from '../../jinja/values.js';
import { listSetting, type Manifest, wrongSetting } from '../foreign/manifest.js';
import type { Scope } from '../foreign/renderer.js';
import { describedCommit, withVariables } from './context.js';
import { holds } from './kinds.js';
import type { CopierTemplate, Step } from './template.js';
import { pep440 } from './version.js';

const ASKS = /(^|[;&(]|\b(then|do|else)\s)\s*read\s|\b(input|getpass)\(/m;

/** A task or migration as the manifest has it. */
export function readSteps(manifest: Manifest, key: '_tasks' | '_migrations'): Step[] {
  const commandOf = (value: Value | undefined) => {
    const command = typeof value === 'string' ? value : sequence(value)?.map(str);
    if (command) return command;
    const hint = 'Write a line for the shell, a list of words, or a map with "command". Quote a line that holds ": ".';
    throw wrongSetting(manifest, key, 'has an entry without a command', hint);
  };
  return (listSetting(manifest, key) ?? []).flatMap((entry): Step[] => {
    if (!(entry instanceof Dict)) return [{ command: commandOf(entry), folder: '.', stage: 'after' }];
    const version = str(entry.get('version') ?? '') || undefined;
    // The form from before Copier 9.3 lists commands under the names of the stages.
    const stages = (['before', 'after'] as const).filter((stage) => key === '_migrations' && entry.has(stage));
    if (stages.length > 0) {
      return stages.flatMap((stage) =>
        [entry.get(stage) ?? []].flat().map((each) => ({ command: commandOf(each), folder: '.', version, stage })),
      );
    }
    const [folder, when] = [str(entry.get('working_directory') ?? '.'), entry.get('when')];
    return [
      {
        command: commandOf(entry.get('command')),
        folder,
        when,
        version,
        stage: when === undefined ? 'after' : undefined,
      },
    ];
  });
}

/** In Copier's order: the migrations before, the tasks, the migrations after. */
export function renderTasks(template: CopierTemplate, { run, origin }: Input, scope: Scope): Task[] {
  const updating = run?.operation === 'update';

  function taskFor(step: Step, key: string, stage: Task['stage'], told: Record<string, Value>): Task[] {
    const all = Object.entries({ ...told, copier_operation: updating ? 'update' : 'copy' });
    const phase = key === '_tasks' ? 'tasks' : 'migrate';
    const variables = Object.fromEntries(all.map(([name, value]) => [`_${name}`, value]));
    const within = withVariables(scope, { ...variables, _copier_phase: phase });
    const render = (source: string) => template.renderer.setting(source, key, within);
    const { command, when = true } = step;
    if (!holds(typeof when === 'string' ? render(when) : when)) return [];
    const words = typeof command === 'string' ? render(command) : command.map(render);
    if (String(words).trim() === '') return [];
    const env = Object.fromEntries(all.map(([name, value]) => [name.toUpperCase(), str(value)]));
    const on: Task['on'] = key === '_tasks' ? ['create', 'update'] : ['update'];
    const asks = [command].flat().some((text) => ASKS.test(text)) || undefined;
    return [
      {
        asks,
        run: words,
        on,
        cwd: render(step.folder) || '.',
        env,
        stage,
        optional: false,
        reshapes: stage === 'after',
      },
    ];
  }

  const to = describedCommit(origin) ?? origin?.version ?? '';
  // The recipe keeps a version without the `v` that its tag may have had.
  const from = run?.fromVersion ? run.fromVersion.replace(/^(?=\d)/, /^v\d/.test(to) ? 'v' : '') : '';
  const versions = {
    version_from: from,
    version_to: to,
    version_pep440_from: pep440(from),
    version_pep440_to: pep440(origin?.version ?? to),
  };
  const migrations = (stage: Task['stage']) =>
    template.migrations.flatMap((step) => {
      const { version } = step;
      if (!updating || (step.stage ?? stage) !== stage) return [];
      const current = version && { version_current: version, version_pep440_current: pep440(version) };
      return taskFor(step, '_migrations', stage, { stage, ...versions, ...current }).map((task) => ({
        ...task,
        version,
      }));
    });
  const tasks = template.tasks.flatMap((step) => taskFor(step, '_tasks', 'after', { stage: 'task' }));
  return [...migrations('before'), ...tasks, ...migrations('after')];
}
