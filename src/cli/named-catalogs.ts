import { knownCatalogs } from '../commands/catalogs.js';
import { BUILT_IN, describeSource, loadTemplate } from '../commands/load-template.js';
import { UsageError } from '../errors.js';
import { spelledOut, withoutCredentials } from '../sources/record.js';
import { own } from '../tree/data.js';
import { suggest } from '../tree/nearest.js';
import { contextFor } from './context.js';
import { print, printJson, printLines, warn } from './output.js';
import type { Action } from './program.js';
import { changeSettings } from './settings.js';
import { table } from './table.js';

export const add: Action = async ([name = '', source = ''], flags) => {
  if (!/^\p{L}[\p{L}\p{N}_-]*$/u.test(name) || name === BUILT_IN || name === 'project') {
    const hint = `A name starts with a letter, holds letters, digits, - and _, and is not "${BUILT_IN}" or "project".`;
    throw new UsageError(`A catalog cannot be named "${name}".`, { hint });
  }
  const { ref, directory } = flags;
  const context = contextFor(flags);
  await loadTemplate({ ...context, ask: undefined }, { source, ref, directory });
  if (withoutCredentials(source) !== source)
    warn("The credentials in the URL are not saved. Give them to git's credential helper.");
  await changeSettings((settings) => {
    settings.catalogs[name] = source === BUILT_IN ? { source } : spelledOut({ source, ref, directory }, context.cwd);
  });
  print(`Use it with: formwork create --from ${name}`);
  return 0;
};

export const remove: Action = async ([name = '']) => {
  await changeSettings(({ catalogs }) => {
    if (!own(catalogs, name))
      throw new UsageError(`There is no catalog "${name}".`, { hint: suggest(name, Object.keys(catalogs)) });
    delete catalogs[name];
  });
  return 0;
};

export const list: Action = (_words, flags) => {
  const known = knownCatalogs(contextFor(flags));
  if (flags.json) printJson({ catalogs: known.map(({ name, kind, request }) => ({ name, kind, ...request })) });
  else
    printLines(table(known.map(({ name, request }) => [['bold', name], describeSource(request), request.ref ?? ''])));
  return 0;
};
