import { fail, metered } from './budget.js';
import { globals } from './builtins/globals.js';
import { htmlFilters } from './builtins/html-filters.js';
import { listFilters } from './builtins/list-filters.js';
import { tests } from './builtins/tests.js';
import { textFilters } from './builtins/text-filters.js';
import { valueFilters } from './builtins/value-filters.js';
import { evaluate } from './run/evaluate.js';
import { execute } from './run/execute.js';
import { runPage } from './run/inheritance.js';
import { Render, type Setup } from './run/render.js';
import type { Program } from './syntax/ast.js';
import { freeNames } from './syntax/names.js';
import { type Grammar, parseLoneExpression, parseTemplate } from './syntax/parse-template.js';
import { located } from './syntax/place.js';
import { markersFor } from './syntax/scanner.js';
import type { Environment, EnvironmentOptions, Extension, Syntax, Template, Variables } from './types.js';
import type { Frozen } from './values.js';

export type * from './types.js';

const builtIn: Extension = {
  filters: { ...textFilters, ...listFilters, ...valueFilters, ...htmlFilters },
  tests,
  globals,
};

/** types.ts describes the options and the result. */
export function createEnvironment(options: EnvironmentOptions = {}): Environment {
  const extensions = [builtIn, ...(options.extensions ?? []), options];
  const syntax = syntaxOf(options);
  const grammar: Grammar = {
    markers: markersFor(syntax),
    tags: new Set(extensions.flatMap(({ tags }) => tags ?? [])),
    printed: new Map(),
  };
  const merged = <T>(part: (extension: Extension) => Readonly<Record<string, T>> | undefined) =>
    new Map(extensions.flatMap((extension) => Object.entries(part(extension) ?? {})));
  const loaded = new Map<string, Program | undefined>();
  const setup: Setup = {
    strict: options.undefined === 'strict',
    autoescape: options.autoescape ?? false,
    newline: syntax.newlineSequence,
    filters: merged((extension) => extension.filters),
    tests: merged((extension) => extension.tests),
    globals: merged((extension) => extension.globals),
    execute,
    enter: (variables, run) => extensions.reduce((seen, { enter }) => enter?.(seen, run) ?? seen, variables),
    load(name) {
      if (loaded.has(name)) return loaded.get(name);
      const found = options.loader?.(name);
      const { source, file } = typeof found === 'object' ? found : { source: found, file: name };
      loaded.set(name, source === undefined ? undefined : parseTemplate(source, file, grammar));
      return loaded.get(name);
    },
  };
  const frozen = options.frozen ?? { now: new Date(0), seed: '' };
  return {
    compile: (source, file) => new CompiledTemplate(parseTemplate(source, file, grammar), setup, frozen),
    evaluate(text, variables, file, ownFrozen = frozen) {
      const program: Program = { file, text, body: [], blocks: undefined };
      const expression = parseLoneExpression(program, grammar);
      const run = new Render(setup, ownFrozen, file);
      const page = runPage(program, variables, run);
      return guarded(program, () => evaluate(expression, { run, program, page, scope: page.top, output: page.output }));
    },
    with: (changes) => createEnvironment({ ...options, ...changes }),
  };
}

class CompiledTemplate implements Template {
  constructor(
    private readonly program: Program,
    private readonly setup: Setup,
    private readonly frozen: Frozen,
  ) {}

  render(variables: Variables, frozen = this.frozen): string {
    return this.#run(variables, new Render(this.setup, frozen, this.program.file));
  }

  renderPath(variables: Variables, frozen = this.frozen): ReturnType<Template['renderPath']> {
    const run = new Render(this.setup, frozen, this.program.file, true);
    return { text: this.#run(variables, run), yielded: run.yielded };
  }

  names(): Set<string> {
    return freeNames(this.program);
  }

  #run(variables: Variables, run: Render): string {
    return guarded(this.program, () => runPage(this.program, this.setup.enter(variables, run), run).output.text);
  }
}

function guarded<T>(program: Program, work: () => T): T {
  try {
    return metered(work);
  } catch (error) {
    throw located(error, program, 0);
  }
}

function syntaxOf(options: EnvironmentOptions): Syntax {
  const { blockStart = '{%', blockEnd = '%}', variableStart = '{{', variableEnd = '}}' } = options;
  const {
    commentStart = '{#',
    commentEnd = '#}',
    lineStatementPrefix,
    lineCommentPrefix,
    newlineSequence = '\n',
  } = options;
  const { trimBlocks = false, lstripBlocks = false, keepTrailingNewline = false } = options;
  const delimiters = { blockStart, blockEnd, variableStart, variableEnd, commentStart, commentEnd };
  if (Object.values(delimiters).includes('')) fail('A Jinja delimiter cannot be empty.');
  if (new Set([blockStart, variableStart, commentStart]).size < 3) {
    fail('Blocks, variables and comments must each start with a delimiter of their own.');
  }
  if (!['\n', '\r\n', '\r'].includes(newlineSequence)) fail('The newline sequence must be \\n, \\r\\n or \\r.');
  return {
    ...delimiters,
    lineStatementPrefix,
    lineCommentPrefix,
    newlineSequence,
    trimBlocks,
    lstripBlocks,
    keepTrailingNewline,
  };
}
