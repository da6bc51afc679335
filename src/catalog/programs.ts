/** What went wrong with a program, as the end of a sentence: `exited with 1`. */
export interface Trouble {
  problem: string;
}

/** Programs that a catalog may use while it renders, once the user has agreed to its setup. */
export interface Programs {
  /** Starts the Python bridge, unless there is no Python. The function sends it one line, and waits for the reply. */
  python(): ((request: string) => string | Trouble) | undefined;
  shell(command: string): { output: Uint8Array; exitCode: number } | Trouble;
}
