import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ANSWERS } from './workload.js';

const TOOLS = join(tmpdir(), 'formwork-bench-tools');

/** The other tools that can be run here, each with its version and its job for a template of its own format. */
export function findRivals() {
  if (!existsSync(join(TOOLS, 'node_modules/plop'))) {
    mkdirSync(TOOLS, { recursive: true });
    execFileSync('npm', ['install', '--prefix', TOOLS, '--ignore-scripts', '--no-audit', 'hygen@6', 'plop@4'], {
      stdio: 'ignore',
    });
  }
  const fromNpm = (name, job) => {
    const { version, bin } = JSON.parse(readFileSync(join(TOOLS, 'node_modules', name, 'package.json'), 'utf8'));
    const script = join(TOOLS, 'node_modules', name, bin[name] ?? bin);
    return { version, job: (template) => job([process.execPath, script], template) };
  };
  const fromPath = (name, job) => {
    const version = /\d+\.\d+\.\d+/.exec(spawnSync(name, ['--version'], { encoding: 'utf8' }).stdout ?? '')?.[0];
    return version && { version, job };
  };
  const rivals = {
    hygen: fromNpm('hygen', (program, template) => ({
      command: [...program, 'bench', 'new', ...Object.entries(ANSWERS).flatMap(([key, value]) => [`--${key}`, value])],
      env: { HYGEN_TMPLS: template },
    })),
    plop: fromNpm('plop', (program, template) => ({
      prepare: (cwd) => cpSync(template, cwd, { recursive: true }),
      command: [...program, 'bench'],
    })),
    cookiecutter: fromPath('cookiecutter', (template) => ({ command: ['cookiecutter', '--no-input', template] })),
    copier: fromPath('copier', (template) => ({
      command: ['copier', 'copy', '--defaults', '--quiet', template, 'out'],
    })),
  };
  return Object.fromEntries(Object.entries(rivals).filter(([, rival]) => rival));
}
