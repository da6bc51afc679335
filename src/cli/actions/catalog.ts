import { forgetCatalog, nameCatalog } from '../../commands/catalog.js';
import { knownCatalogs } from '../../session/load/catalogs.js';
import { describeSource } from '../../session/load/template.js';
import type { Action } from '../action.js';
import { contextFor } from '../context.js';
import { print, printJson, printLines } from '../output.js';
import { changeSettings } from '../settings.js';
import { table } from '../table.js';

export const add: Action = async ([name = '', source = ''], flags) => {
  const named = await nameCatalog(contextFor(flags), name, { source, ref: flags.ref, directory: flags.directory });
  await changeSettings(({ catalogs }) => {
    catalogs[name] = named;
  });
  print(`Use it with: formwork create --from ${name}`);
  return 0;
};

export const remove: Action = async ([name = '']) => {
  await changeSettings(({ catalogs }) => forgetCatalog(catalogs, name));
  return 0;
};

export const list: Action = (_words, flags) => {
  const known = knownCatalogs(contextFor(flags));
  if (flags.json) printJson({ catalogs: known.map(({ name, kind, request }) => ({ name, kind, ...request })) });
  else
    printLines(table(known.map(({ name, request }) => [['bold', name], describeSource(request), request.ref ?? ''])));
  return 0;
};
