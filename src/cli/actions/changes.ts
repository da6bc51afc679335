import { UsageError } from '../../errors.js';
import { suggest } from '../../tree/nearest.js';
import type { Action } from '../action.js';
import { contextFor } from '../context.js';
import { drive, driveAndReport } from '../drive.js';
import { printJson, warn } from '../output.js';
import { combinedDocument, type Result } from '../report.js';
import { requestOf } from '../request.js';
import { hasTerminal } from '../screens.js';
import { workingFolder } from '../working-folder.js';

export const create: Action = async ([directory], flags) => {
  const context = contextFor(flags);
  const { openCreate } = await import('../../commands/create.js');
  const session = await openCreate(context, directory, requestOf(flags, context.cwd));
  return driveAndReport(session, { context, flags, full: true });
};

export const add: Action = async (blocks, flags) => {
  const context = contextFor(flags);
  const request = requestOf({ ...flags, with: [...blocks, ...(flags.with ?? [])] }, context.cwd);
  const { from, preset, answers, listed = [], with: picked = [], without = [], skip = [], restore = [] } = request;
  const bare = !preset && !answers && [listed, picked, without, skip, restore].every((list) => list.length === 0);
  if (bare && from === undefined && !flags.edit && !hasTerminal(flags)) {
    throw new UsageError('Name the blocks to add.', {
      hint: '`formwork list` shows them. --from SOURCE adds another template.',
    });
  }
  const { openAdd } = await import('../../commands/add.js');
  const session = await openAdd(context, context.cwd, request);
  return driveAndReport(session, { context, flags, full: bare });
};

export const remove: Action = async (blocks, flags) => {
  const context = contextFor(flags);
  const request = requestOf({ ...flags, without: [...blocks, ...(flags.without ?? [])] }, context.cwd);
  const { openRemove } = await import('../../commands/remove.js');
  return driveAndReport(await openRemove(context, context.cwd, request), { context, flags });
};

export const adopt: Action = async (_words, flags) => {
  const context = contextFor(flags);
  const request = requestOf(flags, context.cwd);
  const { layersToAdopt, openAdopt } = await import('../../commands/adopt/adopt.js');
  const results: Result[] = [];
  for (let index = 0; index < layersToAdopt(context, request); index++) {
    const session = await openAdopt(context, context.cwd, request, index);
    results.push(await drive(session, { context, flags, full: Object.keys(session.initial.answers).length === 0 }));
  }
  if (flags.json) printJson(combinedDocument(results, flags));
  return Math.max(...results.map(({ exitCode }) => exitCode));
};

/** `formwork` with no command. */
export const bare: Action = async ([word], flags, program) => {
  if (word !== undefined) {
    const names = program
      .createHelp()
      .visibleCommands(program)
      .map((command) => command.name());
    throw new UsageError(`There is no command "${word}".`, { hint: suggest(word, names) });
  }
  const { isInProject } = await import('../../project/project.js');
  if (!isInProject(workingFolder(flags), warn)) return create([], flags, program);
  if (hasTerminal(flags) || flags.edit) return add([], flags, program);
  return (await import('./status.js')).status([], flags, program);
};
