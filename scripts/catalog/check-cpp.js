import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export async function checkCpp(project) {
  const { root, run, read, has, answers } = project;
  if (has('github-actions')) {
    for (const command of project.ciCommands()) await run(['sh', '-c', command]);
    await run(['git', 'add', '--all']);
    await run(['git', 'commit', '--message', 'Start']);
  }
  if (has('conan')) await run(['/usr/bin/python3', '-m', 'ast', 'conanfile.py']);

  const prefix = join(root, '../installed');
  await run(['cmake', '--workflow', '--preset', 'release']);
  await run(['cmake', '--install', 'build/release', '--prefix', prefix]);
  assert.ok(read('build/release/CMakeCache.txt').includes(`DESCRIPTION:STATIC=${answers.description}\n`));

  if (answers.cpp_kind === 'program') {
    const [program] = readdirSync(join(prefix, 'bin'));
    assert.equal(await run([join(prefix, 'bin', program), 'you']), 'Hello, you!');
  } else {
    await useInstalled(project, prefix);
  }
}

/** Builds another project against the installed library, with the lines that the README gives. */
async function useInstalled({ root, run, read }, prefix) {
  const [name] = readdirSync(join(prefix, 'include'));
  const usage = /```cmake\n(find_package.*\n)(.*\n)```/.exec(read('README.md'));
  const cwd = '../user';
  mkdirSync(join(root, cwd));
  writeFileSync(
    join(root, cwd, 'CMakeLists.txt'),
    `cmake_minimum_required(VERSION 3.25)\nproject(app CXX)\n${usage[1]}add_executable(app app.cpp)\n${usage[2]}`,
  );
  writeFileSync(
    join(root, cwd, 'app.cpp'),
    `#include <${name}/greet.hpp>\n#include <iostream>\nint main() { std::cout << ${name}::greet("you"); }\n`,
  );
  await run(['cmake', '-B', 'build', `-DCMAKE_PREFIX_PATH=${prefix}`], { cwd });
  await run(['cmake', '--build', 'build'], { cwd });
  assert.equal(await run([join(root, cwd, 'build/app')]), 'Hello, you!');
}
