// Prints the table of docs/performance.md, which gives the method. Progress and plain times go to standard error.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir, type } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { groupsFor } from './groups.js';
import { tableOf } from './table.js';
import { findNode, findPeers, versionOf } from './tools.js';

const EXECUTABLE = fileURLToPath(new URL('../bin/formwork.js', import.meta.url));
const GROUPS = Object.keys(groupsFor({}));

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { node: { type: 'string', multiple: true, default: ['24', '20'] }, runs: { type: 'string', default: '3' } },
});
if (!positionals.every((name) => GROUPS.includes(name)) || !(Number(values.runs) >= 1)) {
  console.error(`Usage: npm run bench -- [--node MAJOR]… [--runs COUNT] [${GROUPS.join('|')}]…`);
  process.exit(2);
}

const settings = values.node.map(findNode).map((node) => ({ node, peers: findPeers(node), runs: [] }));
// Node reads these certificates at every start, which would flatter each ratio to bare Node.
delete process.env.NODE_EXTRA_CA_CERTS;

for (let run = 1; run <= Number(values.runs); run++) {
  for (const setting of settings) {
    console.error(`Run ${run} on Node ${versionOf([setting.node])}`);
    setting.runs.push(await runOnce(setting));
  }
}

const versions = Object.entries(settings[0].peers).map(([name, { version }]) => `${name} ${version}`);
console.log(`\nOn ${cpus().length} cores (${cpus()[0].model.trim()}) under ${type()}, with ${versions.join(', ')}.\n`);
console.log(tableOf(new Map(settings.map(({ node, runs }) => [`Node ${versionOf([node])}`, runs]))));

async function runOnce({ node, peers }) {
  const scratch = mkdtempSync(join(tmpdir(), 'formwork-bench-'));
  const newFolder = () => mkdtempSync(join(scratch, 'x'));
  process.env.FORMWORK_HOME = newFolder();
  try {
    const groups = groupsFor({ bare: [node, '-e', '0'], formwork: [node, EXECUTABLE], peers, newFolder });
    const rows = [];
    for (const name of GROUPS.filter((each) => positionals.length === 0 || positionals.includes(each))) {
      console.error(`  ${name}`);
      rows.push(...(await groups[name]()));
    }
    return rows;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
