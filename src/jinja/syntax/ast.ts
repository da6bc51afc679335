import type { Value } from '../values.js';

export interface Arguments {
  positional: Expression[];
  named: [string, Expression][];
  /** `*items` and `**options`. */
  spread?: Expression;
  spreadNamed?: Expression;
}

export interface FilterCall {
  name: string;
  args: Arguments;
}

export type Expression =
  | { kind: 'constant'; value: Value }
  | { kind: 'name'; name: string }
  | { kind: 'attribute'; of: Expression; name: string }
  | { kind: 'item'; of: Expression; key: Expression }
  | { kind: 'slice'; of: Expression; bounds: Expression[] }
  | { kind: 'list' | 'tuple' | 'concat'; items: Expression[] }
  | { kind: 'dict'; entries: [Expression, Expression][] }
  | { kind: 'not' | 'negative' | 'positive'; of: Expression }
  | { kind: 'and' | 'or'; left: Expression; right: Expression }
  | { kind: 'binary'; operator: string; left: Expression; right: Expression }
  | { kind: 'compare'; left: Expression; rest: [string, Expression][] }
  | { kind: 'choice'; test: Expression; yes: Expression; no?: Expression }
  | { kind: 'call'; of: Expression; args: Arguments }
  | ({ kind: 'filter' | 'test'; of: Expression } & FilterCall);

/** What a value is assigned to: a name, names to unpack into, or a namespace's attribute. */
export type Target = string | Target[] | { namespace: string; name: string };

export interface MacroDefinition {
  name: string;
  parameters: { name: string; fallback?: Expression }[];
  body: Statement[];
  /** A macro accepts extra arguments, or a caller, only if its body mentions them. */
  uses: { varargs: boolean; kwargs: boolean; caller: boolean };
}

export interface ForLoop {
  kind: 'for';
  target: Target;
  items: Expression;
  test?: Expression;
  recursive: boolean;
  body: Statement[];
  otherwise: Statement[];
}

export interface Block {
  kind: 'block';
  name: string;
  scoped: boolean;
  required: boolean;
  body: Statement[];
}

export type Tag =
  | { kind: 'print' | 'do' | 'extends'; value: Expression }
  | { kind: 'if'; branches: { at: number; test: Expression; body: Statement[] }[]; otherwise: Statement[] }
  | ForLoop
  | Block
  | { kind: 'break' | 'continue' }
  | { kind: 'set'; target: Target; value: Expression }
  | { kind: 'capture'; target?: Target; filters: FilterCall[]; body: Statement[] }
  | { kind: 'with'; bindings: [Target, Expression][]; body: Statement[] }
  | { kind: 'autoescape'; value: Expression; body: Statement[] }
  | { kind: 'macro'; macro: MacroDefinition }
  | { kind: 'call'; of: Expression; args: Arguments; caller: MacroDefinition }
  | { kind: 'include'; template: Expression; ignoreMissing: boolean; withContext: boolean }
  | { kind: 'import'; template: Expression; as: string | [name: string, alias: string][]; withContext: boolean }
  | { kind: 'now'; zone: Expression; sign?: string; offset?: Expression; format?: Expression }
  | { kind: 'yield'; name: string; items: Expression; body: Statement[] };

/** Plain text, or a tag with its offset in the source. */
export type Statement = string | (Tag & { at: number });

/** A text with its name, for errors. */
export interface Source {
  file: string;
  text: string;
}

export interface Program extends Source {
  body: Statement[];
  blocks: Map<string, Block> | undefined;
}
