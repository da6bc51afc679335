// The Nodes and the other scaffolders. Those from npm are installed once, in a temporary folder.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ANSWERS } from './workload.js';

const TOOLS = join(tmpdir(), 'formwork-bench-tools');

function fromNpm(spec, ...flags) {
  const folder = join(TOOLS, spec);
  if (!existsSync(join(folder, 'ready'))) {
    console.error(`Installing ${spec} in ${folder}`);
    execFileSync('npm', ['install', '--prefix', folder, '--no-audit', ...flags, spec], { stdio: ['ignore', 2, 2] });
    writeFileSync(join(folder, 'ready'), '');
  }
  return join(folder, 'node_modules');
}

export function versionOf([program, ...words]) {
  return /\d+\.\d+\.\d+/.exec(spawnSync(program, [...words, '--version'], { encoding: 'utf8' }).stdout ?? '')?.[0];
}

export function findNode(major) {
  return process.version.startsWith(`v${major}.`) ? process.execPath : join(fromNpm(`node@${major}`), 'node/bin/node');
}

/** Each peer's program, and its job for a template of its own format. One that is not on the PATH is left out. */
export function findPeers(node) {
  const onNode = (name, series) => {
    const modules = fromNpm(`${name}@${series}`, '--ignore-scripts');
    const { version } = JSON.parse(readFileSync(join(modules, name, 'package.json'), 'utf8'));
    return { program: [node, join(modules, '.bin', name)], version };
  };
  const onPath = (name) => ({ program: [name], version: versionOf([name]) });
  const answers = Object.entries(ANSWERS).flatMap(([key, value]) => [`--${key}`, value]);
  const peers = {
    hygen: {
      ...onNode('hygen', '6'),
      job: (template) => ({ words: ['bench', 'new', ...answers], env: { HYGEN_TMPLS: template } }),
    },
    plop: {
      ...onNode('plop', '4'),
      job: (template) => ({ words: ['bench'], prepare: (cwd) => cpSync(template, cwd, { recursive: true }) }),
    },
    cookiecutter: {
      ...onPath('cookiecutter'),
      job: (template) => ({ words: ['--no-input', template] }),
    },
    copier: {
      ...onPath('copier'),
      job: (template) => ({ words: ['copy', '--defaults', '--quiet', template, 'out'] }),
    },
  };
  return Object.fromEntries(Object.entries(peers).filter(([, { version }]) => version));
}
