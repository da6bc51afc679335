import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { Cancelled, describeError, FormworkError, UsageError } from '../errors.js';
import type { Context } from '../session/context.js';

export type Visit<T> = { directory: string } & ({ value: T } | { error: string; exitCode: number });

export function projectFolder({ cwd }: Context, directory: string): string {
  const folder = resolve(cwd, directory);
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return folder;
  throw new UsageError(`There is no folder ${directory}.`, { hint: "Name a project's folder." });
}

/** Does the same work on several projects, and goes on past one that fails. */
export async function visitAll<T>(
  context: Context,
  directories: string[],
  work: (folder: string) => Promise<T>,
): Promise<Visit<T>[]> {
  const visits: Visit<T>[] = [];
  for (const directory of directories) {
    try {
      if (context.signal?.aborted) throw new Cancelled('Not begun.');
      visits.push({ directory, value: await work(projectFolder(context, directory)) });
    } catch (error) {
      visits.push({
        directory,
        error: describeError(error),
        exitCode: error instanceof FormworkError ? error.exitCode : 3,
      });
    }
  }
  return visits;
}
