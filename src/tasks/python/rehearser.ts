import { type ExecFileOptionsWithStringEncoding, execFile } from 'node:child_process';

type Done = (stdout: string, stderr: string) => void;

/** A Python in the background, which does one rehearsal. */
export interface Rehearser {
  isWaiting(): boolean;
  give(job: string, done: Done): void;
}

const LONGEST_WAIT_MS = 5 * 60_000;

export function startRehearser(command: [string, string[]], options: ExecFileOptionsWithStringEncoding): Rehearser {
  let waiting = true;
  let finish: Done | undefined;
  const child = execFile(...command, options, (_error, stdout, stderr) => {
    waiting = false;
    process.off('exit', stop);
    finish?.(stdout, stderr);
  });
  const stop = () => child.kill();
  child.stdin?.on('error', () => {});
  // A command that has ended does not wait for a preview.
  for (const each of [child, ...child.stdio]) (each as { unref?(): void } | null)?.unref?.();

  // Without a job it ends with its input, and so also when this process does.
  function send(job: string): void {
    waiting = false;
    clearTimeout(timer);
    child.stdin?.end(job);
  }
  const timer = setTimeout(send, LONGEST_WAIT_MS, '').unref();

  return {
    isWaiting: () => waiting,
    give(job, done) {
      finish = done;
      process.once('exit', stop);
      send(job);
    },
  };
}
