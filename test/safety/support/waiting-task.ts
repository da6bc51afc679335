import { onTestFinished } from 'vitest';
import { formwork } from '../../support/formwork.js';

const script = `console.log('waiting', process.pid); setTimeout(() => {}, 120000)`;

/** The keys of a task that prints its process id and then waits. */
export const WAITING_TASK = `run: ${JSON.stringify([process.execPath, '-e', script])}`;

/** Starts formwork, and returns while it waits for that task. */
export async function runUntilWaiting(cwd, words) {
  const run = formwork(cwd, [...words, '--trust'], { forceKillAfterDelay: false });
  onTestFinished(() => void run.kill());
  const taskId = await new Promise((resolve, reject) => {
    run.stderr.on('data', (text) => {
      const id = /^waiting (\d+)/m.exec(text)?.[1];
      if (id) resolve(Number(id));
    });
    run.then(({ stderr }) => reject(new Error(stderr)));
  });
  return { run, taskId };
}
