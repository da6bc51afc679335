import { readValue } from '../../catalog/values.js';
import { describeError, TemplateError } from '../../errors.js';
import type { EditManifest, OptionManifest } from './manifest.js';
import type { KeyPath, Part } from './model.js';
import { choicesOf, typeOf } from './option.js';
import { patternOf } from './pattern.js';

const TAKEN = ['year', 'date', 'user', 'item', 'each', 'blocks', 'this', 'else', 'true', 'false', 'null', 'undefined'];

const EDITS = {
  merge: { needs: ['data'], may: ['key'] },
  insert: { needs: ['text'], may: ['after', 'before'] },
  replace: { needs: ['find'], may: ['text', 'optional'] },
  section: { needs: ['name', 'text'], may: [] },
};

type Refuse = (path: KeyPath, message: string, hint?: string) => never;

/** Refuses keys that are each well formed and do not go together. */
export function checkPart({ keys, placeOf }: Part): void {
  const below =
    (...above: KeyPath): Refuse =>
    (path, message, hint) => {
      throw new TemplateError(message, { where: placeOf([...above, ...path]), hint });
    };
  const refuse = below();
  if (keys.multiple && keys.default) {
    refuse(['default'], 'A block with named items cannot be a default.', 'Name an item in a preset, or in "needs".');
  }
  for (const section of ['options', 'computed'] as const) {
    for (const name of Object.keys(keys[section] ?? {})) {
      const path = [section, name];
      const ofItem = keys.multiple && section === 'options';
      if (!/^[\p{L}_][\p{L}\p{N}_]*$/u.test(name)) {
        refuse(path, `"${name}" cannot be a variable's name.`, 'Use letters, digits and _, and start with a letter.');
      }
      if (ofItem ? name === 'name' : TAKEN.includes(name) || (name === 'name' && section === 'computed')) {
        refuse(path, `The name "${name}" is taken by formwork.`, 'Choose another.');
      }
      if (section === 'computed' && !keys.multiple && Object.hasOwn(keys.options ?? {}, name)) {
        refuse(path, `"${name}" is both an option and a computed value.`);
      }
    }
  }
  for (const [name, option] of Object.entries(keys.options ?? {})) checkOption(option ?? {}, below('options', name));
  for (const [index, edit] of (keys.edits ?? []).entries()) checkEdit(edit, below('edits', index));
  if (Object.hasOwn(keys.tokens ?? {}, '')) refuse(['tokens'], 'A token cannot be empty.');
  for (const [index, { match }] of (keys.rules ?? []).entries()) {
    if (match.some((glob) => /^[!/]*$/.test(glob))) refuse(['rules', index], '"match" cannot be empty.');
  }
  for (const [index, { version }] of (keys.tasks ?? []).entries()) {
    if (version && !/^v?\d+(\.\d+){0,2}([-+][\w.+-]+)?$/.test(version)) {
      refuse(['tasks', index, 'version'], `"${version}" is not a version.`, 'Write one such as 2.0.0.');
    }
  }
}

function checkOption(option: OptionManifest, refuse: Refuse): void {
  const type = typeOf(option);
  const { choices, choicesFrom, generate, pattern } = option;
  const chooses = type === 'choice' || type === 'multichoice';
  if (chooses && Boolean(choices?.length) === Boolean(choicesFrom)) {
    refuse([], `An option of type ${type} takes either "choices" or "choicesFrom".`);
  }
  if (!chooses && (choices || choicesFrom)) refuse(['type'], 'Only the types choice and multichoice have choices.');
  if (choicesFrom && (Boolean(choicesFrom.file) === Boolean(choicesFrom.run) || (choicesFrom.run && choicesFrom.key))) {
    refuse(['choicesFrom'], '"choicesFrom" takes either "file", with an optional "key", or "run".');
  }
  if (
    typeof generate === 'number' &&
    (type !== 'secret' || !Number.isInteger(generate) || generate < 1 || generate > 4096)
  ) {
    refuse(['generate'], '"generate" is the length of a secret, from 1 to 4096.');
  }
  try {
    if (pattern) patternOf(pattern);
  } catch (error) {
    refuse(['pattern'], `${describeError(error)}.`);
  }
  const given = option.default ?? undefined;
  if (given === undefined || JSON.stringify([given, choices]).includes('{{')) return;
  const { problem } = readValue({ type, choices: choicesOf(option) }, given);
  if (problem) refuse(['default'], 'This default does not fit the option.', problem);
}

function checkEdit(edit: EditManifest, refuse: Refuse): void {
  const given = Object.entries(edit).flatMap(([key, value]) => (value === null || value === undefined ? [] : [key]));
  const [found, second] = Object.entries(EDITS).filter(([kind]) => given.includes(kind));
  if (!found || second) refuse([], 'An edit has exactly one of merge, insert, replace and section.');
  const [kind, { needs, may }] = found;
  const missing = needs.find((key) => !given.includes(key));
  if (missing) refuse([], `An edit with "${kind}" needs "${missing}".`);
  const stray = given.find((key) => ![kind, 'when', 'each', ...needs, ...may].includes(key));
  if (stray)
    refuse([stray], `An edit with "${kind}" takes no "${stray}".`, `It takes ${[...needs, ...may].join(', ')}.`);
  if (edit.after && edit.before) refuse(['before'], 'An insert goes either after or before.');
}
