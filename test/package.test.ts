import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { afterAll, beforeAll, expect, test } from 'vitest';

const root = fileURLToPath(new URL('..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'formwork-package-'));
const user = join(scratch, 'user');
const blocks = [...readFileSync(join(root, 'docs/api.md'), 'utf8').matchAll(/```js\n(.*?)```/gs)].map(
  ([, code]) => code,
);

// Packing builds again, so it works on a copy: other tests are running the build that is here.
beforeAll(async () => {
  const copy = join(scratch, 'copy');
  for (const name of [
    'bin',
    'docs',
    'scripts',
    'src',
    'templates',
    'package.json',
    'tsconfig.json',
    'LICENSE',
    '.gitignore',
  ]) {
    cpSync(join(root, name), join(copy, name), { recursive: true });
  }
  symlinkSync(join(root, 'node_modules'), join(copy, 'node_modules'), 'junction');
  mkdirSync(user);
  writeFileSync(join(user, 'package.json'), '{ "type": "module" }');
  const { stdout } = await execa('npm', ['pack', '--pack-destination', scratch], { cwd: copy });
  await execa('npm', ['install', '--offline', '--no-audit', join(scratch, stdout.split('\n').at(-1))], { cwd: user });
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test('the installed executable makes a project that has its dot files', async () => {
  await execa('formwork', ['create', 'app', '--preset', 'recommended', '--no-tasks'], {
    cwd: user,
    preferLocal: true,
    localDir: user,
  });

  expect(readFileSync(join(user, 'app/.gitignore'), 'utf8')).toContain('node_modules');
  expect(existsSync(join(user, 'app/.github/workflows'))).toBe(true);
});

test('the package ships the licences of what it bundles', () => {
  expect(readFileSync(join(user, 'node_modules/formwork/dist/THIRD-PARTY-NOTICES.txt'), 'utf8')).toMatch(
    /^react \d.*\n\nMIT License/m,
  );
});

test.each(blocks.map((code, index) => [index + 1, code]))(
  'example %i of the library page runs',
  async (number, code) => {
    writeFileSync(join(user, `example-${number}.js`), code);

    const { exitCode, stderr } = await execa(process.execPath, [`example-${number}.js`], { cwd: user, reject: false });

    expect([exitCode, stderr]).toEqual([0, '']);
  },
);

test('the type declarations stand alone, and catch a wrong call', async () => {
  const code = `import { plan } from 'formwork';\nimport { renderBlock } from 'formwork/testing';
await plan('create', 'a');\nawait renderBlock('a', 'b');\nawait plan('explode', 'a');\n`;
  writeFileSync(join(user, 'typed.ts'), code);

  const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022', '--pretty', 'false'];
  const { stdout } = await execa('tsc', [...flags, 'typed.ts'], {
    cwd: user,
    preferLocal: true,
    localDir: root,
    reject: false,
  });

  expect(stdout.split('\n')).toEqual([expect.stringMatching(/^typed\.ts\(5,.*"explode"/)]);
});
