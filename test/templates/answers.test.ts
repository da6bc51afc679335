import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { catalog, features, folder, problemsOf, render, types } from './built-in.js';

const text = `Tom's "R&D" <tool>`;
const quoted = `"Tom's \\"R&D\\" <tool>"`;
const answers = { description: text, author: text };

test.each(types)('a %s needs no answer, and its README has the description as typed', (type) => {
  expect(problemsOf({ blocks: [type, ...features] })).toEqual({});
  expect(render({ blocks: [type], answers })['README.md']).toContain(`\n${text}\n`);
});

test.each([
  ['library', 'package.json', `"description": ${quoted},\n  "author": ${quoted}`],
  ['library', 'LICENSE', `Copyright (c) 2026 ${text}\n`],
  ['web', 'index.html', 'content="Tom&#39;s &quot;R&amp;D&quot; &lt;tool&gt;"'],
  ['web', 'src/site.json', `"description": ${quoted}`],
  ['python', 'pyproject.toml', `description = ${quoted}\n`],
  ['cpp', 'CMakeLists.txt', `DESCRIPTION [==[${text}]==]\n`],
  ['cpp', 'conanfile.py', `description = ${quoted}\n`],
])('a %s quotes it in %s', (type, path, expected) => {
  expect(render({ blocks: [type, 'conan'], answers })[path]).toContain(expected);
});

test.each([
  ['My App', 'my-app', 'my_app', 'my_app'],
  ['3d-tool', '3d-tool', '_3d_tool', '_3d_tool'],
  ['class', 'class', 'class_', 'class_'],
  ['test', 'test', 'test_lib', 'test'],
  ['time', 'time', 'time_lib', 'time_lib'],
])('the folder %s gives valid names', (name, npmName, module, namespace) => {
  expect(JSON.parse(render({ name })['package.json']).name).toBe(npmName);
  expect(Object.keys(render({ name, blocks: ['python'] }))).toContain(`src/${module}/__init__.py`);
  expect(render({ name, blocks: ['cpp'] })['src/greet.cpp']).toContain(`namespace ${namespace} {`);
});

test.each(types)('for a %s, a folder name with no Latin letters asks for a name in plain words', (type) => {
  expect(Object.values(problemsOf({ name: '日本語', blocks: [type] }))[0]).toMatch(/holds only/);
});

test('a scoped package gives a command without the scope sign', () => {
  const manifest = JSON.parse(render({ blocks: ['cli'], answers: { package_name: '@team/tool' } })['package.json']);

  expect(manifest).toMatchObject({ name: '@team/tool', bin: { 'team-tool': 'bin/cli.js' } });
});

test.each([
  ['port', '0', /from 1 to 65535/],
  ['port', '80.5', /from 1 to 65535/],
  ['entity.book.fields', ['title', 'price:money'], /^"price:money": A field is/],
  ['entity.book.fields', ['id:string'], /is not named id/],
  ['entity.book.fields', [], /at least one field/],
])('%s = %j is refused', (key, value, message) => {
  expect(problemsOf({ blocks: ['api', 'entity:book'], answers: { [key]: value } })[key]).toMatch(message);
});

test.each([
  ['MIT', /^MIT License\n\nCopyright \(c\) 2026 The my-app authors\n/],
  ['Apache-2.0', /^ +Apache License\n +Version 2.0/],
  ['BSD-3-Clause', /^BSD 3-Clause License\n/],
  ['ISC', /^ISC License\n/],
  ['MPL-2.0', /^Mozilla Public License Version 2.0\n/],
  ['GPL-3.0-only', /^ +GNU GENERAL PUBLIC LICENSE\n +Version 3/],
])('the licence %s has its text', (license, start) => {
  const files = render({ answers: { license } });

  expect(files.LICENSE).toMatch(start);
  expect(JSON.parse(files['package.json']).license).toBe(license);
});

test('with no licence there is no file and no link to one', () => {
  const files = render({ answers: { license: 'none' } });

  expect(files.LICENSE).toBeUndefined();
  expect(files['README.md']).not.toContain('LICENSE');
  expect(JSON.parse(files['package.json']).license).toBe('UNLICENSED');
});

test.each(types.flatMap((type) => ['github-actions', 'gitlab-ci'].map((ci) => [type, ci])))(
  'the files of a %s with %s end cleanly, and have no stray blanks',
  (type, ci) => {
    for (const choices of [{ blocks: [type, ci, ...features] }, { blocks: [type, ci], ...minimal() }]) {
      for (const [path, content] of Object.entries(render(choices))) {
        expect(content, path).not.toMatch(
          path.endsWith('.py') ? /[ \t]\n|\n\n$|[^\n]$/ : /[ \t]\n|\n\n\n|\n\n$|[^\n]$/,
        );
      }
    }
  },
);

const minimal = () => ({ without: catalog.presets.minimal.without });

test('no file in the catalog starts with a dot, since npm would leave some out', () => {
  const paths = readdirSync(folder, { recursive: true });

  expect(paths.filter((path) => basename(path).startsWith('.'))).toEqual([]);
});
