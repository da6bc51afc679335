import { type LayerStatus, type Status, status as statusOf } from '../../commands/status.js';
import { describeSource } from '../../session/load/template.js';
import type { Action } from '../action.js';
import { contextFor } from '../context.js';
import { projectFolder, visitAll } from '../fleet.js';
import { counted, type Part, printJson, printLines, warn } from '../output.js';

export const status: Action = async (directories, flags) => {
  const context = contextFor({ ...flags, yes: true });
  const exitCodeOf = ({ layers, conflicts }: Status) => {
    if (!flags.check) return 0;
    return Math.max(
      Number(conflicts.length > 0),
      ...layers.map(({ outdated, exitCode }) => exitCode ?? Number(outdated)),
    );
  };
  if (directories.length <= 1) {
    const found = await statusOf(context, projectFolder(context, directories[0] ?? '.'), flags);
    if (flags.json)
      printJson({ projects: [{ directory: directories[0] ?? '.', exitCode: exitCodeOf(found), ...found }] });
    else printStatus(found);
    return exitCodeOf(found);
  }

  const visits = await visitAll(context, directories, (folder) => statusOf(context, folder, flags));
  const projects = visits.map((visit) =>
    'value' in visit ? { directory: visit.directory, exitCode: exitCodeOf(visit.value), ...visit.value } : visit,
  );
  if (flags.json) printJson({ projects });
  else {
    const rows = projects.flatMap((project): Part[][] => {
      const problems = 'error' in project ? [project.error] : project.layers.flatMap(({ problem }) => problem ?? []);
      for (const problem of problems)
        warn(`${project.directory}: ${problem}`, 'error' in project ? 'error' : 'warning');
      if ('error' in project) return [[project.directory, '', '', ['red', 'failed']]];
      const counts = [project.conflicts.length, project.edited.length + project.deleted.length].map(String);
      return project.layers.map((layer) => [
        project.directory,
        layer.id,
        layer.version ?? '',
        stateOf(layer),
        ...counts,
      ]);
    });
    const header = ['PROJECT', 'TEMPLATE', 'VERSION', 'STATE', 'CONFLICTS', 'EDITED'].map(
      (title): Part => ['bold', title],
    );
    printLines((await import('../table.js')).table([header, ...rows]));
  }
  return Math.max(...projects.map(({ exitCode }) => exitCode));
};

function stateOf({ outdated, version, newest }: LayerStatus): Part {
  if (outdated === undefined) return ['yellow', 'not checked'];
  if (!outdated) return ['green', 'up to date'];
  return [
    'yellow',
    newest && newest !== version ? `outdated: ${newest} is out` : 'outdated: the template gives other files',
  ];
}

function printStatus({ layers, conflicts, edited, deleted, moved, kept, undoSteps }: Status): void {
  const lines: Part[][] = [];
  for (const layer of layers) {
    lines.push([
      ['bold', [layer.id, layer.version].filter(Boolean).join(' ')],
      ` from ${describeSource(layer)}, `,
      stateOf(layer),
    ]);
    if (layer.blocks.length > 0) lines.push([`  blocks: ${layer.blocks.join(', ')}`]);
    if (layer.problem) warn(`Cannot check ${layer.id} for updates. ${layer.problem}`);
  }
  const section = (title: string, paths: string[]) => {
    if (paths.length > 0) lines.push([], [['bold', title]], ...paths.map((path) => [`  ${path}`]));
  };
  section('Open conflicts (formwork resolve)', conflicts);
  section('Edited by you (formwork diff)', edited);
  section(
    'Moved by you (updates follow)',
    moved.map(({ from, to }) => `${from} → ${to}`),
  );
  section(
    'Deleted or moved by you (formwork update --restore PATH)',
    deleted.filter((path) => !moved.some(({ from }) => from === path)),
  );
  section('Yours for good (formwork keep --remove PATH)', kept);
  if (undoSteps > 0) lines.push([], [['dim', `${counted(undoSteps, 'change')} can be undone.`]]);
  printLines(lines);
}
