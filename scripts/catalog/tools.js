import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { execa } from 'execa';

const debianPackages = {
  python: ['python3-pytest', 'python3-setuptools', 'python3-venv', 'python3-wheel'],
  cpp: ['clang-format', 'cmake', 'g++', 'make'],
};

// Ruff's own engine, built for Node.js, spares the cases a second registry. Exact, since its style changes.
const npmPackages = { pnpm: 'pnpm@12', python: '@astral-sh/ruff-wasm-nodejs@0.17.3' };

/** Installs what the cases need beyond Node.js, and gives the environment in which they run. */
export async function prepareTools(scratch, needs) {
  await installDebian([...needs].flatMap((need) => debianPackages[need] ?? []));

  const folder = join(scratch, 'tools');
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{}');
  const packages = [...needs].flatMap((need) => npmPackages[need] ?? []);
  if (packages.length > 0) await execa('npm', ['install', '--no-audit', '--no-fund', ...packages], { cwd: folder });

  // `npm run` puts formwork's own tools on the path, where they would hide a dependency that a project lacks.
  const path = process.env.PATH.split(delimiter).filter((entry) => !entry.includes('node_modules'));
  const inherited = Object.entries(process.env).filter(([key]) => !/^npm_(package|lifecycle|config_local)/.test(key));
  const env = {
    ...Object.fromEntries(inherited),
    PATH: [join(folder, 'node_modules/.bin'), ...path].join(delimiter),
    CI: 'true',
    NO_COLOR: '1',
    FORMWORK_HOME: join(scratch, 'home'),
    GIT_CONFIG_GLOBAL: join(scratch, 'gitconfig'),
    npm_config_audit: 'false',
    // A cache that starts empty is never stale, so each package is asked for once.
    npm_config_cache: join(scratch, 'npm-cache'),
    npm_config_prefer_offline: 'true',
  };
  writeFileSync(env.GIT_CONFIG_GLOBAL, '[user]\nname = test\nemail = test@example.com\n');
  return { env, require: createRequire(join(folder, 'package.json')) };
}

/** Installs those of these packages that are missing. Without root's rights it names them, and exits. */
export async function installDebian(names) {
  const missing = [];
  for (const name of names) {
    const { stdout } = await execa('dpkg-query', ['--show', '--showformat=${Status}', name], { reject: false });
    if (stdout !== 'install ok installed') missing.push(name);
  }
  if (missing.length === 0) return;
  if (process.getuid?.() !== 0) {
    console.error(`These cases need Debian packages. Run: sudo apt-get install ${missing.join(' ')}`);
    process.exit(2);
  }
  console.log(`Installing ${missing.join(', ')}`);
  const apt = execa({ env: { DEBIAN_FRONTEND: 'noninteractive' } });
  await apt('apt-get', ['update']);
  await apt('apt-get', ['install', '--yes', '--no-install-recommends', ...missing]);
}
