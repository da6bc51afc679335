import { RunError } from '../../errors.js';
import { harmless } from '../../tree/harmless.js';
import { scrub, splitCredentials } from '../credentials.js';
import { progressOf } from '../progress.js';
import { type Outcome, runProgram } from '../run-program.js';
import { TIMEOUT_HINT, timeoutOf } from '../timeout.js';
import type { FetchOptions } from '../types.js';

/** A throw-away repository and the remote that fills it. */
export interface Workshop {
  folder: string;
  url: string;
  source: string;
  options: FetchOptions;
}

// Git sets these for hooks, where they would point every command at the surrounding repository.
const REPOSITORY_VARIABLE =
  /^GIT_(DIR|WORK_TREE|IMPLICIT_WORK_TREE|COMMON_DIR|INDEX_FILE|(ALTERNATE_)?OBJECT_DIRECTOR(Y|IES)|NAMESPACE|PREFIX|(SHALLOW|GRAFT)_FILE|QUARANTINE_PATH|CONFIG|DEFAULT_HASH|TRACE.*|CURL_VERBOSE)$/;
// Git for Windows knows this name too.
const NOTHING = '/dev/null';
const PROGRESS = /(Receiving objects|Resolving deltas): +(\d+)%/g;
const REFUSED = /authentication failed|could not read (username|password)|permission denied \(|error: 40[13]/i;

function environment(drop: RegExp, extra: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  return { ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !drop.test(name))), ...extra };
}

/** For a git that is to have the user's settings, and no repository but the one that it is given. */
export function userEnvironment(): NodeJS.ProcessEnv {
  return environment(REPOSITORY_VARIABLE, { GIT_TERMINAL_PROMPT: '0' });
}

function settings(...pairs: string[]): string[] {
  return pairs.flatMap((pair) => ['-c', pair]);
}

/** Runs git on the workshop's repository with none of the user's settings, so that everyone gets the same files. */
export function tryGit({ folder, options }: Workshop, words: string[]): Promise<Outcome> {
  const env = environment(/^GIT_(?!EXEC_PATH$)/, {
    GIT_DIR: 'repository',
    GIT_CONFIG_GLOBAL: NOTHING,
    GIT_CONFIG_NOSYSTEM: '1',
    GIT_ATTR_NOSYSTEM: '1',
    // Git before 2.32 finds the user's settings only by these.
    HOME: folder,
    XDG_CONFIG_HOME: folder,
    LC_ALL: 'C',
  });
  const fixed = settings('core.eol=lf', 'core.longpaths=true', 'core.protectHFS=true', 'core.protectNTFS=true');
  return runProgram('git', [...fixed, ...words], { cwd: folder, env, signal: options.signal });
}

export async function git(workshop: Workshop, words: string[]): Promise<string> {
  const outcome = await tryGit(workshop, words);
  if (outcome.ok) return outcome.stdout;
  throw new RunError(`Cannot unpack ${workshop.source}: ${reasonOf(outcome, workshop.url)}`);
}

/** Runs git against the remote with the user's settings, which hold their credentials, proxies and `insteadOf`. */
export function tryRemote(workshop: Workshop, words: string[], refs: string[]): Promise<Outcome> {
  const { folder, url, source, options } = workshop;
  const fixed = settings(
    `core.hooksPath=${NOTHING}`,
    'protocol.ext.allow=never',
    'gc.auto=0',
    'maintenance.auto=false',
    // Only a pack that is kept whole reports progress, which tells a slow transfer from a dead one.
    'fetch.unpackLimit=1',
    // Git hands a password that worked to the credential helpers, which would store it.
    ...(splitCredentials(url).password ? ['credential.helper='] : []),
  );
  const report = progressOf(options);
  return runProgram('git', [...fixed, ...words, '--', url, ...refs], {
    cwd: folder,
    env: environment(REPOSITORY_VARIABLE, { GIT_DIR: 'repository', GIT_TERMINAL_PROMPT: '0', LC_ALL: 'C' }),
    signal: options.signal,
    silenceSeconds: timeoutOf(options),
    onStderr(text) {
      const [, stage, percent] = [...text.matchAll(PROGRESS)].at(-1) ?? [];
      if (stage) report(`Fetching ${source}: ${stage.toLowerCase()} ${percent}%`);
    },
  });
}

export function remoteFailure({ url, source, options }: Workshop, outcome: Outcome): RunError {
  if (outcome.timedOut) {
    const message = `Timed out fetching ${source}: no answer for ${timeoutOf(options)} s.`;
    return new RunError(message, { hint: TIMEOUT_HINT });
  }
  let hint = 'Check the address, and that `git clone` can reach it.';
  if (REFUSED.test(outcome.stderr)) {
    hint =
      'Check the address. If it is private: formwork asks for no password and stores none, so give git a credential helper, add your key to ssh-agent, or put a token in the URL of --from.';
  } else if (/host key verification failed/i.test(outcome.stderr)) {
    hint = 'Connect once with ssh to check and accept the key of this host.';
  }
  return new RunError(`Cannot fetch ${source}: ${reasonOf(outcome, url)}`, { hint });
}

function reasonOf({ stderr }: Outcome, url: string): string {
  const noise = /^$|\d+% \(|objects: |^remote: Total|^Please make sure|^and the repository|^From |^\* \[new/;
  const lines = scrub(stderr, url)
    .split(/[\r\n]+/)
    .map((line) => line.trim());
  const said = lines
    .filter((line) => !noise.test(line))
    .map((line) => line.replace(/^(fatal|error): /, '').slice(0, 400));
  return harmless(said.slice(-5).join('\n')) || 'git failed without a message.';
}
