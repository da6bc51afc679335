import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';

export async function checkPython(project) {
  const { root, run, has, answers } = project;
  const python = join(root, '.venv/bin/python');
  const offline = ['--no-index', '--no-build-isolation'];
  await run(['/usr/bin/python3', '-m', 'venv', '--system-site-packages', '.venv']);
  await run([python, '-m', 'pip', 'install', ...offline, '--editable', '.']);
  await run([python, '-m', 'pytest']);

  await run([python, '-m', 'pip', 'wheel', ...offline, '--no-deps', '--wheel-dir', 'dist', '.']);
  const [wheel] = readdirSync(join(root, 'dist'));
  const packed = await run([python, '-m', 'zipfile', '--list', join('dist', wheel)]);
  for (const file of ['/__init__.py', '/py.typed', '/LICENSE']) assert.ok(packed.includes(file), `${file} is packed`);

  checkWithRuff(project, ['src', 'tests']);
  if (!has('github-actions')) return;
  assert.ok((await run([join(root, '.venv/bin/my-app'), '--help'])).includes(answers.description));
  assert.equal(await run([python, '-m', 'my_app', 'you']), 'Hello, you!');
  assert.doesNotMatch(await run(['git', 'status', '--porcelain', '-uall']), /\.venv|egg-info|cache|dist\/|build\//);
}

function checkWithRuff({ root, read, tools }, folders) {
  const { Workspace, PositionEncoding } = tools.require('@astral-sh/ruff-wasm-nodejs');
  const select = ['B', 'E', 'F', 'I', 'PT', 'SIM', 'UP', 'W'];
  // Ruff finds these in src/ by itself when it has a disk to look at.
  const isort = { 'known-first-party': readdirSync(join(root, 'src')).filter((name) => !name.includes('.')) };
  const settings = { 'line-length': 100, 'target-version': 'py311', lint: { select, isort } };
  const ruff = new Workspace(settings, PositionEncoding.Utf16);
  const paths = folders.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((path) => join(folder, path)),
  );
  for (const path of paths.filter((each) => each.endsWith('.py'))) {
    assert.deepEqual(ruff.check(read(path)), [], path);
    assert.equal(ruff.format(read(path)), read(path), path);
  }
}
