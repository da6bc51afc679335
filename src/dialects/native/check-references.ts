import { type Condition, parseCondition, partsOf } from '../../catalog/condition.js';
import { itemNameProblem, parseRef } from '../../catalog/picks.js';
import { type Place, TemplateError } from '../../errors.js';
import { own } from '../../tree/data.js';
import { suggest } from '../../tree/nearest.js';
import { decodeText } from '../../tree/text.js';
import { allParts, declaredBy, type KeyPath, labelOf, type Model, type Part } from './model.js';
import type { CatalogFolder } from './read-catalog.js';
import { BUILT_IN } from './scope.js';

/** Refuses a name that leads nowhere: of a group, a block, a variable in a condition, or a slot. */
export function checkReferences(model: Model, catalogs: CatalogFolder[]): void {
  const parts = allParts(model);
  const variables = [...BUILT_IN, ...parts.filter((part) => !part.keys.multiple).flatMap(declaredBy)];
  const groups = model.groups.map(({ id }) => id);
  for (const part of parts) {
    const { group, needs, excludes } = part.keys;
    if (group && !groups.includes(group)) throw unknown('group', group, groups, part.placeOf(['group']));
    for (const [index, ref] of (needs ?? []).entries())
      checkRef(model, ref, true, () => part.placeOf(['needs', index]));
    for (const [index, id] of (excludes ?? []).entries()) {
      const where = () => part.placeOf(['excludes', index]);
      if (!model.parts.has(id)) throw unknown('block', id, model.parts.keys(), where());
      if (id === part.id) throw new TemplateError('A block cannot exclude itself.', { where: where() });
    }
    for (const [path, text] of conditionsOf(part)) {
      const where = () => part.placeOf(path);
      checkCondition(parseCondition(text, where), { model, part, path, variables, where });
    }
  }
  for (const { keys, placeOf } of catalogs.map((catalog) => catalog.manifest)) {
    for (const [name, preset] of Object.entries(keys.presets ?? {})) {
      for (const ref of preset.blocks ?? []) checkRef(model, ref, true, () => placeOf(['presets', name, 'blocks']));
      for (const ref of preset.without ?? []) checkRef(model, ref, false, () => placeOf(['presets', name, 'without']));
    }
  }
  checkCycles(model);
  checkSlots(parts);
}

function unknown(what: string, name: string, known: Iterable<string>, where: Place): TemplateError {
  return new TemplateError(`There is no ${what} "${name}".`, { where, hint: suggest(name, new Set(known)) });
}

function checkRef(model: Model, ref: string, exact: boolean, where: () => Place): void {
  const { id, name } = parseRef(ref);
  const block = model.blocks.find((each) => each.id === id);
  if (!block) throw unknown('block', id, model.parts.keys(), where());
  let problem: string | undefined;
  if (name === undefined) problem = exact && block.multiple ? `Name one of its items, as in ${id}:NAME.` : undefined;
  else problem = block.multiple ? itemNameProblem({ ...block, reserved: [] }, name) : 'That block has no named items.';
  if (problem) throw new TemplateError(`"${ref}" cannot stand here.`, { where: where(), hint: problem });
}

/** Every expression in a manifest, with the way to it. */
export function conditionsOf({ keys }: Part): [KeyPath, string][] {
  const found: [KeyPath, string | null | undefined][] = [[['when'], keys.when]];
  for (const [name, option] of Object.entries(keys.options ?? {})) {
    found.push([['options', name, 'when'], option?.when]);
    for (const { rule } of option?.validate ?? []) found.push([['options', name, 'validate'], rule]);
  }
  for (const [name, value] of Object.entries(keys.computed ?? {})) {
    if (typeof value === 'object' && 'expr' in value) found.push([['computed', name], value.expr]);
  }
  for (const section of ['rules', 'edits', 'tasks'] as const) {
    for (const [index, { when, each }] of (keys[section] ?? []).entries()) {
      found.push([[section, index, 'when'], when], [[section, index, 'each'], each]);
    }
  }
  return found.filter((entry): entry is [KeyPath, string] => typeof entry[1] === 'string');
}

