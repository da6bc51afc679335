import { limits } from '../../limits.js';
import { fail, spend } from '../budget.js';
import { bytesFor } from '../python/random.js';
import type { Block, Program, Statement } from '../syntax/ast.js';
import type { Variables, Yielded } from '../types.js';
import type { Frozen, Run } from '../values.js';
import { type Callable, type HostObject, Undefined, type Value } from '../values.js';

/** How a body ended, if not at its end. */
export type Jump = 'break' | 'continue' | undefined;

/** What an environment gives to each of its renders. */
export interface Setup {
  strict: boolean;
  autoescape: boolean;
  newline: string;
  filters: ReadonlyMap<string, Callable>;
  tests: ReadonlyMap<string, Callable>;
  globals: ReadonlyMap<string, Value>;
  enter(variables: Variables, run: Run): Variables;
  load(name: string): Program | undefined;
  /** Runs a body. Loops, macros and blocks reach it here, since it is what calls them. */
  execute(body: Statement[], frame: Frame): Jump;
}

/** Names, and where to look for the others. */
export class Scope implements Variables {
  own: Map<string, Value> | undefined;

  constructor(private readonly outer?: Variables) {}

  get(name: string): Value | undefined {
    const value = this.own?.get(name);
    return value === undefined ? this.outer?.get(name) : value;
  }

  set(name: string, value: Value): void {
    this.own ??= new Map();
    this.own.set(name, value);
  }
}

/** One template together with those that it extends. */
export interface Page {
  top: Scope;
  /** Each block's versions, from the child's to the eldest parent's. */
  blocks: Map<string, { block: Block; program: Program }[]> | undefined;
  /** Set by `extends`, until the child has run to its end. */
  parent: Program | undefined;
  output: Frame['output'];
}

/** Where a statement runs. */
export interface Frame {
  run: Render;
  program: Program;
  page: Page;
  scope: Scope;
  /** Inside a block, the names that it was given, which the blocks within it see too. */
  context?: Scope;
  output: { text: string };
}

/** The state of one call of `render`, across all the templates that it includes. */
export class Render implements Run {
  autoescape: boolean;
  yielded: Yielded | undefined;
  /** Templates imported without context, which run once. */
  modules: Map<Program, HostObject> | undefined;
  #depth = 0;
  #draws = 0;

  constructor(
    readonly setup: Setup,
    readonly frozen: Frozen,
    private readonly name: string,
    readonly isPath = false,
  ) {
    this.autoescape = setup.autoescape;
  }

  get newline(): string {
    return this.setup.newline;
  }

  randomBytes(count: number): Uint8Array {
    this.frozen.onDraw?.();
    return bytesFor(JSON.stringify([this.frozen.seed, this.name, this.#draws++]), count);
  }

  missing(message: string): Undefined {
    return new Undefined(() => ({ message }), this.setup.strict);
  }

  filter(name: string): Callable | undefined {
    return this.setup.filters.get(name);
  }

  test(name: string): Callable | undefined {
    return this.setup.tests.get(name);
  }

  /** Runs a macro, block or other template, one level deeper. */
  deeper<T>(work: () => T): T {
    spend(4);
    if (this.#depth >= limits.recursion) {
      fail(
        `Macros and templates call each other more than ${limits.recursion} levels deep.`,
        'Look for one that calls itself.',
      );
    }
    this.#depth++;
    try {
      return work();
    } finally {
      this.#depth--;
    }
  }
}
