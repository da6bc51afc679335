import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const GNU_TIME = process.platform === 'linux' && existsSync('/usr/bin/time');

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
}

/**
 * Runs each job's whole process, all jobs in turn, and gives the median time and peak memory of each. The first round
 * only warms the file cache, and checks the result. A job is `{ command, prepare?, check?, env?, exitCode? }`, and gets
 * a new folder for each round.
 */
export function measure(jobs, rounds, newFolder) {
  const samples = Object.fromEntries(Object.keys(jobs).map((name) => [name, []]));
  for (let round = 0; round <= rounds; round++) {
    for (const [name, job] of Object.entries(jobs)) {
      const cwd = newFolder();
      job.prepare?.(cwd);
      const report = join(cwd, '.peak');
      const [program, ...words] = GNU_TIME ? ['/usr/bin/time', '-f', '%M', '-o', report, ...job.command] : job.command;
      const start = performance.now();
      const result = spawnSync(program, words, {
        cwd,
        env: { ...process.env, ...job.env },
        maxBuffer: 2 ** 30,
        stdio: ['ignore', 'pipe', 'pipe'],
      });
      const ms = performance.now() - start;
      if (result.status !== (job.exitCode ?? 0))
        throw new Error(`${name} exited with ${result.status}:\n${result.stderr}`);
      if (round === 0) job.check?.(cwd, String(result.stdout));
      else
        samples[name].push({
          ms,
          mb: GNU_TIME ? Number(readFileSync(report, 'utf8').trim().split('\n').at(-1)) / 1024 : Number.NaN,
        });
    }
  }
  const medianOf = (list, key) =>
    percentile(
      list.map((sample) => sample[key]),
      0.5,
    );
  return Object.fromEntries(
    Object.entries(samples).map(([name, list]) => [name, { ms: medianOf(list, 'ms'), mb: medianOf(list, 'mb') }]),
  );
}
