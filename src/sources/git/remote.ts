import { versionOfTag } from '../versions.js';
import { type Choice, FULL_HASH, parseRefs, type Refs } from './refs.js';
import { git, remoteFailure, tryGit, tryRemote, type Workshop } from './run-git.js';

const FETCH = ['fetch', '--progress', '--no-tags', '--no-recurse-submodules', '--update-shallow'];
const WANTED = 'refs/wanted';

/** The remote's branches and tags, and `ref` if that is another kind of ref, such as a pull request's. */
export async function listRefs(workshop: Workshop, ref: string | undefined): Promise<Refs> {
  const patterns = ['HEAD', 'refs/heads/*', 'refs/tags/*', ...(ref?.includes('/') ? [ref] : [])];
  const outcome = await tryRemote(workshop, ['ls-remote'], patterns);
  if (!outcome.ok) throw remoteFailure(workshop, outcome);
  return parseRefs(outcome.stdout);
}

export async function startRepository(workshop: Workshop, anyCommit: string): Promise<void> {
  const format = anyCommit.length === 64 ? ['--object-format=sha256'] : [];
  await git(workshop, ['init', '--quiet', '--bare', '--template=', ...format]);
}

/** Fetches a commit and gives its full hash, or `undefined` if the remote does not have it. */
export async function fetchCommit(workshop: Workshop, choice: Choice, history: boolean): Promise<string | undefined> {
  const direct = choice.name ?? (FULL_HASH.test(choice.commit) ? choice.commit : undefined);
  const wanted = direct ? [`+${direct}:${WANTED}`] : [];
  const everything = ['+refs/heads/*:refs/heads/*', '+refs/tags/*:refs/tags/*'];
  // Some servers give no shallow copies and some no commit by its hash, so each attempt asks for less of the server.
  const attempts = [
    ...(direct && !history ? [{ flags: ['--depth=1'], refspecs: wanted }] : []),
    ...(direct ? [{ flags: [], refspecs: history ? [...wanted, ...everything.slice(1)] : wanted }] : []),
    ...(choice.name ? [] : [{ flags: [], refspecs: everything }]),
  ];
  for (const attempt of attempts) {
    const outcome = await tryRemote(workshop, [...FETCH, ...attempt.flags], attempt.refspecs);
    if (outcome.ok) break;
    if (outcome.timedOut || attempt === attempts.at(-1)) throw remoteFailure(workshop, outcome);
  }
  const found = await tryGit(workshop, ['rev-parse', '--verify', `${choice.name ? WANTED : choice.commit}^{commit}`]);
  return found.ok ? found.stdout : undefined;
}

/** A version such as `1.2.0-3-gabc1234`, from the nearest tag with this prefix. It needs the history. */
export async function describe(workshop: Workshop, commit: string, prefix: string): Promise<string | undefined> {
  const patterns = [`--match=${prefix}[vV][0-9]*`, `--match=${prefix}[0-9]*[.-]*`];
  const outcome = await tryGit(workshop, ['describe', '--tags', '--abbrev=7', ...patterns, commit]);
  return outcome.ok ? versionOfTag(outcome.stdout) : undefined;
}
