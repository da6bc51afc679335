import { fileURLToPath } from 'node:url';
import { findProgram } from '../../tree/programs.js';

/** A file of this folder. The build copies them to `dist/python`, beside the folder of this module's chunk. */
export function shipped(name: string): string {
  return fileURLToPath(new URL(`../python/${name}`, import.meta.url));
}

/** The user's Python, and the arguments that start one of our scripts and leave no `__pycache__`. */
export function pythonCommand(script: string, env: NodeJS.ProcessEnv): [string, string[]] | undefined {
  const program = findProgram(process.platform === 'win32' ? 'python' : 'python3', env);
  return program === undefined ? undefined : [program, ['-B', shipped(script)]];
}
