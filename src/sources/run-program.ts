import { execa } from 'execa';
import { onExit } from 'signal-exit';
import { Cancelled, RunError } from '../errors.js';
import { findProgram, programEnv } from '../tree/programs.js';

export interface ProgramOptions {
  cwd: string;
  env: NodeJS.ProcessEnv;
  signal?: AbortSignal;
  /** The program is stopped once it has printed nothing for this long. */
  silenceSeconds?: number;
  onStderr?: (text: string) => void;
}

export interface Outcome {
  ok: boolean;
  timedOut: boolean;
  stdout: string;
  stderr: string;
}

/** Runs git or npm away from the terminal, so that a question for a password fails at once and never waits unseen. */
export async function runProgram(program: string, words: string[], options: ProgramOptions): Promise<Outcome> {
  const { cwd, signal, silenceSeconds } = options;
  if (signal?.aborted) throw new Cancelled();
  const env = programEnv(options.env);
  const file = findProgram(program, env);
  if (!file) throw missing(program);
  const detached = process.platform !== 'win32';
  const child = execa(file, words, { cwd, env, extendEnv: false, stdin: 'ignore', reject: false, detached });
  const stop = () => {
    try {
      // The whole group ends, or a transport such as ssh would live on and hold the pipes open.
      if (detached && child.pid) process.kill(-child.pid, 'SIGKILL');
      else child.kill();
    } catch {
      // It has ended already.
    }
    child.stdout?.destroy();
    child.stderr?.destroy();
  };
  let timedOut = false;
  const giveUp = () => {
    timedOut = true;
    stop();
  };
  const timer = silenceSeconds ? setTimeout(giveUp, silenceSeconds * 1000) : undefined;
  child.stdout?.on('data', () => timer?.refresh());
  child.stderr?.on('data', (chunk) => {
    timer?.refresh();
    options.onStderr?.(String(chunk));
  });
  signal?.addEventListener('abort', stop);
  const release = onExit(stop);
  const result = await child;
  clearTimeout(timer);
  signal?.removeEventListener('abort', stop);
  release();
  if (signal?.aborted) throw new Cancelled();
  if (result.code === 'ENOENT') throw missing(program);
  return {
    ok: !result.failed,
    timedOut,
    stdout: result.stdout ?? '',
    stderr: result.stderr || (result.originalMessage ?? ''),
  };
}

function missing(program: string): RunError {
  return new RunError(`This source needs ${program}, which is not on the PATH.`, {
    hint: `Install ${program}, or use a folder or an archive.`,
  });
}
