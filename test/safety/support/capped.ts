import { execa } from 'execa';
import { executable } from '../../support/formwork.js';

const preload = new URL('./report-usage.js', import.meta.url).href;

/** Runs the built executable with at most 1 GiB of data and 30 s of processor time, and gives its peak in MiB too. */
export async function capped(cwd, words) {
  const command = [process.execPath, '--import', preload, executable, ...words];
  const script = 'ulimit -c 0 && ulimit -d 1048576 && ulimit -t 30 && exec "$@"';
  const result = await execa('sh', ['-c', script, 'sh', ...command], { cwd, reject: false, stdin: 'ignore' });
  return { ...result, peak: Number(/^used (\d+) MiB/m.exec(result.stderr)?.[1]) };
}
