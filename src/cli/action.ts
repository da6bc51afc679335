import type { Command } from 'commander';
import type { Flags } from './flags.js';

/** Runs a command with its words and flags, prints the result, and gives the exit code. */
export type Action = (words: string[], flags: Flags, program: Command) => Promise<number> | number;
