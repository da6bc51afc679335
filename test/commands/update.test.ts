import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  renameSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, test } from 'vitest';
import { writeFiles } from '../support/folder.js';
import { formwork } from '../support/formwork.js';
import { createFrom, snapshot, workbench } from '../support/project.js';

const LINES = 'one\ntwo\nthree\nfour\nfive\n';
const versioned = (version, files, more = '') => ({
  'formwork.yaml': `format: 1\nname: t\nversion: ${version}\n${more}`,
  ...files,
});

describe('each row of the table', () => {
  test('untouched files follow the template', async () => {
    const project = await createFrom({ 'files/a': 'a\n', 'files/old/b': 'b\n' });

    await project.updateTo({ 'files/a': 'A\n', 'files/new/c': 'c\n' });

    expect(Object.keys(snapshot(project.root)).filter((path) => !path.startsWith('.'))).toEqual(['a', 'new/', 'new/c']);
    expect(project.read('a')).toBe('A\n');
  });

  test('an edit is kept, and merges with a change', async () => {
    const project = await createFrom({ 'files/a': LINES, 'files/b': LINES });
    project.write('a', `${LINES}mine\n`);
    project.write('b', `${LINES}mine\n`);

    const { stdout } = await project.updateTo({ 'files/a': LINES, 'files/b': `zero\n${LINES}` }, '--json');

    expect(JSON.parse(stdout)).toMatchObject({
      version: 1,
      applied: true,
      files: [{ action: 'keep' }, { action: 'merge' }],
    });
    expect(project.files()).toEqual({ a: `${LINES}mine\n`, b: `zero\n${LINES}mine\n` });
  });

  test('what the user deleted stays deleted until it is restored', async () => {
    const project = await createFrom({ 'files/a': 'a\n', 'files/docs/b': 'b\n', 'files/c': 'c\n' });
    project.remove('a');
    project.remove('docs');

    const { stdout } = await project.updateTo({
      'files/a': 'A\n',
      'files/docs/b': 'b\n',
      'files/docs/new': 'n\n',
      'files/c': 'c\n',
    });

    expect(project.files()).toEqual({ c: 'c\n' });
    expect(stdout).toMatch(/keep +docs\/new +\(you deleted docs\/\)/);
    await project.do('update', '--restore', 'docs');
    expect(project.files()).toEqual({ c: 'c\n', 'docs/b': 'b\n', 'docs/new': 'n\n' });
    expect((await project.run('update', '--restore', 'dosc')).exitCode).toBe(2);
  });

  test('an edit against a deletion is a conflict, which either side can win', async () => {
    const project = await createFrom({ 'files/a': 'a\n', 'files/b': 'b\n' });
    project.write('a', 'mine\n');

    expect((await project.updateTo({ 'files/b': 'b\n' })).exitCode).toBe(1);
    await project.do('update', '--on-conflict', 'template');
    expect(project.files()).toEqual({ b: 'b\n' });
    await project.do('undo');
    await project.do('update', '--on-conflict', 'mine');
    expect(project.files()).toEqual({ a: 'mine\n', b: 'b\n' });
  });

  test('an edit survives a rename by likeness', async () => {
    const project = await createFrom({ 'files/app.ts': LINES });
    project.write('app.ts', `${LINES}mine\n`);

    await project.updateTo({ 'files/src/server.ts': `zero\n${LINES}` });

    expect(project.files()).toEqual({ 'src/server.ts': `zero\n${LINES}mine\n` });
  });

  test('an edit survives a chain of hinted renames', async () => {
    const project = await createFrom(versioned('1.0.0', { 'files/a.json': '{\n  "a": 1\n}\n' }));
    project.write('a.json', '{\n  "a": 1,\n  "mine": 2\n}\n');

    const hints = 'renames: [{ from: a.json, to: old/b.json }, { from: old, to: new }]\n';
    await project.updateTo(versioned('3.0.0', { 'files/new/b.json': '{\n  "wholly": "other"\n}\n' }, hints));

    expect(Object.keys(project.files())).toEqual(['new/b.json']);
    expect(JSON.parse(project.read('new/b.json'))).toEqual({ wholly: 'other', mine: 2 });
  });

  test('a change follows a file that the user moved, and not a copy in an ignored folder', async () => {
    const project = await createFrom({ 'files/app.ts': LINES, 'files/dot_gitignore': 'dist\n' });
    project.write('lib/main.ts', `${LINES}mine\n`);
    project.write('dist/app.ts', LINES);
    project.remove('app.ts');

    await project.updateTo({ 'files/app.ts': `zero\n${LINES}`, 'files/dot_gitignore': 'dist\n' });

    expect(project.files()).toEqual({
      '.gitignore': 'dist\n',
      'dist/app.ts': LINES,
      'lib/main.ts': `zero\n${LINES}mine\n`,
    });
  });

  test('a new file meets one of the user’s', async () => {
    const project = await createFrom({ 'files/a': 'a\n' });
    project.write('same', 'same\n');
    project.write('package.json', '{\n  "mine": 1\n}\n');

    await project.updateTo({ 'files/a': 'a\n', 'files/same': 'same\n', 'files/package.json': '{\n  "theirs": 2\n}\n' });

    expect(JSON.parse(project.read('package.json'))).toEqual({ mine: 1, theirs: 2 });
  });

  test('`once` is never updated, and `owned` wins', async () => {
    const rules = 'rules: [{ match: once, policy: once }, { match: owned, policy: owned }]\n';
    const project = await createFrom(versioned('1.0.0', { 'files/once': 'a\n', 'files/owned': 'a\n' }, rules));
    project.write('owned', 'mine\n');

    const { stderr } = await project.updateTo(versioned('2.0.0', { 'files/once': 'b\n', 'files/owned': 'b\n' }, rules));

    expect(project.files()).toEqual({ once: 'a\n', owned: 'b\n' });
    expect(stderr).toContain('your edits to it are replaced');
  });
});

