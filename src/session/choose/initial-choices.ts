import { posix } from 'node:path';
import type { Catalog, Interview } from '../../catalog/catalog.js';
import { drop, itemNameProblem, parseRef, pick } from '../../catalog/picks.js';
import { UsageError } from '../../errors.js';
import { type DataMap, isDataMap, own } from '../../tree/data.js';
import { suggest } from '../../tree/nearest.js';
import { isWithin } from '../../tree/paths.js';
import type { Request } from '../request.js';
import type { Choices } from '../session.js';

/** Lays the preset under the recorded choices, and the request over them. */
export function requestedChoices(catalog: Catalog, recorded: Choices, request: Request): Choices {
  let choices = recorded;
  if (request.preset !== undefined) {
    const preset = own(catalog.presets, request.preset);
    if (!preset) {
      throw new UsageError(`There is no preset "${request.preset}".`, {
        hint: suggest(request.preset, Object.keys(catalog.presets)),
      });
    }
    for (const id of preset.without) if (!choices.blocks.includes(id)) choices = drop(choices, id);
    for (const ref of preset.blocks) choices = pick(catalog, choices, ref);
    choices = { ...choices, answers: { ...preset.answers, ...choices.answers } };
  }
  choices = pickAll(catalog, choices, request.listed ?? []);
  for (const ref of request.without ?? []) {
    blockOf(catalog, ref);
    if (request.with?.includes(ref))
      throw new UsageError(`${ref} is both asked for and left out.`, { hint: 'Keep one of the two.' });
    choices = drop(choices, ref);
  }
  choices = pickAll(catalog, choices, request.with ?? []);
  const restore = (request.restore ?? []).map(tidyPath);
  const skip = choices.skip.filter((path) => !restore.some((each) => each === '.' || isWithin(path, each)));
  for (const path of restore) {
    const folder = skip.find((each) => isWithin(path, each));
    if (folder === undefined) continue;
    throw new UsageError(`${path} lies in ${folder}, which is skipped as a whole.`, {
      hint: `Pass --restore ${folder}, with --skip for what you still do not want.`,
    });
  }
  return {
    ...choices,
    answers: { ...choices.answers, ...flatAnswers(catalog, request.answers ?? {}) },
    skip: [...new Set([...skip, ...(request.skip ?? []).map(tidyPath)])],
  };
}

function pickAll(catalog: Catalog, start: Choices, refs: string[]): Choices {
  let choices = start;
  for (const ref of refs) {
    checkPick(catalog, ref, choices.blocks);
    choices = pick(catalog, choices, ref);
  }
  const displaced = refs.find((ref) => !choices.blocks.includes(ref));
  if (!displaced) return choices;
  const { group } = blockOf(catalog, displaced);
  const rivals = refs.filter((ref) => blockOf(catalog, ref).group === group);
  const title = catalog.groups.find(({ id }) => id === group)?.title;
  throw new UsageError(`${rivals.join(' and ')} cannot go together.`, { hint: `Choose one for "${title}".` });
}

/** Refuses a given key that no option has. One of a block that is not chosen is only pointed out, when planning. */
export function checkKeys(catalog: Catalog, { questions }: Interview, request: Request): void {
  const keys = new Set(questions.map(({ key }) => key));
  const strangers = Object.keys(flatAnswers(catalog, request.answers ?? {})).filter((key) => !keys.has(key));
  if (strangers.length === 0) return;
  for (const { id, multiple } of catalog.blocks) {
    if (!multiple) for (const { key } of catalog.describe(id).options) keys.add(key);
  }
  // An answers file from Copier or cruft has notes of its own under such keys.
  const unknown = strangers.filter((key) => !keys.has(key) && !key.startsWith('_'));
  if (unknown.length === 0) return;
  const lines = unknown.map((key) => `There is no option "${key}". ${suggest(key, keys)}`);
  throw new UsageError(lines.join('\n'), {
    hint: "`formwork info` lists the options. An item's option is BLOCK.NAME.OPTION.",
  });
}

/** An item's answers may be nested in a file, as `route: { users: { auth: true } }`. */
export function flatAnswers(catalog: Catalog, answers: DataMap): DataMap {
  return Object.fromEntries(
    Object.entries(answers).flatMap(([key, value]) => {
      if (!isDataMap(value) || !catalog.blocks.some(({ id, multiple }) => multiple && id === key))
        return [[key, value]];
      return Object.entries(value).flatMap(([name, options]) =>
        isDataMap(options)
          ? Object.entries(options).map(([option, answer]) => [`${key}.${name}.${option}`, answer])
          : [[`${key}.${name}`, options]],
      );
    }),
  );
}

export function tidyPath(path: string): string {
  return posix.normalize(path.replaceAll('\\', '/')).replace(/\/+$/, '');
}

export function blockOf(catalog: Catalog, ref: string) {
  const { id } = parseRef(ref);
  const block = catalog.blocks.find((each) => each.id === id);
  if (block) return block;
  const visible = catalog.blocks.flatMap((each) => (each.group ? each.id : []));
  throw new UsageError(`There is no block "${id}" in ${catalog.name}.`, {
    hint: suggest(id, visible.length > 0 ? visible : catalog.blocks.map((each) => each.id)),
  });
}

function checkPick(catalog: Catalog, ref: string, refs: string[]): void {
  const block = blockOf(catalog, ref);
  const { id, name } = parseRef(ref);
  if (!block.multiple && name !== undefined)
    throw new UsageError(`The block ${id} takes no name.`, { hint: `Write just ${id}.` });
  if (!block.multiple) return;
  if (!name) throw new UsageError(`The block ${id} needs a name.`, { hint: `Write it as ${id}:NAME.` });
  const problem = itemNameProblem(
    block,
    name,
    refs.filter((other) => other !== ref),
  );
  if (problem) throw new UsageError(`Cannot add ${ref}. ${problem}`, { hint: 'Choose another name.' });
}
