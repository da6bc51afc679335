import type { Block, Catalog, Selection } from '../../catalog/catalog.js';
import { drop, itemNameProblem, parseRef, pick } from '../../catalog/picks.js';
import type { Choices } from '../../session/session.js';
import { suggest } from '../../tree/nearest.js';
import type { BlockCommand, Command, Mistake } from './parse.js';
import type { ReviewSession } from './write.js';

/** What the file says of the blocks. */
export interface Wishes {
  picks: BlockCommand[];
  /** Refs that were picked when the file was written, and no longer are, with the line that drops them if any. */
  dropped: Map<string, number | undefined>;
  /** The refs of the `pick` lines as written. */
  werePicked: Set<string>;
  mistakes: Mistake[];
}

const isAboutBlock = (command: Command): command is BlockCommand => 'ref' in command;

export function readWishes(catalog: Catalog, written: Command[], saved: Command[]): Wishes {
  const werePicked = new Set(written.flatMap((command) => (command.verb === 'pick' ? [command.ref] : [])));
  const mistakes: Mistake[] = [];
  const lines = saved.filter(isAboutBlock).filter((command) => {
    const message = werePicked.has(command.ref) ? undefined : refProblem(catalog, command, werePicked);
    if (message) mistakes.push({ line: command.line, message });
    return !message;
  });
  const dropOf = (ref: string) =>
    lines.find(({ verb, ref: other }) => verb === 'drop' && (other === ref || other === parseRef(ref).id));

  // Where two lines disagree, one of them is as it was written, and the user's own line wins.
  const picks: BlockCommand[] = [];
  for (const command of lines) {
    const { verb, ref, line } = command;
    if (verb === 'drop' || picks.some((other) => other.ref === ref) || (werePicked.has(ref) && dropOf(ref))) continue;
    const message = werePicked.has(ref) ? undefined : rivalProblem(catalog, command, lines, picks);
    if (message) mistakes.push({ line, message });
    else picks.push(command);
  }
  const gone = [...werePicked].filter((ref) => !picks.some((command) => command.ref === ref));
  const wishes = { picks, dropped: new Map(gone.map((ref) => [ref, dropOf(ref)?.line])), werePicked, mistakes };
  mistakes.push(...crowdedGroups(catalog, wishes));
  return wishes;
}

function blockOf(catalog: Catalog, ref: string): Block | undefined {
  const { id } = parseRef(ref);
  return catalog.blocks.find((block) => block.id === id);
}

function refProblem(catalog: Catalog, { verb, ref }: BlockCommand, werePicked: Set<string>): string | undefined {
  const { id, name } = parseRef(ref);
  const block = blockOf(catalog, ref);
  if (!block) {
    const offered = catalog.blocks.flatMap((each) => (each.group ? [each.id] : []));
    return `There is no block "${id}". ${suggest(id, offered)}`;
  }
  if (!block.multiple) return name === undefined ? undefined : `"${id}" takes no name. Give each block its own line.`;
  if (verb === 'pick') return name === undefined ? `"${id}" needs a name: pick ${id} NAME` : undefined;
  const names = [...werePicked].map(parseRef).flatMap((other) => (other.id === id && other.name ? [other.name] : []));
  return name === undefined || names.length === 0 ? undefined : `No ${id} is named "${name}". ${suggest(name, names)}`;
}

function rivalProblem(catalog: Catalog, command: BlockCommand, lines: BlockCommand[], picks: BlockCommand[]) {
  const { name } = parseRef(command.ref);
  const block = blockOf(catalog, command.ref);
  if (!block || name === undefined) return undefined;
  const later = lines.filter(({ verb, line }) => verb === 'pick' && line > command.line);
  const others = [...picks, ...later].flatMap(({ ref }) => (ref === command.ref ? [] : [ref]));
  return itemNameProblem(block, name, others);
}

function crowdedGroups(catalog: Catalog, { picks, werePicked }: Wishes): Mistake[] {
  return catalog.groups.flatMap((group) => {
    const members = picks.filter(({ ref }) => blockOf(catalog, ref)?.group === group.id);
    const ids = [...new Set(members.map(({ ref }) => parseRef(ref).id))];
    if (group.choose === 'any' || ids.length < 2) return [];
    const { line } = members.findLast(({ ref }) => !werePicked.has(ref)) ?? {};
    return [{ line, message: `"${group.title}" takes only one block, and has ${ids.join(' and ')}. Drop one.` }];
  });
}

/** Makes the blocks that are in agree with the file, and changes the picks no more than that takes. */
export function applyWishes(session: ReviewSession, start: Choices, wishes: Wishes): Choices {
  const { catalog } = session;
  let choices = [...wishes.dropped.keys()].reduce(drop, start);
  for (const { ref } of wishes.picks) if (!wishes.werePicked.has(ref)) choices = pick(catalog, choices, ref);

  // One change brings others: a default wakes up, or what only another block needed falls away.
  const settled = new Set<string>();
  for (;;) {
    const { active, unavailable } = session.interview(choices).selection;
    const stray = active.find(({ ref, reason }) => {
      const group = catalog.groups.find(({ id }) => id === blockOf(catalog, ref)?.group);
      if (!group || settled.has(ref) || wishes.picks.some((command) => command.ref === ref)) return false;
      return reason === 'picked' || (reason === 'default' && group.choose !== 'one');
    });
    const lost = wishes.picks.find(
      ({ ref }) => !settled.has(ref) && !unavailable.has(parseRef(ref).id) && !active.some((it) => it.ref === ref),
    );
    const ref = stray?.ref ?? lost?.ref;
    if (ref === undefined) return choices;
    settled.add(ref);
    choices = stray ? drop(choices, ref) : pick(catalog, choices, ref);
  }
}

/** The lines that the selection does not bear out. */
export function unmetWishes(catalog: Catalog, choices: Choices, selection: Selection, wishes: Wishes): Mistake[] {
  const { active, unavailable, refused } = selection;
  const mistakes: Mistake[] = [];
  for (const { ref, line } of wishes.picks) {
    const block = blockOf(catalog, ref);
    if (!block || active.some((other) => other.ref === ref)) continue;
    const clashes = active.some(
      ({ id }) => block.excludes.includes(id) || blockOf(catalog, id)?.excludes.includes(block.id),
    );
    // A default goes quietly with the choice that it came with.
    if (!choices.blocks.includes(ref) && !clashes) continue;
    const why = refused.find((other) => other.ref === ref)?.why ?? unavailable.get(block.id) ?? 'it is not on offer';
    mistakes.push({ line, message: `"${ref}" cannot be picked: ${why.replace(/\.$/, '')}.` });
  }
  for (const [ref, line] of wishes.dropped) {
    const { neededBy = [] } = active.find((other) => other.ref === ref) ?? {};
    if (neededBy.length === 0) continue;
    mistakes.push({ line, message: `"${ref}" is needed by ${neededBy.join(' and ')}. Pick it, or drop that too.` });
  }
  return mistakes;
}

/** One mistake for each of these groups, above its first line. */
export function emptyGroups(catalog: Catalog, ids: string[], saved: Command[]): Mistake[] {
  return catalog.groups
    .filter(({ id }) => ids.includes(id))
    .map(({ id, title }) => ({
      line: saved.filter(isAboutBlock).find(({ ref }) => blockOf(catalog, ref)?.group === id)?.line,
      message: `"${title}" needs one block. Pick one.`,
    }));
}
