import type { DataMap } from '../tree/data.js';

/** Fixed when a project is made, so that rendering it again gives the same bytes. */
export interface Frozen {
  /** The folder's name, and the default of the variable `name`. */
  name: string;
  /** The local time with its offset: `2026-03-01T09:30:00+01:00`. */
  date: string;
  user: { name: string; email: string };
  /** Behind every generated id. It is stored in the open, so no secret may come from it. */
  seed: string;
}

/** A catalog that another includes, and the exact version that was taken. */
export interface Pin {
  source: string;
  ref?: string;
  directory?: string;
  /** Empty for a folder or the built-in catalog, which cannot be held at a version: theirs only tells if they go back. */
  commit: string;
  version?: string;
}

/** What the user has said about paths, for this run and all later ones. The patterns are those of `.gitignore`. */
export interface PathRules {
  /** What is left out. */
  exclude?: string[];
  /** What is written only where it is missing. */
  skipIfExists?: string[];
  /** Where a format that keeps a record of its own has it, in place of where the template says. */
  answersFile?: string;
}

/** One template, and what the user chose from it. */
export interface Layer extends PathRules {
  /** Names the layer in the base and on the command line. */
  id: string;
  source: string;
  directory?: string;
  ref?: string;
  /** `ref` is a branch or a moving tag, which updates follow. */
  follow?: boolean;
  commit?: string;
  version?: string;
  /** Of the rendering, for a template with neither commit nor version. It tells if a lost base can be made again. */
  digest?: string;
  includes: Pin[];
  blocks: string[];
  answers: DataMap;
  /** Keys of the secrets that have been given. Their values are not stored. */
  secrets: string[];
  /** Files and folders that are left out. */
  skip: string[];
}

export interface Recipe extends Frozen {
  /** Files, folders and globs that are the owner's for good. */
  keep?: string[];
  layers: Layer[];
}
