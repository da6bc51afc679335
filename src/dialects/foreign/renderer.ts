import type { Input } from '../../catalog/catalog.js';
import { TemplateError } from '../../errors.js';
import { createEnvironment } from '../../jinja/environment.js';
import { escapeRegExp } from '../../jinja/syntax/scanner.js';
import type { EnvironmentOptions, Template, Variables, Yielded } from '../../jinja/types.js';
import type { Frozen as Chance } from '../../jinja/values.js';
import { mayBreakOff } from '../../slices.js';
import { cached } from './cached.js';
import type { Manifest } from './manifest.js';
import { type FileSource, sourceText } from './source-text.js';
import type { SourceNode, TemplateFiles } from './template-files.js';
import type { Reads, WatchedDict } from './watched-dict.js';

/** What one rendering gives to every template in it. */
export interface Scope {
  variables: Variables;
  /** The dict behind `variables`. */
  watched: WatchedDict;
  chance: Chance;
}

/** One template's Jinja. Each text is parsed once, and a file is rendered again only when what it reads has changed. */
export interface Renderer {
  /** Whether a text is one line without any Jinja in it. */
  isPlain(source: string): boolean;
  /** Renders a text that stands under `key` in the manifest. */
  setting(source: string, key: string, scope: Scope): string;
  name(node: SourceNode, source: string, scope: Scope): { text: string; yielded?: Yielded };
  /** `read` is called once for a path. The same values give the same `Uint8Array`. */
  file(path: string, scope: Scope, read: () => FileSource): Uint8Array;
}

interface CompiledFile {
  template: Template;
  encode: FileSource['encode'];
  /** By the seed and time that they were made with; the newest first. */
  results: Map<string, { reads: Reads; bytes: Uint8Array }[]>;
}

// A wizard goes back and forth between a few renderings: as chosen, as it would be, and each with real secrets.
const KEPT_RESULTS = 4;

/** `includeFolders` are where `include` and `import` look, in order. */
export function createRenderer(
  files: TemplateFiles,
  manifest: Manifest,
  options: EnvironmentOptions,
  includeFolders: string[],
): Renderer {
  const loader = (name: string) => {
    for (const folder of includeFolders) {
      const file = folder ? `${folder}/${name}` : name;
      const entry = files.file(file);
      if (entry) return { source: sourceText(entry.bytes, file).text, file };
    }
    return undefined;
  };
  const environment = placed(manifest, undefined, () => createEnvironment({ ...options, loader }));
  const { blockStart = '{%', variableStart = '{{', commentStart = '{#' } = options;
  const marks = [blockStart, variableStart, commentStart, options.lineStatementPrefix, options.lineCommentPrefix];
  const anyMark = new RegExp([...marks, '\r', '\n'].flatMap((mark) => (mark ? escapeRegExp(mark) : [])).join('|'));
  const isPlain = (source: string) => !anyMark.test(source);
  const settings = new Map<string, Template>();
  const names = new Map<string, Template>();
  const compiled = new Map<string, CompiledFile>();
  let latest: { chance: Chance; key: string } | undefined;
  const keyOf = (chance: Chance) => {
    if (latest?.chance !== chance) latest = { chance, key: `${chance.seed} ${+chance.now} ${chance.utcOffset}` };
    return latest.key;
  };

  return {
    isPlain,

    setting(source, key, { variables, chance }) {
      if (isPlain(source)) return source;
      return placed(manifest, key, () => {
        const template = cached(settings, source, () => environment.compile(source, manifest.file));
        return template.render(variables, { ...chance, seed: `${chance.seed}/${key}` });
      });
    },

    name(node, source, { variables, chance }) {
      if (isPlain(source)) return { text: source };
      try {
        const template = cached(names, `${node.path}\0${source}`, () => environment.compile(source, node.path));
        return template.renderPath(variables, chance);
      } catch (cause) {
        if (!(cause instanceof TemplateError) || cause.where?.file !== node.path) throw cause;
        const details = { where: { file: node.path }, hint: cause.hint, cause };
        throw new TemplateError(`In this name: ${cause.message}`, details);
      }
    },

    file(path, { variables, watched, chance }, read) {
      const { template, encode, results } = cached(compiled, path, () => {
        const { text, encode } = read();
        return { template: environment.compile(text, path), encode, results: new Map() };
      });
      const kept = cached(results, keyOf(chance), () => []);
      for (const { reads, bytes } of kept) if (watched.holds(reads)) return bytes;
      // Whoever watches for random text must hear of it each time.
      const onDraw = () => {
        watched.spoil();
        chance.onDraw?.();
      };
      const { result: fresh, reads } = watched.watch(() =>
        encode(template.render(variables, { ...chance, onDraw }), watched),
      );
      const bytes = kept.find((each) => Buffer.compare(each.bytes, fresh) === 0)?.bytes ?? fresh;
      if (reads && kept.unshift({ reads, bytes }) > KEPT_RESULTS) kept.pop();
      mayBreakOff();
      return bytes;
    },
  };
}

export function chanceOf({ frozen: { date, seed, onDraw }, origin }: Input): Chance {
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)$/.exec(date) ?? [];
  return {
    now: new Date(date),
    utcOffset: (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)),
    seed,
    onDraw,
    commit: origin?.commit,
  };
}

/** Jinja counts lines within the one text that it was given, so an error moves to the line of that text's key. */
export function placed<T>(manifest: Manifest, key: string | undefined, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (!(cause instanceof TemplateError) || (cause.where && cause.where.file !== manifest.file)) throw cause;
    const where = key === undefined ? { file: manifest.file } : manifest.placeOf(key);
    throw new TemplateError(`${key ? `In "${key}": ` : ''}${cause.message}`, { where, hint: cause.hint, cause });
  }
}