interface Site {
  model: Model;
  part: Part;
  path: KeyPath;
  variables: string[];
  where(): Place;
}

function checkCondition(condition: Condition, { model, part, path, variables, where }: Site): void {
  const { keys } = part;
  const ofItem = keys.multiple && path.length > 1;
  const known = [
    ...variables,
    ...(ofItem ? ['item', ...Object.keys(keys.computed ?? {})] : []),
    ...(path.at(-1) === 'validate' ? ['value'] : []),
    ...(typeof path[1] === 'number' && path.at(-1) === 'when' ? ['each'] : []),
  ];
  const members = {
    item: ['name', ...Object.keys(keys.options ?? {})],
    user: ['name', 'email'],
    each: ['value', 'index'],
  };
  for (const node of partsOf(condition)) {
    if (node.kind === 'has') checkRef(model, node.ref, false, where);
    if (node.kind === 'variable' && !known.includes(node.name)) throw unknown('variable', node.name, known, where());
    if (node.kind !== 'member') continue;
    const [owner, key] = node.operands;
    if (owner.kind !== 'variable' || key.kind !== 'literal') continue;
    const names = own(members, owner.name)?.map((member) => `${owner.name}.${member}`);
    const name = `${owner.name}.${key.value}`;
    if (names && !names.includes(name)) throw unknown('variable', name, names, where());
  }
}

function checkCycles({ parts }: Model): void {
  const cleared = new Set<string>();
  function visit(id: string, chain: string[]): void {
    const part = parts.get(id);
    if (!part || cleared.has(id)) return;
    if (chain.includes(id)) {
      throw new TemplateError(`These blocks need each other: ${[...chain.slice(chain.indexOf(id)), id].join(' → ')}.`, {
        where: part.placeOf(['needs']),
        hint: 'Move what they share into a block that both need.',
      });
    }
    for (const need of part.keys.needs ?? []) visit(parseRef(need).id, [...chain, id]);
    cleared.add(id);
  }
  for (const id of parts.keys()) visit(id, []);
}

/** A slot may be in a block that is not chosen, and its fills are then not used. But some file must have it. */
function checkSlots(parts: Part[]): void {
  const fillsOf = (part: Part) => Object.keys(part.keys.fills ?? {}).filter((name) => !name.includes('{{'));
  if (!parts.some((part) => fillsOf(part).length > 0)) return;
  const texts = new Set(
    parts.flatMap(({ keys, files, partials }) => [
      JSON.stringify(keys).replaceAll('\\"', '"'),
      ...[...partials.values()].map(({ text }) => text),
      ...files.map(
        ({ path, entry }) => (entry.kind === 'file' && path.endsWith('.hbs') && decodeText(entry.bytes)?.text) || '',
      ),
    ]),
  );
  const slots = new Set<string>();
  for (const text of texts) {
    for (const [, opening, , name] of text.matchAll(/(\{\{[~#{]*|\()\s*slot\s+(?:(["'])(.*?)\2)?/g)) {
      if (name !== undefined) slots.add(name);
      // A slot whose name is worked out may be any.
      else if (opening !== '(') return;
    }
  }
  for (const part of parts) {
    const name = fillsOf(part).find((each) => !slots.has(each));
    if (name === undefined) continue;
    const fillers = parts.filter((other) => fillsOf(other).includes(name)).map(({ id }) => labelOf(id));
    throw new TemplateError(`No file has the slot "${name}", which is filled by ${fillers.join(' and ')}.`, {
      where: part.placeOf(['fills', name]),
      hint: `Put {{slot "${name}"}} in a .hbs file. ${slots.size > 0 ? suggest(name, slots) : ''}`.trim(),
    });
  }
}
