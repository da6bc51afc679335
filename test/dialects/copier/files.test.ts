import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadCopier } from '../../../src/dialects/copier/load.js';
import { folderWith } from '../../support/folder.js';
import { copier, failure, opened } from '../../support/foreign.js';

const HASH = 'abcdef0123456789abcdef0123456789abcdef01';

test('only files with the suffix are rendered, and they win over their plain twins', async () => {
  const files = { 'a.jinja': '{{ x }}{{ unknown }}\r\n', a: 'plain', '{{ x }}.txt': '{{ x }}', 'b.pyc': '' };
  expect((await copier('x: y', files)).files()).toEqual({ a: 'y\n', 'y.txt': '{{ x }}' });
});

test('an empty suffix renders every text file', async () => {
  const binary = Buffer.from([0xff, 0x7b, 0x7b]);
  const template = await copier('_templates_suffix: ""\nx: y', { a: '{{ x }}', binary });
  expect(template.files().a).toBe('y');
  expect(template.render().tree.get('binary').bytes).toEqual(binary);
});

test('an empty name skips what is below it, and a folder stays even when emptied', async () => {
  const files = { '{% if ci %}.github{% endif %}/deep/a': '', 'docs/{% if ci %}b{% endif %}.jinja': '' };
  const template = await copier('ci: false', files);
  expect(template.files()).toEqual({ docs: 'folder' });
  expect(template.files({ ci: true })).toEqual({ '.github/deep/a': '', 'docs/b': '' });
});

test('_subdirectory may follow an answer, and includes start at the top', async () => {
  const template = await copier('_subdirectory: "{{ kind }}"\nkind: one', {
    'one/a.jinja': "{% include pathjoin('parts', 'text') %}",
    'two/copier.yml': 'kept',
    'parts/text': '{{ kind }} {{ _folder_name }} {{ _copier_conf.dst_path.name }}',
  });
  expect(template.files()).toEqual({ a: 'one app app' });
  expect(template.files({ kind: 'two' })).toEqual({ 'copier.yml': 'kept' });
});

test('_exclude matches rendered paths, and its last matching line wins', async () => {
  const manifest = `
_exclude: [copier.yml, docs, "!docs/keep.md", "/top", "{% if lean %}*.txt\\nbig/{% endif %}"]
lean: true`;
  const paths = ['docs/a.md', 'docs/keep.md', 'top', 'in/top', 'a.txt.jinja', 'B.TXT', 'big/file'];
  const template = await copier(manifest, Object.fromEntries(paths.map((path) => [path, ''])));
  expect(Object.keys(template.files())).toEqual(['B.TXT', 'docs/keep.md', 'in/top']);
  expect(template.files({ lean: false })).toMatchObject({ 'a.txt': '', 'big/file': '' });
});

test('files that Copier would not update are written once, and the answers file is owned', async () => {
  const manifest = `
_answers_file: .config/{{ x }}.yml
_skip_if_exists: ["{{ x }}.env"]
_exclude: [copier.yml, "{% if _copier_operation == 'update' %}example{% endif %}"]
x: y`;
  const files = { 'y.env': '', example: '', other: '', '{{ _copier_conf.answers_file }}.jinja': '' };
  const { tree } = (await copier(manifest, files)).render();
  expect(Object.fromEntries([...tree].map(([path, { policy }]) => [path, policy]))).toEqual({
    'y.env': 'once',
    example: 'once',
    other: undefined,
    '.config/y.yml': 'owned',
  });
});

test.each([
  [{ ref: 'v1.2.0', version: '1.2.0', commit: HASH }, 'v1.2.0'],
  [{ ref: 'main', version: '1.2.0-3-gabcdef0', commit: HASH }, '1.2.0-3-gabcdef0'],
  [{ ref: 'main', commit: HASH }, 'abcdef0'],
  [{ version: '1.2.0', commit: '1.2.0' }, ''],
])('_commit for %j is "%s"', async (origin, expected) => {
  const template = await copier('', { 'a.jinja': '{{ _copier_answers._commit }}' });
  expect(template.files({}, { origin: { source: 'gh:a/b', ...origin } }).a).toBe(expected);
});

test('yield gives a file or folder for each item', async () => {
  const folder = '{% yield group from groups %}{{ group.name }}{% endyield %}';
  const file = '{% yield item from group.all %}{{ item }}{% endyield %}.txt.jinja';
  const template = await copier('groups: [{name: a, all: [x, y]}, {name: b, all: [x]}, {name: "", all: [z]}]', {
    [`${folder}/${file}`]: '{{ group.name }}{{ item }}',
  });
  expect(template.files()).toEqual({ 'a/x.txt': 'ax', 'a/y.txt': 'ay', 'b/x.txt': 'bx' });
});

test('_envops sets the delimiters and strictness', async () => {
  const envops = '{variable_start_string: "[[", variable_end_string: "]]", undefined: jinja2.StrictUndefined}';
  const template = await copier(`_envops: ${envops}\nx: "[[ 1 + 1 ]]"`, { '[[ x ]].jinja': '{{ x }} [[ x.upper() ]]' });
  expect(template.files()).toEqual({ 2: '{{ x }} 2' });
  const strict = await copier(`_envops: ${envops}`, { 'a.jinja': '[[ x ]]' });
  expect(await failure(strict.render)).toMatch(/^a.jinja:1: .*"x"/);
});

test('links are followed, or kept with _preserve_symlinks', async () => {
  const filesOf = async (manifest, links) => {
    const folder = folderWith({ 'copier.yml': manifest, 'real/a': 'text' });
    for (const [path, target] of Object.entries(links)) symlinkSync(target, join(folder, path));
    return (await opened(loadCopier, folder)).files();
  };
  expect(await filesOf('', { file: 'real/a', dir: 'real' })).toEqual({
    'real/a': 'text',
    file: 'text',
    'dir/a': 'text',
  });
  expect(await filesOf('_preserve_symlinks: true\nx: real', { 'b.jinja': '{{ x }}/a' })).toMatchObject({
    b: '-> real/a',
  });
  expect(await failure(() => filesOf('', { 'real/loop': '..' }))).toMatch(/^real\/loop: This link/);
  expect(await failure(() => filesOf('_preserve_symlinks: true', { out: '../x' }))).toMatch(/leads outside/);
});

test('messages fit the command', async () => {
  const template = await copier(`
_message_before_copy: Hello
_message_before_update: Again
_message_after_copy: "cd {{ _copier_conf.dst_path }} # {{ x }}"
x: y`);
  const run = (operation) => ({ run: { root: '/home/app', operation } });
  expect(['create', 'update'].map((each) => template.catalog.greeting(template.input({}, run(each))))).toEqual([
    'Hello',
    'Again',
  ]);
  expect(template.render({}, run('create')).notes).toEqual([{ block: '', text: 'cd /home/app # y', on: ['create'] }]);
  expect(template.render({}, run('update')).notes).toEqual([]);
});

test('what _skip_if_exists names is to come back, but not the namesakes of a file at the top', async () => {
  const files = { 'README.md': '', 'docs/README.md': '', 'app/.env': '', 'app/a.ini': '', 'a.ini': '' };
  const { ensured } = (await copier('_skip_if_exists: [README.md, .env, "*.ini"]', files)).render();
  expect(ensured.sort()).toEqual(['README.md', 'a.ini', 'app/.env', 'app/a.ini']);
});
