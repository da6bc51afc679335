import assert from 'node:assert/strict';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkApi } from './check-api.js';
import { checkWeb, checkWorkspace } from './check-web.js';

export async function checkNode(project) {
  const { run, has, answers } = project;
  const manager = answers.package_manager ?? 'npm';
  assert.ok(existsSync(join(project.root, 'node_modules')), 'create installs the dependencies');

  if (has('workspace')) await checkWorkspace(project, manager);
  if (has('github-actions')) {
    // The commit runs the hook. CI then sees what git tracks, and nothing else.
    await run(['git', 'add', '--all']);
    await run(['git', 'commit', '--message', 'Start']);
    await run(['git', 'clone', '--quiet', '.', '../clone']);
    const commands = project.ciCommands().filter((command) => !command.includes('--global'));
    assert.equal(commands.length, 5, 'CI installs, lints, checks types, builds and tests');
    for (const command of commands) await run(['sh', '-c', command], { cwd: '../clone' });
  } else {
    await run([manager, 'run', 'typecheck']);
  }
  await run([manager, 'run', 'build']);

  if (has('library') || has('cli')) await checkPackage(project);
  if (has('api') || has('workspace')) await checkApi(project);
  if (has('web')) await checkWeb(project, manager);
  if (has('github-actions')) {
    assert.equal(await run(['git', 'status', '--porcelain']), '', 'git ignores what building and running leave');
  } else if (has('library')) {
    await project.formwork(['add', 'vitest', 'biome']);
    for (const script of ['lint', 'test']) await run([manager, 'run', script]);
  }
}

/** Installs the packed package elsewhere, and uses it there. */
async function checkPackage({ root, run, read, has, answers }) {
  const { name, bin } = JSON.parse(read('package.json'));
  const cwd = '../user';
  mkdirSync(join(root, cwd));
  writeFileSync(join(root, cwd, 'package.json'), '{}');
  await run(['npm', 'pack', '--pack-destination', cwd]);
  await run(['npm', 'install', `./${name}-0.1.0.tgz`], { cwd });

  if (has('library')) {
    const program = `import { greet } from '${name}'; console.log(greet('you'));`;
    assert.equal(await run(['node', '--input-type=module', '--eval', program], { cwd }), 'Hello, you!');
    assert.ok(existsSync(join(root, cwd, 'node_modules', name, 'dist/index.d.ts')), 'types are packed');
    return;
  }
  const tool = join(root, cwd, 'node_modules/.bin', Object.keys(bin)[0]);
  assert.ok((await run([tool, '--help'])).includes(answers.description));
  assert.equal(await run(['npm', 'run', '--silent', 'dev', '--', '--version']), '0.1.0');
  if (has('command:check-all')) assert.equal(await run([tool, 'check-all', 'this', '--json']), '{"input":"this"}');
}
