import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const GNU_TIME = process.platform === 'linux' && existsSync('/usr/bin/time');

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
}

/**
 * Runs each job's whole process, all jobs in turn, and gives the median time of each. A job is
 * `{ command, prepare?, check?, env?, rounds?, weigh? }`, and gets a new folder for each round. With `weigh`, its peak
 * memory is measured too.
 */
export function measure(jobs, rounds, newFolder) {
  const samples = Object.fromEntries(Object.keys(jobs).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, job] of Object.entries(jobs)) {
      if (round < (job.rounds ?? rounds)) samples[name].push(sample(name, job, newFolder()));
    }
  }
  const median = (list) => list.toSorted((a, b) => a.ms - b.ms)[Math.floor(list.length / 2)];
  return Object.fromEntries(Object.entries(samples).map(([name, list]) => [name, median(list)]));
}

function sample(name, { command, prepare, check, env, weigh }, cwd) {
  prepare?.(cwd);
  const report = weigh && GNU_TIME && join(cwd, '.peak');
  const [program, ...words] = report ? ['/usr/bin/time', '-f', '%M', '-o', report, ...command] : command;
  const options = { cwd, env: { ...process.env, ...env }, maxBuffer: 2 ** 30, stdio: ['ignore', 'pipe', 'pipe'] };
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(program, words, options);
  const ms = performance.now() - start;
  if (status !== 0) throw new Error(`${name} exited with ${status}:\n${stderr}`);
  check?.(cwd, String(stdout));
  return { ms, mb: report ? Number(readFileSync(report, 'utf8')) / 1024 : undefined };
}
