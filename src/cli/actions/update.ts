import { layersToUpdate, openUpdate } from '../../commands/update.js';
import { Cancelled, describeError, FormworkError, UsageError } from '../../errors.js';
import type { Context } from '../../session/context.js';
import type { Request } from '../../session/request.js';
import type { Action } from '../action.js';
import { contextFor } from '../context.js';
import type { Flags } from '../flags.js';
import { projectFolder, visitAll } from '../fleet.js';
import { driveWithHistory } from '../history.js';
import { type Part, print, printJson, printLines, warn } from '../output.js';
import { combinedDocument, type Result, summaryOf } from '../report.js';
import { requestOf } from '../request.js';
import { printDiffs } from '../unified.js';

export const update: Action = async (directories, flags) => {
  if (directories.length > 1) return updateMany(directories, flags);
  const context = contextFor(flags);
  const results = await updateProject(
    context,
    projectFolder(context, directories[0] ?? '.'),
    requestOf(flags, context.cwd),
    flags,
  );
  if (flags.json) printJson(combinedDocument(results, flags));
  return worst(results);
};

async function updateProject(
  context: Context,
  folder: string,
  request: Request,
  flags: Flags,
  isShown = true,
): Promise<Result[]> {
  const layers = await layersToUpdate(context, folder, request);
  const results: Result[] = [];
  for (const layer of layers) {
    if (layers.length > 1 && !flags.json) print(['bold', `Layer ${layer}`]);
    try {
      const session = await openUpdate(context, folder, { ...request, layer });
      results.push(await driveWithHistory(session, { context, flags }, isShown));
    } catch (error) {
      if (layers.length === 1 || !(error instanceof FormworkError) || error instanceof Cancelled) throw error;
      // Each layer updates on its own, so one that fails neither stops the others nor hides what they wrote.
      const message = `The layer ${layer} is not updated. ${describeError(error)}`;
      if (!flags.json) warn(message, 'error');
      results.push({
        plan: { files: [], tasks: [], warnings: [message] },
        mask: (text) => text,
        exitCode: error.exitCode,
      });
    }
  }
  return results;
}

async function updateMany(directories: string[], given: Flags): Promise<number> {
  if (given.edit) throw new UsageError('--edit works on one project at a time.');
  // Each project is driven in silence, as for JSON, and the table speaks for all.
  const flags = { ...given, yes: true, json: true };
  const context = contextFor(flags);
  const request = requestOf(flags, context.cwd);
  const visits = await visitAll(context, directories, async (folder) => {
    const results = await updateProject(context, folder, request, flags, given.json === true);
    if (given.diff && !given.json) {
      print(['bold', folder]);
      for (const { plan, mask } of results) printDiffs(plan.files, mask);
    }
    // Only the words are kept, so that a large fleet's files are not all in memory at once.
    const files = results.flatMap(({ outcome, plan }) => (outcome ?? plan).files);
    const decisions = files.flatMap(({ path, decisions: all = [] }) => all.map((each) => `${path}: ${each}`));
    return { exitCode: worst(results), document: combinedDocument(results, flags), row: rowOf(results), decisions };
  });

  if (given.json) {
    const projects = visits.map((visit) =>
      'value' in visit
        ? { directory: visit.directory, exitCode: visit.value.exitCode, ...visit.value.document }
        : visit,
    );
    printJson({ projects });
  } else {
    for (const visit of visits) {
      if ('error' in visit) warn(`${visit.directory}: ${visit.error}`, 'error');
      else {
        for (const warning of visit.value.document.warnings) warn(`${visit.directory}: ${warning}`);
        for (const decision of visit.value.decisions) print(`${visit.directory}: ${decision}`);
      }
    }
    const header = ['PROJECT', 'VERSION', 'RESULT', 'FILES'].map((title): Part => ['bold', title]);
    const rows = visits.map((visit): Part[] => [
      visit.directory,
      ...('value' in visit ? visit.value.row : ['', ['red', 'failed'] as Part]),
    ]);
    printLines((await import('../table.js')).table([header, ...rows]));
  }
  return worst(visits.map((visit) => ('value' in visit ? visit.value : visit)));
}

function rowOf(results: Result[]): Part[] {
  const versions = results.map(({ versions: { from = '', to = '' } = {} }) => (from === to ? from : `${from} → ${to}`));
  const files = results.flatMap(({ outcome, plan }) => (outcome ?? plan).files);
  const words: Record<number, Part> = {
    1: ['red', 'conflicts'],
    2: ['red', 'failed'],
    3: ['red', 'failed'],
    130: ['red', 'stopped'],
  };
  const done = results.some(({ outcome }) => !outcome)
    ? 'planned'
    : results.some(({ outcome }) => outcome?.written)
      ? 'updated'
      : 'up to date';
  return [versions.join(', '), words[worst(results)] ?? done, summaryOf(files)];
}

function worst(results: { exitCode: number }[]): number {
  return Math.max(0, ...results.map(({ exitCode }) => exitCode));
}
