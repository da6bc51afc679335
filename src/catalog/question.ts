import type { Data } from '../tree/data.js';

/** `data` is any JSON or YAML value; the native format has no option of that type. */
export type OptionType =
  'string' | 'text' | 'boolean' | 'number' | 'choice' | 'multichoice' | 'list' | 'secret' | 'data';

export interface Choice {
  value: Data;
  label: string;
  /** Why it cannot be chosen. */
  unavailable?: string;
}

/** Choices that come from outside the template: a file in the project, or a command's lines. */
export type Lookup = { file: string; key?: string } | { run: string[] };

/** An option with its texts rendered for the answers before it. */
export interface Declaration {
  /** As `-d` takes it: `port`, or `route.users.auth` for an item's option. */
  key: string;
  /** The ref of the block that declares it. */
  block?: string;
  type: OptionType;
  prompt: string;
  help?: string;
  /** Without one, an answer is required. */
  default?: Data;
  choices?: Choice[];
  /** False when its `when` does not hold: it takes its default, and is not recorded. */
  asked: boolean;
  /** Takes an answer and is recorded, but is put to the user only in the review: the project's `name`. */
  implicit?: boolean;
  /** Of a secret: the length of the random one that stands in for a missing answer. */
  generate?: number;
}

export interface Question extends Declaration {
  /** What templates see. Where `problem` is set it is only a stand-in. */
  value: Data;
  from: 'answer' | 'saved' | 'default' | 'missing';
  /** For a default that is random text: what it would be if it were drawn from the recipe's seed. */
  drawn?: string;
  /** The answer has a secret in it, and may no more be kept or shown than the secret itself. */
  embedsSecret?: boolean;
  /** Why the answer is refused, or that one is needed. */
  problem?: string;
}
