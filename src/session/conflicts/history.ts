import { join } from 'node:path';
import type { Layer } from '../../catalog/recipe.js';
import { errorCode, FormworkError } from '../../errors.js';
import type { PlannedFile } from '../../plan/plan.js';
import type { Commit, Log } from '../../sources/git/history.js';
import { type Context, homeFolders } from '../context.js';
import { type Template, versionOf } from '../load/template.js';

export type Change = Pick<Commit, 'id' | 'subject'>;

/** What is new in a template: its changelog's entries, or else the subjects of its commits. */
export interface News {
  title: string;
  lines: string[];
}

/** What happened to a template between two versions. Nothing is fetched until it is asked for, and nothing fails. */
export interface History {
  news(): Promise<News | undefined>;
  /** Gives the commits that changed a file, the newest first. Absent if the source has no history, or is out of reach. */
  commits(): Promise<((file: PlannedFile) => Change[]) | undefined>;
  /** Gives up a fetch that nobody waits for any more. */
  stop(): void;
}

const PATIENCE_SECONDS = 15;

/** Absent where the template is at the recorded version. */
export function historyOf(context: Context, layer: Layer | undefined, template: Template): History | undefined {
  const { fetched, version, catalog } = template;
  if (!layer || (layer.commit === fetched.commit && layer.version === version)) return undefined;
  const span = `${versionOf(layer)} to ${versionOf({ ...fetched, version })}`;
  const stopper = new AbortController();
  const changelogs = () => import('../../sources/changelog.js');

  async function readLog(): Promise<Log | undefined> {
    const earlier = layer?.commit ?? '';
    if (fetched.kind !== 'git' || !/^[\da-f]{4,64}$/.test(earlier)) return undefined;
    const { fetchLog } = await import('../../sources/git/history.js');
    const { cwd, offline } = context;
    const signal = AbortSignal.any([stopper.signal, ...(context.signal ? [context.signal] : [])]);
    const options = { cwd, offline, signal, cacheFolder: homeFolders().cache, timeoutSeconds: PATIENCE_SECONDS };
    return fetchLog(fetched, earlier, (await changelogs()).changelogIn(fetched.folder), options);
  }
  const log = once(readLog);

  async function readNews(): Promise<News | undefined> {
    const { changelogIn, entriesBetween } = await changelogs();
    const name = changelogIn(fetched.folder);
    const released =
      name && layer?.version && version && entriesBetween(join(fetched.folder, name), layer.version, version);
    const entries = released || (await log())?.changelog.trim();
    if (entries)
      return { title: `From the changelog, ${span}`, lines: entries.replace(/\n\s*\n/g, '\n\n').split(/\r?\n/) };
    const lines = (await log())?.commits.map(({ subject }) => `- ${subject}`) ?? [];
    return lines.length > 0 ? { title: `Commits, ${span}`, lines } : undefined;
  }

  async function readCommits() {
    const all = (await log())?.commits;
    if (!all) return undefined;
    const { sourceFinder } = await import('./source-paths.js');
    const sourcesOf = sourceFinder(
      catalog.dialect,
      fetched.folder,
      all.flatMap(({ paths }) => paths),
    );
    return ({ path, movedFrom = path, from, blocks }: PlannedFile) => {
      const sources = new Set([movedFrom, from ?? []].flat().flatMap((each) => sourcesOf(each, blocks)));
      return all.flatMap(({ id, subject, paths }) => (paths.some((each) => sources.has(each)) ? { id, subject } : []));
    };
  }

  return { news: once(readNews), commits: once(readCommits), stop: () => stopper.abort() };
}

/** The first lines of the news, and how many follow. */
export function briefly({ lines }: News, most: number): string[] {
  return lines.length > most ? [...lines.slice(0, most), `… and ${lines.length - most} more lines`] : lines;
}

/** History only explains, so an update goes on without it. */
function once<T>(read: () => Promise<T | undefined>): () => Promise<T | undefined> {
  let result: Promise<T | undefined> | undefined;
  return () => {
    result ??= read().catch((error) => {
      if (error instanceof FormworkError || errorCode(error)) return undefined;
      throw error;
    });
    return result;
  };
}
