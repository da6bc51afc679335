import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, readFiles } from '../support/folder.js';
import { formwork } from '../support/formwork.js';
import { types } from './built-in.js';

async function run(cwd, ...words) {
  const { exitCode, stderr } = await formwork(cwd, [...words, '--yes', '--no-tasks']);
  expect(exitCode, stderr).toBe(0);
}

async function create(...flags) {
  const parent = folderWith();
  await run(parent, 'create', 'app', ...flags);
  return join(parent, 'app');
}

const anyType = ['github-actions', 'docker', 'devcontainer', 'editor', 'git-hooks', 'dependabot'];
const parts = ['route:users', 'entity:book', 'page:orders', 'logging'];

test.each([
  ['workspace', [...parts, 'vitest', 'biome']],
  ['cli', ['command:sync', 'vitest', 'biome']],
  ['python', ['ruff']],
  ['cpp', ['clang-format', 'conan']],
])('adding to a %s gives what creating would, and removing takes it back', async (type, own) => {
  const blocks = [...own, ...anyType];
  const start = ['--preset', 'minimal', '--with', type];
  const whole = await create(...start, ...blocks.flatMap((block) => ['--with', block]));
  const grown = await create(...start);
  const before = readFiles(grown);

  await run(grown, 'add', ...blocks);
  expect(readFiles(grown)).toEqual(readFiles(whole));

  await run(grown, 'remove', ...blocks);
  expect(readFiles(grown)).toEqual(before);
});

test.each(types)('the preset recommended fits a %s', async (type) => {
  const files = readFiles(await create('--preset', 'recommended', '--with', type));

  expect(files['.github/workflows/ci.yml']).toContain('group: ${{ github.workflow }}-${{ github.ref }}');
  expect(Object.keys(files).some((path) => path.endsWith('.env'))).toBe(type === 'api' || type === 'workspace');
});

test('GitLab CI takes the place of the CI in a preset', async () => {
  const paths = Object.keys(readFiles(await create('--preset', 'recommended', '--with', 'gitlab-ci')));

  expect(paths.filter((path) => path.endsWith('ci.yml'))).toEqual(['.gitlab-ci.yml']);
});

test('the generated secret is in .env alone', async () => {
  const files = readFiles(await create('--with', 'api', '--with', 'env', '--with', 'docker'));
  const [, secret] = /^APP_SECRET=(\w{48})$/m.exec(files['.env']);

  expect(Object.keys(files).filter((path) => files[path].includes(secret))).toEqual(['.env']);
  expect(files['.gitignore']).toContain('\n.env\n');
  expect(files['.dockerignore']).toContain('\n**/.env\n');
});
