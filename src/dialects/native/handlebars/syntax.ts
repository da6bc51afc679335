import type { Data } from '../../../tree/data.js';

export interface Path {
  kind: 'path';
  parts: string[];
  /** How many `../` lead it. */
  up: number;
  /** `own` after `this.`, `./` or `../`; `data` after `@`. */
  from: 'any' | 'own' | 'data';
}

export interface Call {
  kind: 'call';
  name: string;
  args: Expression[];
  hash: [string, Expression][];
}

export type Expression = Path | Call | { kind: 'literal'; value: Data };

export interface Print {
  kind: 'print';
  line: number;
  expression: Expression;
}

export interface Section {
  kind: 'section';
  line: number;
  /** A call such as `if x`, or a bare variable. */
  head: Expression;
  /** The names after `as`. */
  params: string[];
  body: Node[];
  otherwise: Node[];
}

export interface Include {
  kind: 'partial';
  line: number;
  name: Expression;
  context?: Expression;
  hash: [string, Expression][];
  indent: string;
  /** Of `{{#> name}}`. */
  body?: Node[];
}

export type Node = string | Print | Section | Include | { kind: 'inline'; line: number; name: string; body: Node[] };

/** A problem inside a template, which whoever knows the file turns into an error for users. */
export class Fault extends Error {
  line?: number;
  readonly hint?: string;

  constructor(message: string, hint?: string, line?: number) {
    super(message);
    this.hint = hint;
    this.line = line;
  }
}
