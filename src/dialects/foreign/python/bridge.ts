import type { Programs } from '../../../catalog/programs.js';
import { TemplateError } from '../../../errors.js';
import { createEnvironment } from '../../../jinja/environment.js';
import { str } from '../../../jinja/print.js';
import type { EnvironmentOptions, Extension, Variables } from '../../../jinja/types.js';
import { Callable, Dict, type Frozen, type Run } from '../../../jinja/values.js';
import { contextHooks, sharedSeed } from './context-hooks.js';
import { conversation, type Question, type Subject } from './conversation.js';
import { pythonObjects } from './objects.js';
import { toWire, type Wire } from './wire.js';

interface Added extends Record<'filters' | 'tests' | 'globals', Record<string, Wire>> {
  options: Wire;
  hooksContext: boolean;
  readClock: boolean;
}

export interface Bridged extends Subject {
  folder: string;
  /** The template's modules, by path. */
  texts: ReadonlyMap<string, string>;
  /** The Jinja that the extensions join. */
  around: EnvironmentOptions;
}

/** Loads extensions in Python. Gives what they add to Jinja, and the options of its `Environment` that they set. */
export function bridge(programs: Programs, subject: Bridged): { extension: Extension; options: Dict } {
  const { names, folder, texts, where, around } = subject;
  const exchange = programs.python();
  if (!exchange) {
    throw new TemplateError(`This template needs Python for ${names.join(', ')}, and there is none on the PATH.`, {
      where,
      hint: 'Install Python 3.8 or later, so that `python3` starts it (on Windows, `python`).',
    });
  }
  const converse = conversation(exchange, subject, answer);
  // Rendering is synchronous, so the template that was entered last is the one that calls.
  const present: { variables: Variables; time: Frozen } = {
    variables: new Dict(),
    time: { now: new Date(), seed: '' },
  };
  const { read, call } = pythonObjects(converse, present);
  const load = (seed?: string) =>
    converse<Added>(
      'the start of an extension',
      { do: 'load', folder, names, texts: Object.fromEntries(texts), seed },
      present.time,
    );
  const first = load();
  const hooked = first.hooksContext ? contextHooks(converse, read) : undefined;
  let added = first;

  const table = (kind: 'filter' | 'test') =>
    Object.fromEntries(
      Object.keys(first[`${kind}s`]).map((name) => [
        name,
        new Callable((...given) => call(`the ${kind} "${name}"`, added[`${kind}s`][name] ?? null, ...given)),
      ]),
    );
  const globalOf = (name: string) =>
    Object.hasOwn(added.globals, name) ? read(added.globals[name] ?? null) : undefined;

  function enter(given: Variables, run: Run): Variables {
    present.time = run.frozen;
    // What the extensions made of the time or of chance as they started is made again, from the project's own.
    if (first.readClock || first.drew) added = load(first.drew ? sharedSeed(run) : undefined);
    const variables = hooked?.(given, run) ?? given;
    present.variables = variables;
    return {
      get(name) {
        const value = variables.get(name);
        return value === undefined ? globalOf(name) : value;
      },
    };
  }

  const globals = Object.fromEntries(Object.keys(first.globals).map((name) => [name, globalOf(name) ?? null]));
  const functions = { filters: table('filter'), tests: table('test'), globals };

  function answer(question: Question, time: Frozen): Wire {
    const environment = createEnvironment({ ...around, ...functions, frozen: time });
    const variables = read(question.variables) as Dict;
    return 'source' in question
      ? str(environment.compile(question.source, where.file).render(variables))
      : toWire(environment.evaluate(question.expression, variables, where.file));
  }

  return { extension: { ...functions, enter }, options: read(first.options) as Dict };
}
