export type Operation = 'create' | 'add' | 'remove' | 'update' | 'adopt';

export interface Task {
  /** An argument list. Only Copier's tasks may be a string, which a shell runs. */
  run: string[] | string;
  /** A program that is written to a temporary file for the run. That file's path is appended to `run`. */
  script?: { name: string; text: string };
  /** The ref of the block that declares it. */
  block?: string;
  on: Operation[];
  /** Relative to the project. */
  cwd: string;
  env?: Record<string, string>;
  /** Before or after the files are written. A failure before leaves nothing behind. */
  stage: 'before' | 'after';
  /** Its failure is a warning. */
  optional: boolean;
  /** Makes it a migration: it runs when an update goes from below this version to it or above. */
  version?: string;
  /** The real folder of the catalog that declares a migration. An included one has versions of its own. */
  catalog?: string;
  /** It may change what was written in ways that the preview does not show. */
  reshapes?: boolean;
  /** Its command asks the user something, and so gets the terminal. */
  asks?: boolean;
  /** Set for a hook: a script that shapes a new project, and can be rehearsed. One that `asks` gets the terminal. */
  hook?: { asks: boolean };
}
