import { resolve } from 'node:path';
import { UsageError } from '../errors.js';
import { fileIn } from '../project/real-disk.js';
import { secretHider } from '../secrets/hide.js';
import { checkChoices } from '../session/choose/check-choices.js';
import { checkKeys, requestedChoices } from '../session/choose/initial-choices.js';
import { contextOf } from '../session/context.js';
import { activate } from '../session/load/activate.js';
import { originOf } from '../session/load/origin.js';
import { BUILT_IN, loadTemplate, type Template } from '../session/load/template.js';
import { layOver } from '../session/reconcile/lay-over.js';
import type { Entry } from '../tree/tree.js';
import { checkOptions } from './check-options.js';
import type { Catalog, Files, LoadOptions, RenderOptions, Selection } from './types.js';

const templates = new WeakMap<Catalog, Template>();

/** Fetches and reads a template. The default is the built-in catalog. */
export async function load(source = BUILT_IN, options: LoadOptions = {}): Promise<Catalog> {
  checkOptions(options);
  const context = contextOf(options);
  const template = await activate(
    context,
    await loadTemplate(context, {
      source,
      ref: options.ref,
      prereleases: options.prereleases,
      directory: options.directory,
    }),
  );
  const { name, description, dialect, groups, blocks, presets } = template.catalog;
  const catalog = {
    name,
    version: template.version,
    description,
    dialect,
    groups,
    blocks,
    presets: Object.keys(presets),
  };
  templates.set(catalog, template);
  return catalog;
}

/** Says which blocks these choices bring, and the state of each question. */
export function select(catalog: Catalog, options: RenderOptions = {}): Selection {
  const { selection, questions } = prepare(catalog, options).secrets.interview;
  return {
    blocks: selection.active.map(({ ref }) => ref),
    refused: selection.refused,
    questions: questions.flatMap(({ asked, key, type, prompt, help, choices, value, problem }) =>
      asked ? { key, type, prompt, help, choices, value, problem } : [],
    ),
  };
}

/** Gives the files for these choices, and touches no disk. */
export function render(catalog: Catalog, options: RenderOptions = {}): Files {
  return renderOver(new Map(), catalog, options);
}

/** The files after a catalog has been laid over those of the user's. */
export function renderOver(own: ReadonlyMap<string, Entry>, catalog: Catalog, options: RenderOptions): Files {
  const { choices, secrets } = prepare(catalog, options);
  checkChoices(secrets.catalog, { operation: 'create', request: options }, choices, secrets.interview, true);
  const values = Object.fromEntries([...secrets.values].map(([key, value]) => [key, value ?? '']));
  const rendering = secrets.catalog.render({ ...secrets.input, answers: { ...secrets.input.answers, ...values } });
  // The catalog keeps its bytes for the next render, so the caller gets a copy.
  return new Map(
    [...layOver(own, rendering)].map(([path, entry]) => {
      const blocks = [...entry.blocks];
      return [
        path,
        entry.kind === 'file'
          ? { kind: 'file', bytes: Buffer.from(entry.bytes), mode: entry.mode & 0o7777, blocks }
          : { ...entry, blocks },
      ];
    }),
  );
}

function prepare(catalog: Catalog, options: RenderOptions) {
  checkOptions(options);
  const template = templates.get(catalog);
  if (!template) throw new UsageError('This is not a catalog that `load` gave.');
  // Fixed defaults, so that the same call gives the same bytes.
  const { name = 'project', date = '2026-01-01T00:00:00+00:00', user = { name: '', email: '' }, seed = '0' } = options;
  const blank = { directory: name, blocks: [], without: [], answers: {}, skip: [] };
  const choices = requestedChoices(template.catalog, blank, options);
  const root = resolve(name);
  const secrets = secretHider(template.catalog)({
    ...choices,
    flagged: Object.keys(options.answers ?? {}),
    frozen: { name, date, user, seed },
    origin: originOf(template, root, { operation: 'create', request: options }),
    run: { root, operation: 'create' },
    readFile: (path) => fileIn(root, path),
  });
  checkKeys(template.catalog, secrets.interview, options);
  return { choices, secrets };
}
