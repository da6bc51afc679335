import { UsageError } from '../errors.js';
import { suggest } from '../tree/nearest.js';

type Kind = [description: string, fits: (value: unknown) => boolean];

const isText = (value: unknown) => typeof value === 'string';
const text: Kind = ['a string', isText];
const texts: Kind = ['an array of strings', (value) => Array.isArray(value) && value.every(isText)];
const flag: Kind = ['a boolean', (value) => typeof value === 'boolean'];
const map: Kind = ['an object', (value) => typeof value === 'object' && value !== null && !Array.isArray(value)];
const DECISIONS: unknown[] = ['stop', 'markers', 'mine', 'template', 'suggested'];

const KINDS = new Map<string, Kind>(
  Object.entries({
    ...{ from: text, ref: text, directory: text, cwd: text, layer: text, preset: text, name: text, seed: text },
    ...{ with: texts, without: texts, skip: texts, restore: texts, exclude: texts, skipIfExists: texts },
    ...{ offline: flag, trust: flag, noTasks: flag, prereleases: flag, answersFile: text },
    ...{ answers: map, user: map, files: map, signal: map },
    date: ['an ISO time', (value) => typeof value === 'string' && /^\d{4}-\d\d-\d\d(T|$)/.test(value)],
    onConflict: [`one of ${DECISIONS.join(', ')}`, (value) => DECISIONS.includes(value)],
    onOutput: ['a function', (value) => typeof value === 'function'],
  } satisfies Record<string, Kind>),
);

/** A caller in JavaScript has no compiler, and a misspelt `noTasks` or `onConflict` would change what is written. */
export function checkOptions(options: object): void {
  for (const [key, value] of Object.entries(options)) {
    const kind = KINDS.get(key);
    if (!kind) throw new UsageError(`There is no option "${key}".`, { hint: suggest(key, KINDS.keys()) });
    if (value !== undefined && !kind[1](value)) throw new UsageError(`The option "${key}" takes ${kind[0]}.`);
  }
}