describe('kinds of file', () => {
  test('a change of only the executable bit arrives in an edited file', async () => {
    const project = await createFrom({ 'files/run.sh': 'a\n' });
    project.write('run.sh', 'mine\n');
    chmodSync(project.path('run.sh'), 0o640);
    chmodSync(join(project.template, 'files/run.sh'), 0o755);

    await project.do('update');

    expect(snapshot(project.root)['run.sh']).toBe('750 mine\n');
  });

  test.each([10, 5_000_000])(
    'a binary file of %i bytes is replaced if untouched, and conflicts otherwise',
    async (size) => {
      const image = (last) => Buffer.concat([Buffer.alloc(size), Buffer.from([last])]);
      const project = await createFrom({ 'files/a.png': image(1), 'files/b.png': image(1) });
      project.write('b.png', image(9));

      const { exitCode } = await project.updateTo(
        { 'files/a.png': image(2), 'files/b.png': image(2) },
        '--on-conflict',
        'markers',
      );

      const last = (path) => readFileSync(project.path(path)).at(-1);
      expect([exitCode, last('a.png'), last('b.png')]).toEqual([1, 2, 9]);
      expect((await project.json('status')).projects[0].conflicts).toEqual(['b.png']);
      await project.do('resolve', '--on-conflict', 'template');
      expect(last('b.png')).toBe(2);
      await project.do('status', '--check');
    },
  );

  test('a link that becomes a file is replaced, and its target is not written', async () => {
    const project = workbench({ 'files/target': 'target\n' });
    symlinkSync('target', join(project.template, 'files/link'));
    await project.create();

    await project.updateTo({ 'files/target': 'target\n', 'files/link': 'file\n' });

    expect(lstatSync(project.path('link')).isFile()).toBe(true);
    expect(project.files()).toEqual({ link: 'file\n', target: 'target\n' });
  });

  test('a file may become a folder, and a folder a file, and undo turns both back', async () => {
    const project = await createFrom({ 'files/a': 'file\n', 'files/b/deep/in': 'inside\n' });
    const before = snapshot(project.root);

    await project.updateTo({ 'files/a/in': 'other\n', 'files/b': 'flat\n' });

    expect(project.files()).toEqual({ 'a/in': 'other\n', b: 'flat\n' });
    await project.do('undo');
    expect(snapshot(project.root)).toEqual(before);
  });

  test('an edited file that becomes a folder is one conflict', async () => {
    const project = await createFrom({ 'files/a': 'file\n' });
    project.write('a', 'mine\n');

    const { stderr } = await project.updateTo({ 'files/a/in.txt': 'other\n' }, '--on-conflict', 'mine');

    expect(project.files()).toEqual({ a: 'mine\n' });
    expect(stderr).toContain('a/in.txt: not written, because a is in the way');
    await project.do('undo');
    await project.do('update', '--on-conflict', 'template');
    expect(project.files()).toEqual({ 'a/in.txt': 'other\n' });
  });

  test('a folder of the user’s that is in the way is moved aside, not deleted', async () => {
    const project = await createFrom({ 'files/a': 'a\n' });
    project.write('notes/mine', 'mine\n');

    expect((await project.updateTo({ 'files/a': 'a\n', 'files/notes': 'flat\n' })).exitCode).toBe(1);
    await project.do('update', '--on-conflict', 'template');

    expect(project.files()).toEqual({ a: 'a\n', notes: 'flat\n', 'notes.yours/mine': 'mine\n' });
  });

  test('nothing is written through a link of the user’s', async () => {
    const project = await createFrom({ 'files/src/a': 'a\n' });
    renameSync(project.path('src'), join(project.folder, 'outside'));
    symlinkSync('../outside', project.path('src'));

    await project.updateTo({ 'files/src/a': 'A\n', 'files/src/b': 'b\n' }, '--on-conflict', 'template');

    expect(snapshot(join(project.folder, 'outside'))).toEqual({ a: '644 a\n' });
  });

  test.each([
    ['CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['a BOM', (text) => Buffer.from(`\uFEFF${text}`)],
    ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['Latin-1', (text) => Buffer.from(text, 'latin1')],
    ['no final newline', (text) => Buffer.from(text.trimEnd())],
  ])('a copy with %s merges, and keeps its form', async (_form, save) => {
    const project = await createFrom({ 'files/a': LINES });
    project.write('a', save(`${LINES}café\n`));

    await project.updateTo({ 'files/a': `zero\n${LINES}` });

    expect(readFileSync(project.path('a'))).toEqual(save(`zero\n${LINES}café\n`));
  });
});

describe('conflicts', () => {
  async function inConflict() {
    const project = await createFrom(versioned('1.0.0', { 'files/a': LINES, 'files/b': 'b\n' }));
    project.write('a', LINES.replace('two', 'mine'));
    project.publish(versioned('2.0.0', { 'files/a': `${LINES.replace('two', 'theirs')}six\n`, 'files/b': 'B\n' }));
    return project;
  }

  test('an update that stops writes nothing, and does not advance the version', async () => {
    const project = await inConflict();
    const before = snapshot(project.root);

    const { exitCode, stderr } = await project.run('update');

    expect([exitCode, snapshot(project.root)]).toEqual([1, before]);
    expect(stderr).toContain('--on-conflict');
    expect(await project.json('update')).toMatchObject({
      applied: false,
      files: [{ action: 'conflict' }, { action: 'modify' }],
    });
  });

  test('markers fail the check, also in a fresh clone, until they are resolved', async () => {
    const project = await inConflict();

    expect((await project.run('update', '--on-conflict', 'markers')).exitCode).toBe(1);
    project.remove('.formwork/local');

    expect(project.read('a')).toContain('<<<<<<< yours\nmine\n');
    expect((await project.run('status', '--check')).exitCode).toBe(1);
    expect((await project.run('resolve')).exitCode).toBe(1);
    await project.do('resolve', '--on-conflict', 'mine');
    expect(project.read('a')).toBe(`${LINES.replace('two', 'mine')}six\n`);
    await project.do('status', '--check');
  });

  test('a file with open markers is not merged into again', async () => {
    const project = await inConflict();
    await project.run('update', '--on-conflict', 'markers');

    const { exitCode, stderr } = await project.updateTo(
      versioned('3.0.0', { 'files/a': 'other\n' }),
      '--on-conflict',
      'markers',
    );

    expect([exitCode, stderr]).toEqual([1, expect.stringContaining('still hold conflict markers')]);
  });
});

describe('the surroundings do not matter', () => {
  test('a subfolder of a dirty repository with unusual settings', async () => {
    const project = await createFrom({ 'files/a': LINES });
    await execa('git', ['init', '-q'], { cwd: project.folder });
    for (const setting of [
      'core.autocrlf true',
      'diff.noprefix true',
      'merge.conflictStyle zdiff3',
      'core.fileMode false',
    ]) {
      await execa('git', ['config', ...setting.split(' ')], { cwd: project.folder });
    }
    project.write('a', `${LINES}mine\n`);
    mkdirSync(project.path('deep/down'), { recursive: true });
    project.publish({ 'files/a': `zero\n${LINES}` });

    await formwork(project.folder, ['-C', 'app/deep/down', 'update'], { env: { PATH: '' } });

    expect(project.files()).toEqual({ a: `zero\n${LINES}mine\n` });
    const { stdout } = await execa('git', ['status', '--porcelain', '-uall', 'app/.formwork'], { cwd: project.folder });
    expect(stdout).toBe('?? app/.formwork/.gitattributes\n?? app/.formwork/base.jsonl\n?? app/.formwork/recipe.yaml');
  });

  test('the old template is gone', async () => {
    const project = await createFrom({ 'files/a': LINES });
    project.write('a', `${LINES}mine\n`);
    project.publish({});
    writeFiles(join(project.folder, 'moved'), { 'files/a': `zero\n${LINES}` });

    await project.do('update', '--from', '../moved');

    expect(project.read('a')).toBe(`zero\n${LINES}mine\n`);
    expect(project.read('.formwork/recipe.yaml')).toContain('source: ../moved');
  });

  test('an update with no change writes nothing, in a new year and with ids and secrets', async () => {
    const project = await createFrom({
      'formwork.yaml': 'options: { token: { type: secret, generate: 20 } }',
      'files/a.hbs': '{{year}} {{date}} {{uuid "x"}}\nTOKEN={{token}}\n',
    });
    const times = () =>
      ['a', '.formwork', '.formwork/local', '.formwork/recipe.yaml'].map(
        (path) => statSync(project.path(path)).mtimeMs,
      );
    const before = times();

    const { stdout } = await formwork(project.root, ['update'], { env: { SOURCE_DATE_EPOCH: '4102444800' } });

    expect([stdout, times()]).toEqual(['Already up to date.\n', before]);
  });
});

describe('answers', () => {
  const template = (more = '') => ({
    'formwork.yaml': `options:\n  docs: { type: boolean, default: true }\n${more}rules: [{ match: "{docs/**,.env}", when: docs }]`,
    'files/docs/deep/index.md': '# Docs\n',
    'files/dot_env': 'A=1\n',
    'files/dot_gitignore': '.env\n',
  });

  test('turning an option off removes its untouched files and the folders left empty', async () => {
    const project = await createFrom(template());

    await project.do('update', '-d', 'docs=false');

    expect(Object.keys(snapshot(project.root)).filter((path) => !path.startsWith('.formwork'))).toEqual(['.gitignore']);
  });

  test('an ignored .env that the user edited is not deleted silently', async () => {
    const project = await createFrom(template());
    project.write('.env', 'A=mine\n');

    expect((await project.run('update', '-d', 'docs=false')).exitCode).toBe(1);

    expect(project.read('.env')).toBe('A=mine\n');
  });

  test('new questions are listed with their flags', async () => {
    const project = await createFrom(template());

    const { exitCode, stderr } = await project.updateTo(
      template('  owner: { type: string }\n  port: { type: number }\n'),
    );

    expect(exitCode).toBe(2);
    expect(stderr).toMatch(/-d owner=TEXT.*\n.*-d port=NUMBER/);
  });

  test('a recipe that was edited by hand takes effect, and keeps its comments', async () => {
    const project = await createFrom(
      versioned('1.0.0', { 'files/a.hbs': '{{port}}\n' }, 'options: { port: { type: number, default: 1 } }'),
    );
    const edited = project.read('.formwork/recipe.yaml').replace('port: 1', 'port: 2 # agreed with operations');
    writeFileSync(project.path('.formwork/recipe.yaml'), edited);

    await project.do('update');

    expect([project.read('a'), project.read('.formwork/recipe.yaml')]).toEqual(['2\n', edited]);
  });

  test('a skipped file stays skipped, and one that is skipped later stays on disk', async () => {
    const project = await createFrom({ 'files/a': 'a\n', 'files/b': 'b\n' }, '--skip', 'a');

    await project.updateTo({ 'files/a': 'A\n', 'files/b': 'B\n' }, '--skip', 'b');

    expect(project.files()).toEqual({ b: 'b\n' });
    await project.do('update', '--restore', 'a');
    expect(project.files()).toEqual({ a: 'A\n', b: 'b\n' });
  });
});

describe('a lost base', () => {
  test.each([
    ['missing', (project) => project.remove('.formwork/base.jsonl')],
    [
      'in conflict',
      (project) => project.write('.formwork/base.jsonl', `<<<<<<< HEAD\n${project.read('.formwork/base.jsonl')}`),
    ],
  ])('one that is %s is rendered again from the recorded version', async (_how, lose) => {
    const project = await createFrom({ 'files/a': LINES });
    const base = project.read('.formwork/base.jsonl');
    project.write('a', `${LINES}mine\n`);
    lose(project);

    const { stderr } = await project.do('update');

    expect(stderr).toContain('rendered again');
    expect([project.read('a'), project.read('.formwork/base.jsonl')]).toEqual([`${LINES}mine\n`, base]);
  });

  test('without that version, each difference is a conflict', async () => {
    const project = await createFrom({ 'files/a': LINES });
    project.write('a', `${LINES}mine\n`);
    project.remove('.formwork/base.jsonl');

    const { exitCode } = await project.updateTo({ 'files/a': `zero\n${LINES}` }, '--on-conflict', 'markers');

    expect(exitCode).toBe(1);
    expect(project.read('a').match(/^<{7}/gm)).toHaveLength(2);
    expect(project.read('a')).toContain('mine\n');
  });

  test('a path in the base that leads outside is damage, not an order to delete', async () => {
    const project = await createFrom({ 'files/a': 'a\n' });
    writeFiles(project.folder, { victim: 'a\n' });
    project.write(
      '.formwork/base.jsonl',
      project.read('.formwork/base.jsonl').replace('"path":"a"', '"path":"../victim"'),
    );

    const { stderr } = await project.do('update');

    expect(stderr).toContain('damaged at line 2');
    expect(readFileSync(join(project.folder, 'victim'), 'utf8')).toBe('a\n');
  });
});
