import { homeFolders } from '../session/context.js';
import { type Cleaning, cleanCache } from '../sources/clean-cache.js';

export function clean({ dryRun }: { dryRun?: boolean }): Cleaning & { folder: string } {
  const folder = homeFolders().cache;
  return { folder, ...cleanCache(folder, dryRun) };
}
