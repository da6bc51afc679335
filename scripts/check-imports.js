// Fails when a folder of src/ imports from one that stands above it. docs/architecture.md gives the reasons.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';

const pure = ['tree', 'merge', 'catalog', 'plan'];
const engine = [...pure, 'dialects', 'sources', 'project'];
const allowed = {
  tree: [],
  merge: ['tree'],
  catalog: ['tree'],
  dialects: ['tree', 'merge', 'catalog'],
  plan: ['tree', 'merge'],
  sources: ['tree'],
  project: engine,
  commands: engine,
  wizard: [...pure, 'commands'],
  cli: [...engine, 'commands', 'wizard', 'index.js'],
};
const everywhere = ['errors.js', 'limits.js', 'package.js'];
const terminalPackage = /^(ink|react)(-|\/|$)/;

const root = process.argv[2] ?? 'src';
const faults = [];
for (const found of readdirSync(root, { recursive: true })) {
  const file = found.replaceAll('\\', '/');
  if (!/\.tsx?$/.test(file)) continue;
  const folder = file.includes('/') ? file.split('/')[0] : undefined;
  const may = folder ? allowed[folder] : [...engine, 'commands', 'index.js'];
  if (!may) {
    faults.push(`${file}: the folder ${folder}/ has no rule in scripts/check-imports.js`);
    continue;
  }
  const source = readFileSync(join(root, file), 'utf8');
  for (const [, target] of source.matchAll(/(?:\bfrom |\bimport\(|^import )'([^']+)'/gm)) {
    if (target.startsWith('.')) {
      const [top] = posix.join(posix.dirname(file), target).split('/');
      if (![folder, ...may, ...everywhere].includes(top)) faults.push(`${file}: may not import ${target}`);
    } else if (folder !== 'wizard' && terminalPackage.test(target)) {
      faults.push(`${file}: only wizard/ may import ${target}`);
    }
  }
}
console.log(faults.join('\n') || 'Import directions hold.');
process.exitCode = faults.length > 0 ? 1 : 0;
