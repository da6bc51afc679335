import { realpathSync, statSync } from 'node:fs';
import { UsageError } from '../errors.js';
import type { Flags } from './flags.js';

export function workingFolder({ C }: Pick<Flags, 'C'>): string {
  if (C === undefined) return process.cwd();
  if (statSync(C, { throwIfNoEntry: false })?.isDirectory()) return realpathSync(C);
  throw new UsageError(`There is no folder ${C}.`, { hint: 'Give -C a folder that exists.' });
}
