import { chmodSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadCookiecutter } from '../../../src/dialects/cookiecutter/load.js';
import { fnmatcher } from '../../../src/dialects/foreign/fnmatch.js';
import { folderWith } from '../../support/folder.js';
import { cookiecutter, cookiecutterFiles, failure, opened, PROJECT } from '../../support/foreign.js';

const NAME = '{{ cookiecutter.name }}';

test('names are rendered, and an empty one is skipped', async () => {
  const template = await cookiecutter(
    { name: 'a/b', docs: false },
    {
      [`${NAME}/main.txt`]: NAME,
      '{% if cookiecutter.docs %}guide.md{% endif %}': '',
      '{% if cookiecutter.docs %}docs{% endif %}/index.md': '',
      "{{ '.' }}/top.txt": '',
    },
  );
  expect(template.files()).toEqual({ 'a/b/main.txt': 'a/b', 'top.txt': '' });
  expect(await failure(() => template.render({ name: '../out' }))).toMatch(/leads outside the project/);
});

test('an undefined variable is an error with its file and line', async () => {
  const template = await cookiecutter({ name: '' }, { 'a.txt': 'one\n{{ cookiecutter.nmae }}' });
  expect(await failure(template.render)).toMatch(/^\{\{cookiecutter.slug\}\}\/a.txt:2: .*"nmae"/);
});

test('_copy_without_render crosses folders, and leaves the names below a copied folder alone', async () => {
  const template = await cookiecutter(
    { name: 'x', _copy_without_render: ['*.html', 'vendor'] },
    { [`deep/${NAME}.html`]: NAME, [`vendor/${NAME}`]: NAME, 'deep/vendor': NAME },
  );
  expect(template.files()).toEqual({ 'deep/x.html': NAME, [`vendor/${NAME}`]: NAME, 'deep/vendor': 'x' });
});

test.each([
  ['a?c', 'a/c', true],
  ['[!a-c]*', 'dog', true],
  ['[!a-c]*', 'cat', false],
  ['[]]', ']', true],
  ['a[', 'a[', true],
  ['*.{js,css}', 'a.js', false],
  ['*a*a*a*a*a*a*a*a*a*a*a*a*b', 'a'.repeat(200), false],
])('the pattern %s on %s', (pattern, path, expected) => {
  expect(fnmatcher([pattern])(path)).toBe(expected);
});

test('line ends and a BOM are kept, unless _new_lines says otherwise', async () => {
  const files = { crlf: `\uFEFFa\r\n${NAME}\r\n`, lf: 'a\n', mixed: 'a\r\nb\n' };
  const template = await cookiecutter({ name: 'x\ny', _new_lines: '' }, files);
  expect(template.files()).toEqual({ crlf: '\uFEFFa\r\nx\r\ny\r\n', lf: 'a\n', mixed: 'a\nb\n' });
  expect(template.files({ _new_lines: '\r\n' })).toMatchObject({ lf: 'a\r\n', mixed: 'a\r\nb\r\n' });
});

test('binary files are copied, UTF-16 is rendered, and a legacy code page is pointed out', async () => {
  const [binary, legacy] = [Buffer.from(`\0\x01${NAME}`), Buffer.from(`caf\xe9 ${NAME}`, 'latin1')];
  const wide = (text) => Buffer.from(`\uFEFF${text}\r\n`, 'utf16le');
  const { tree, warnings } = (await cookiecutter({ name: 'é' }, { binary, legacy, wide: wide(NAME) })).render();
  expect(['binary', 'legacy', 'wide'].map((path) => tree.get(path).bytes)).toEqual([binary, legacy, wide('é')]);
  expect(warnings).toEqual([expect.stringMatching(/legacy is not UTF-8/)]);
});

test('modes and empty folders are kept, and a link gives what it leads to', async () => {
  const folder = folderWith(cookiecutterFiles({ name: 'x' }, { run: '' }, { 'shared/note': NAME }));
  chmodSync(join(folder, PROJECT, 'run'), 0o755);
  mkdirSync(join(folder, PROJECT, 'logs'));
  symlinkSync('../shared/note', join(folder, PROJECT, 'note'));
  const template = await opened(loadCookiecutter, folder);
  expect(template.files()).toEqual({ run: '', logs: 'folder', note: 'x' });
  expect(template.render().tree.get('run').mode).toBe(0o755);
});

test('neither a link nor an include reaches outside the template', async () => {
  const outside = folderWith({ private: 'private' });
  const linked = folderWith(cookiecutterFiles({}));
  symlinkSync(join(outside, 'private'), join(linked, PROJECT, 'leak'));
  expect(await failure((await opened(loadCookiecutter, linked)).render)).toMatch(/leak: This link leads outside/);

  const including = folderWith(cookiecutterFiles({}, { a: '{% include "private" %}' }));
  symlinkSync(outside, join(including, 'templates'));
  expect(await failure((await opened(loadCookiecutter, including)).render)).toMatch(/no template 'private'/);
});

test('includes look in the project folder, then in ../templates', async () => {
  const template = await cookiecutter(
    { name: 'x', _jinja2_env_vars: { trim_blocks: true } },
    { out: '{% include "a" %}\n{% include "b" %}\n', a: 'own ' },
    { 'templates/a': 'shadowed', 'templates/b': NAME },
  );
  expect(template.files().out).toBe('own x');
});

test('a file is rendered again only when what it reads has changed', async () => {
  const template = await cookiecutter(
    { a: '1', b: '1' },
    { a: '{{ cookiecutter.a }}', all: '{{ cookiecutter | jsonify }}', via: '{% include "a" %}' },
  );
  const [first, second] = [template.render().tree, template.render({ b: '2' }).tree];
  expect(second.get('a').bytes).toBe(first.get('a').bytes);
  expect(template.files({ b: '2' }).all).toContain('"b": "2"');
  expect(template.files({ a: '3' })).toMatchObject({ a: '3', via: '3' });
});

test('what a hook or a file changes in the variables shows after it, in every rendering anew', async () => {
  const template = await cookiecutter(
    { name: ' x ', _seen: [] },
    { a: '{% set _ = cookiecutter._seen.append(1) %}', b: `${NAME}{{ cookiecutter._seen }}` },
    { 'hooks/pre_gen_project.py': '# {{ cookiecutter.update({"name": cookiecutter.name | trim}) }}' },
  );
  expect([template.files().b, template.files().b]).toEqual(['x[1]', 'x[1]']);
});

test("hooks become tasks, and only they are told this machine's folders", async () => {
  const places = '{{ cookiecutter._output_dir }} {{ cookiecutter._repo_dir }}';
  const template = await cookiecutter(
    {},
    { places },
    {
      'hooks/post_gen_project.sh': `#!/bin/sh\r\n${places}`,
      'hooks/pre_gen_project.py': '1',
      'hooks/post_gen_project.py~': '1',
    },
  );
  const more = { origin: { source: 'gh:a/b' }, run: { root: '/home/app', operation: 'create' } };
  expect(template.files({}, more).places).toBe('.. gh:a/b');
  expect(template.render({}, more).tasks).toMatchObject([
    { run: ['python3'], stage: 'before', on: ['create'], reshapes: false },
    { run: [], stage: 'after', reshapes: true, script: { text: `#!/bin/sh\n/home ${template.folder}` } },
  ]);
});
