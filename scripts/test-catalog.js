// Creates projects from the built-in catalog, then installs, lints, builds, tests and runs each for real.
// Usage: npm run test:catalog -- [--keep] [PART-OF-A-CASE-NAME...]
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { cases } from './catalog/cases.js';
import { createProject } from './catalog/project.js';
import { prepareTools } from './catalog/tools.js';

const { values, positionals } = parseArgs({ options: { keep: { type: 'boolean' } }, allowPositionals: true });
const chosen = cases.filter(({ name }) => positionals.length === 0 || positionals.some((part) => name.includes(part)));
if (chosen.length === 0) {
  console.error(`No case matches. The cases are:\n${cases.map(({ name }) => `  ${name}`).join('\n')}`);
  process.exit(2);
}

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'formwork-catalog-')));
let failed = 0;
process.on('exit', () => {
  if (!values.keep && failed === 0) rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
});
// Leaving through `exit` also stops the servers that are running.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(130));

const tools = await prepareTools(scratch, new Set(chosen.flatMap((each) => each.tools)));
const waiting = [...chosen];
const work = async () => {
  while (waiting.length > 0) await runCase(waiting.shift());
};
await Promise.all(Array.from({ length: Math.min(availableParallelism(), 4) }, work));

if (values.keep || failed > 0) console.log(`The projects are in ${scratch}`);
console.log(`${chosen.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;

async function runCase(testCase) {
  const start = performance.now();
  const report = (word) =>
    console.log(`${word} ${testCase.name} (${Math.round((performance.now() - start) / 1000)} s)`);
  const folder = join(scratch, testCase.name);
  mkdirSync(folder);
  try {
    await testCase.check(await createProject(folder, testCase, tools));
    report('ok  ');
    if (!values.keep) rmSync(folder, { recursive: true, force: true });
  } catch (error) {
    failed++;
    report('FAIL');
    console.log(error.command ? error.message : error.stack);
  }
}
