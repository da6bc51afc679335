// Key to frame in a resolver with 500 conflicts: all in one file, and one in each of 500 files.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { percentile } from './measure.js';
import { latencies, start } from './wizard.js';
import { write } from './workload.js';

const COUNT = 500;
const [DOWN, ENTER] = ['\u001B[B', '\r'];
const times = (count, ...keys) => Array(count).fill(keys).flat();
/** Moving, deciding and taking back; then accepting all, and walking through the summary. */
const KEYS = [...times(5, 'n', 'n', 'p', 'a', 'm', 't', 'u'), 'A', ...times(10, DOWN)];

const part = (index, size, mode) =>
  `export function part${index}(input: string) {\n  const limit = 10;\n  return run(input, limit, ${size}, '${mode}');\n}\n\n`;
const indexes = Array.from({ length: COUNT }, (_, index) => index);
const SHAPES = {
  'one file': (...words) => ({ 'parts.ts': indexes.map((index) => part(index, ...words)).join('') }),
  '500 files': (...words) => Object.fromEntries(indexes.map((index) => [`part${index}.ts`, part(index, ...words)])),
};

export async function resolverRows({ formwork, newFolder }) {
  const rows = [];
  for (const [name, filesWith] of Object.entries(SHAPES)) {
    const writeAll = (root, ...words) => {
      for (const [path, text] of Object.entries(filesWith(...words))) write(root, path, text);
    };
    const [template, project] = [newFolder(), newFolder()];
    writeAll(join(template, 'files'), 1, 'plain');
    execFileSync(formwork[0], [formwork[1], 'create', '.', '--from', template], { cwd: project, stdio: 'ignore' });
    writeAll(project, 2, 'plain');
    writeAll(join(template, 'files'), 1, 'fast');

    const resolver = start([...formwork, 'update'], project);
    await resolver.until((screen) => screen.includes('in conflict'));
    resolver.send(ENTER);
    await resolver.until((screen) => screen.includes(`Conflict 1 of ${COUNT}`));
    // Each of these keys changes the header.
    const measured = await latencies(resolver, KEYS, (screen) => screen.split('\n')[0]);
    await resolver.stop();
    const what = `Key to frame, p95: 500 conflicts in ${name}`;
    rows.push({ what, value: percentile(measured, 0.95), unit: 'ms', target: 50 });
  }
  return rows;
}
