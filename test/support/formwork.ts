import { fileURLToPath } from 'node:url';
import { execa } from 'execa';

export const executable = fileURLToPath(new URL('../../bin/formwork.js', import.meta.url));

/** Runs the built executable without a terminal, and gives `exitCode`, `stdout` and `stderr`. */
export function formwork(cwd, words, options = {}) {
  return execa(process.execPath, [executable, ...words], {
    cwd,
    reject: false,
    stripFinalNewline: false,
    stdin: 'ignore',
    ...options,
  });
}
