// Usage: npm run bench [-- GROUP…]. docs/performance.md gives the method and the current figures.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { groupsFor } from './groups.js';
import { measure } from './measure.js';
import { findRivals } from './rivals.js';
import { measureWizard } from './wizard.js';

const wanted = (name) => process.argv.length === 2 || process.argv.slice(2).some((word) => name.startsWith(word));
const scratch = mkdtempSync(join(tmpdir(), 'formwork-bench-'));
const newFolder = () => mkdtempSync(join(scratch, 'x'));
process.env.FORMWORK_HOME = newFolder();

const verdict = (text, value, limit, digits) =>
  console.log(`  ${text}: ${value.toFixed(digits)}, target ${limit}: ${value <= limit ? 'met' : 'MISSED'}`);

try {
  const rivals = findRivals();
  // Node reads these certificates at every start, which would flatter each ratio to bare Node.
  delete process.env.NODE_EXTRA_CA_CERTS;
  const versions = Object.entries(rivals).map(([name, { version }]) => `${name} ${version}`);
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}; ${versions.join(', ')}`);

  for (const [name, prepare] of Object.entries(groupsFor(rivals, newFolder))) {
    if (!wanted(name)) continue;
    const { rounds, jobs, targets, memory } = prepare();
    const results = measure(jobs, rounds, newFolder);
    console.log(`\n${name} (medians of ${rounds})`);
    for (const [job, { ms, mb }] of Object.entries(results)) {
      console.log(`  ${job.padEnd(30)}${ms.toFixed(0).padStart(7)} ms${mb.toFixed(0).padStart(6)} MB`);
    }
    for (const [job, other, limit] of targets) {
      if (results[other]) verdict(`${job} / ${other}`, results[job].ms / results[other].ms, limit, 2);
      else console.log(`  ${job} / ${other}: not measured, ${other} is not on the PATH`);
    }
    if (memory) verdict(`${memory[0]}, MB`, results[memory[0]].mb, memory[1], 0);
  }

  if (wanted('wizard')) {
    console.log('\nwizard');
    const { node, firstFrame, keys } = await measureWizard(newFolder);
    verdict(`first frame (${firstFrame.toFixed(0)} ms) / node (${node.toFixed(0)} ms)`, firstFrame / node, 5, 2);
    for (const [name, p95] of Object.entries(keys)) verdict(`key to frame, ${name}, p95 in ms`, p95, 50, 0);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
