// npm runs this before it packs the package, and in its own clone when it installs from git. With --global it leaves
// that clone without the dependencies that the build needs, so they are installed here.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
// Standard output is left to npm, whose `pack --json` is read by programs.
const node = (...words) => execFileSync(process.execPath, words, { cwd: root, stdio: ['ignore', 2, 2] });

if (!existsSync(new URL('../node_modules/esbuild', import.meta.url))) {
  // The outer npm hands down its settings in the environment, and flags win over those.
  const local = ['--global=false', '--location=project', `--prefix=${root}`, '--dry-run=false'];
  const all = ['--include=dev', '--include=optional'];
  node(process.env.npm_execpath, 'ci', ...local, ...all, '--ignore-scripts', '--no-audit', '--no-fund');
}
node('scripts/build.js', '--types');
