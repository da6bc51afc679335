import { relative } from 'node:path';
import type { Interview } from '../../catalog/catalog.js';
import { shellWord } from '../../catalog/command-text.js';
import { holdsPlaceholder } from '../../catalog/secret.js';
import { writeValue } from '../../catalog/values.js';
import { withoutCredentials } from '../../sources/record.js';
import { own } from '../../tree/data.js';
import type { Context } from '../context.js';
import { BUILT_IN } from '../load/template.js';
import type { Loaded } from '../load.js';
import type { Opening } from '../request.js';
import type { Choices } from '../session.js';

/** The command line that gives the same result without questions. A secret stands as a shell variable. */
export function repeatCommand(
  context: Pick<Context, 'cwd' | 'trust' | 'noTasks'>,
  { operation, request, layer, inherited }: Pick<Opening, 'operation' | 'request' | 'layer' | 'inherited'>,
  { template, project, recorded }: Pick<Loaded, 'template' | 'project' | 'recorded'>,
  choices: Choices,
  { selection, questions }: Interview,
): string {
  const { fetched, catalog } = template;
  const words: string[] = [];
  const flag = (name: string, value: string | undefined) => {
    if (value !== undefined) words.push(name, shellWord(value));
  };

  if (operation === 'create') words.push(shellWord(choices.directory.replace(/^-/, './-')));
  if (layer && (project?.recipe?.layers.length ?? 0) > 1) flag('--layer', layer.id);
  if (request.from !== undefined) flag('--from', withoutCredentials(request.from));
  else if (!layer && fetched.source !== BUILT_IN) {
    flag('--from', fetched.kind === 'folder' ? `./${relative(context.cwd, fetched.source)}` : fetched.source);
  }
  if (!layer || request.from !== undefined) flag('--directory', fetched.directory);
  if (!layer || operation === 'update') flag('--ref', request.ref ?? fetched.ref);

  const chosen = selection.active.filter(({ reason }) => reason === 'picked' || reason === 'default');
  for (const { ref, reason } of chosen) if (reason === 'picked' && !layer?.blocks.includes(ref)) flag('--with', ref);
  const active = selection.active.map(({ ref }) => ref);
  const defaults = catalog.blocks.filter((block) => block.default && !selection.unavailable.has(block.id));
  const declined = choices.without.filter((id) => defaults.some((block) => block.id === id));
  const left = layer ? [...layer.blocks, ...declined.filter((id) => !recorded?.declined.includes(id))] : declined;
  for (const ref of new Set(left)) if (!active.includes(ref)) flag('--without', ref);

  for (const { key, type, value, from, implicit, embedsSecret } of questions) {
    if ((from !== 'answer' && from !== 'saved') || holdsPlaceholder(JSON.stringify(value))) continue;
    if (
      JSON.stringify(own((layer ?? inherited)?.answers, key)) === JSON.stringify(value) ||
      (implicit && (key.startsWith('_') || own(choices.answers, key) === undefined))
    )
      continue;
    if (embedsSecret || (type === 'secret' && value !== ''))
      words.push('-d', `${shellWord(key)}="$${key.toUpperCase().replace(/\W/g, '_')}"`);
    else flag('-d', `${key}=${writeValue(type, value)}`);
  }
  for (const path of choices.skip) if (!layer?.skip.includes(path)) flag('--skip', path);
  for (const path of [
    ...(request.restore ?? []),
    ...(layer?.skip ?? []).filter((each) => !choices.skip.includes(each)),
  ]) {
    flag('--restore', path);
  }
  for (const pattern of request.exclude ?? []) flag('--exclude', pattern);
  for (const pattern of request.skipIfExists ?? []) flag('--skip-if-exists', pattern);
  flag('--answers-file', request.answersFile);
  if (request.prereleases) words.push('--prereleases');
  if (context.trust) words.push('--trust');
  if (context.noTasks) words.push('--no-tasks');
  return ['formwork', operation, ...words, '--yes'].join(' ');
}
