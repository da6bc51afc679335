// The interpreter's interface. A dialect needs:
//   environment.ts           createEnvironment(options): Environment
//   values.ts, signature.ts  Python values; `define` for filters and functions of its own
//   extensions/tags.ts       doTag, loopControls, nowTag, yieldTag
//   extensions/cookiecutter.ts  cookiecutterExtension: jsonify, slugify, random_ascii_string, uuid4 and the now tag
//   extensions/ansible.ts    ansibleExtension (it loads the YAML parser)
//   data/read-json.ts        readJson(text, file): Value
//   data/write-json.ts       writeJson(value, { indent?, sortKeys?, ensureAscii? }): string, as json.dumps
//   data/read-yaml.ts        readYaml(text, file, options?): Value; readYamlDocuments(text, file, options?): Value[]
//   data/write-yaml.ts       writeYaml(value, { indent?, width?, flow?, sortKeys?, allowUnicode? }): string, as yaml.dump
import type { Callable, Frozen, Run, Value } from './values.js';

/** Jinja's options of the same names, with the same defaults. */
export interface Syntax {
  blockStart: string;
  blockEnd: string;
  variableStart: string;
  variableEnd: string;
  commentStart: string;
  commentEnd: string;
  lineStatementPrefix?: string;
  lineCommentPrefix?: string;
  trimBlocks: boolean;
  lstripBlocks: boolean;
  keepTrailingNewline: boolean;
  /** What each line end in a template's own text becomes. */
  newlineSequence: string;
}

export type OptionalTag = 'do' | 'break' | 'continue' | 'now' | 'gitcommit' | 'yield';

export interface Extension {
  tags?: readonly OptionalTag[];
  filters?: Readonly<Record<string, Callable>>;
  tests?: Readonly<Record<string, Callable>>;
  globals?: Readonly<Record<string, Value>>;
  /** Called as a render starts. Gives the variables that the template is to see. */
  enter?(variables: Variables, run: Run): Variables;
}

export interface EnvironmentOptions extends Partial<Syntax>, Extension {
  autoescape?: boolean;
  /** Strict: any use of an undefined value is an error. Lenient (the default): it is empty and false. */
  undefined?: 'strict' | 'lenient';
  /**
   * The text of a template for `include`, `import` and `extends`, or undefined if there is none. The name has no
   * empty, `.` or `..` segment. Each name is asked for once. `file` is what errors call it; default: the name.
   */
  loader?: (name: string) => string | { source: string; file: string } | undefined;
  /** Later ones win, and the options' own filters, tests and globals win over all. */
  extensions?: readonly Extension[];
  frozen?: Frozen;
}

/** A Dict and a Map both fit, and so does a lookup that is lazy or notes what was read. */
export interface Variables {
  get(name: string): Value | undefined;
  keys?(): Value[];
}

/** What `{% yield name from items %}{% endyield %}` asks for: render again with `name` set to each item. */
export interface Yielded {
  name: string;
  items: readonly Value[];
}

/** Parsed once, and rendered any number of times. `frozen` takes the place of the environment's. */
export interface Template {
  render(variables: Variables, frozen?: Frozen): string;
  /** The same for a path, where one `yield` tag may stand. An undefined value in that tag's body prints nothing. */
  renderPath(variables: Variables, frozen?: Frozen): { text: string; yielded?: Yielded };
  /** The variables that it reads and nowhere sets. */
  names(): Set<string>;
}

/** Every error is a TemplateError whose place is `file` and a line. */
export interface Environment {
  compile(source: string, file: string): Template;
  /** The value of one expression, written without delimiters. */
  evaluate(expression: string, variables: Variables, file: string, frozen?: Frozen): Value;
  /** The same environment with some options changed. */
  with(options: EnvironmentOptions): Environment;
}

export interface YamlOptions {
  /** The value of `!include argument`. Without it, that tag is an error like any unknown one. */
  include?: (argument: string) => Value;
}
