import { lstatSync, mkdirSync, mkdtempSync, readFileSync } from 'node:fs';
import { isAbsolute, join, posix, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { RunError } from '../../errors.js';
import { noteModes, setModeIfKept } from '../../tree/modes.js';
import { foldPath, parentsOf } from '../../tree/paths.js';
import { EXECUTABLE_MODE, FILE_MODE } from '../../tree/tree.js';
import { isRemoteGitUrl } from '../address.js';
import { withoutCredentials } from '../credentials.js';
import { type Tally, tallyFor } from '../tally.js';
import { fetchCommit, startRepository } from './remote.js';
import { git, tryGit, type Workshop } from './run-git.js';
import { type Need, needOf } from './submodule-need.js';

const DEEPEST_SUBMODULE = 10;
const LFS_POINTER = 'version https://git-lfs.github.com/spec/';

interface Submodule {
  url?: string;
  update?: string;
}

interface Job {
  root: string;
  tally: Tally;
  /** Path → what is wrong with it. */
  gaps: Map<string, string>;
  /** The template's folder, which decides the submodules that are needed. */
  directory?: string;
  executables: string[];
  omitted: Map<string, Need>;
}

/** `omitted` has the submodules that are left empty, with the need that the template had of each. */
export type CheckOut = Pick<Job, 'gaps' | 'omitted'>;

/** Writes a commit's files into `root`, with the submodules that the template in `directory` may need. */
export async function checkOut(
  workshop: Workshop,
  commit: string,
  root: string,
  directory?: string,
): Promise<CheckOut> {
  const job: Job = {
    root,
    directory,
    tally: tallyFor(workshop.source),
    gaps: new Map(),
    omitted: new Map(),
    executables: [],
  };
  mkdirSync(root, { recursive: true });
  await writeCommit(workshop, commit, job, []);
  noteModes(root, job.executables);
  return job;
}

async function writeCommit(workshop: Workshop, commit: string, job: Job, within: string[]): Promise<void> {
  const folder = join(job.root, ...within);
  const listing = await git(workshop, ['ls-tree', '-r', '-l', '-z', commit]);
  const entries = [...listing.matchAll(/(\d+) \w+ (\w+) +(\S+)\t([^\0]+)\0/g)].map(
    ([, mode, hash = '', size, path = '']) => {
      return { mode, hash, size: Number(size) || 0, path, whole: posix.join(...within, path) };
    },
  );
  for (const { whole, size } of entries) job.tally(whole, size);
  await git(workshop, [`--work-tree=${folder}`, 'read-tree', '--reset', '-u', commit]);

  // Where letter case is ignored, a link of one spelling can stand in for a file or folder of another.
  const isAsListed = (path: string) => parentsOf(path).every((parent) => kindOf(join(folder, parent))?.isDirectory());
  const hasLinks = entries.some(({ mode }) => mode === '120000');
  const spellings = new Map<string, string>();
  let modules: Map<string, Submodule> | undefined;
  for (const { mode, hash, size, path, whole } of entries) {
    const place = join(folder, path);
    const twin = spellings.get(foldPath(whole));
    spellings.set(foldPath(whole), whole);
    if (twin && kindOf(join(job.root, twin))?.ino === kindOf(place)?.ino)
      job.gaps.set(twin, `is the same file as ${JSON.stringify(whole)} on this disk, so only one of them is there`);
    if (hasLinks && !isAsListed(path)) continue;
    if (mode === '160000' && kindOf(place)?.isDirectory()) {
      modules ??= await submodulesOf(workshop, commit);
      const { url, update } = modules.get(path) ?? {};
      if (!url) job.gaps.set(whole, 'is a submodule that .gitmodules does not list, so it is empty');
      else if (update === 'none') job.gaps.set(whole, 'is a submodule with `update = none`, so it is empty');
      else await fillIfNeeded(whole, job, () => writeSubmodule(workshop, url, hash, job, [...within, path]));
    } else if (kindOf(place)?.isFile()) {
      setModeIfKept(place, mode === '100755' ? EXECUTABLE_MODE : FILE_MODE);
      if (mode === '100755') job.executables.push(whole);
      if (mode === '120000') job.gaps.set(whole, 'is a link, which git cannot make here, so it is a plain file');
      if (size > 120 && size < 140 && readFileSync(place, 'latin1').startsWith(LFS_POINTER)) {
        job.gaps.set(whole, 'is kept in Git LFS, so only its pointer was fetched');
      }
    }
  }
}

async function fillIfNeeded(path: string, job: Job, fill: () => Promise<void>): Promise<void> {
  const need = needOf(path, job.root, job.directory);
  if (need === 'none') return void job.omitted.set(path, need);
  try {
    await fill();
  } catch (error) {
    if (need === 'content' || !(error instanceof RunError)) throw error;
    job.omitted.set(path, need);
    job.gaps.set(path, 'is a submodule that could not be fetched, so it is empty');
  }
}

function kindOf(path: string) {
  return lstatSync(path, { throwIfNoEntry: false });
}

async function submodulesOf(workshop: Workshop, commit: string): Promise<Map<string, Submodule>> {
  const { stdout } = await tryGit(workshop, [
    'config',
    '-z',
    '--no-includes',
    '--blob',
    `${commit}:.gitmodules`,
    '--list',
  ]);
  const values = new Map(stdout.split('\0').map((pair) => [pair.split('\n', 1)[0] ?? '', pair.replace(/^.*\n/, '')]));
  const paths = [...values].filter(([key]) => /^submodule\..+\.path$/.test(key));
  const beside = (key: string, name: string) => values.get(key.replace(/path$/, name));
  return new Map(paths.map(([key, path]) => [path, { url: beside(key, 'url'), update: beside(key, 'update') }]));
}

async function writeSubmodule(parent: Workshop, given: string, commit: string, job: Job, within: string[]) {
  const what = `The submodule ${JSON.stringify(within.join('/'))} of ${parent.source}`;
  if (within.length > DEEPEST_SUBMODULE) throw new RunError(`${what} is nested more than ${DEEPEST_SUBMODULE} deep.`);
  const url = submoduleUrl(parent.url, given);
  if (!url) {
    throw new RunError(
      `${what} points to ${JSON.stringify(withoutCredentials(given))}, which formwork does not follow.`,
      {
        hint: 'A submodule needs an https, ssh or relative URL. Only a repository on this machine may name a local path.',
      },
    );
  }
  const source = withoutCredentials(url);
  if (parent.options.offline && !isAbsolute(url)) {
    throw new RunError(`${what} is not in the cache.`, { hint: 'Run once without --offline to fetch it.' });
  }
  parent.options.onProgress?.(`Fetching the submodule ${source}`);
  const workshop = { ...parent, folder: mkdtempSync(join(parent.folder, 'sub-')), url, source };
  await startRepository(workshop, commit);
  if (!(await fetchCommit(workshop, { commit }, false))) {
    throw new RunError(`${what} needs the commit ${commit}, which ${source} does not have.`, {
      hint: "The template's author has to push that commit.",
    });
  }
  await writeCommit(workshop, commit, job, within);
}

/** Where a submodule is fetched from, if it may be. A relative URL stays on its parent's host. */
function submoduleUrl(parent: string, given: string): string | undefined {
  if (/\p{Cc}/u.test(given)) return undefined;
  const isRelative = /^\.\.?\//.test(given);
  if (!isRelative && isRemoteGitUrl(given)) return given;
  if (isAbsolute(parent)) {
    if (given.startsWith('file:///')) return fileURLToPath(given);
    return isRelative || isAbsolute(given) ? resolve(parent, given) : undefined;
  }
  const [, host, path = ''] = /^(\w+:\/\/[^/]*|(?:[^:[]|\[.*?\])*:)(.*)$/.exec(parent) ?? [];
  const url = host + posix.join(path || '/', given);
  return isRelative && isRemoteGitUrl(url) ? url : undefined;
}
