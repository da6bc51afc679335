import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, readFiles, writeFiles } from '../support/folder.js';
import { formwork } from '../support/formwork.js';
import { createFrom, snapshot } from '../support/project.js';

const catalog = {
  'formwork.yaml': 'name: shop\nversion: 1.0.0\ngroups: [{ id: parts, title: Parts, choose: any }]',
  'files/app.ts.hbs': 'start();\n{{slot "routes"}}\nlisten();\n',
  'files/package.json': '{\n  "name": "app"\n}\n',
  'blocks/router/block.yaml': 'group: parts\nedits: [{ merge: package.json, data: { dependencies: { router: "1" } } }]',
  'blocks/route/block.yaml':
    'group: parts\nmultiple: true\nneeds: [router]\nfills: { routes: "use(\'{{item.name}}\');" }',
  'blocks/route/files/routes/{{item.name}}.ts.hbs': '// TODO: write {{item.name}}\n',
  'blocks/static/block.yaml': 'group: parts\nexcludes: [route]',
  'blocks/lint/block.yaml': 'group: parts\ndefault: true',
  'blocks/lint/files/lint.txt': 'lint\n',
};

describe('add and remove', () => {
  test('a block’s lines go in and out beside the user’s own', async () => {
    const project = await createFrom(catalog, '--with', 'route:a');
    project.write('app.ts', "start();\nuse('a');\nuse('mine');\nlisten();\n");

    const { stdout } = await project.do('add', 'route:b');
    await project.do('remove', 'route:a');

    expect(stdout).toContain('routes/b.ts:1  // TODO: write b');
    expect(project.read('app.ts').split('\n').sort()).toEqual([
      '',
      'listen();',
      'start();',
      "use('b');",
      "use('mine');",
    ]);
  });

  test('a default block that was declined stays out', async () => {
    const project = await createFrom(catalog, '--without', 'lint');

    await project.do('add', 'route:a');
    await project.do('update');

    expect(project.files()).not.toHaveProperty(['lint.txt']);
  });

  test.each([
    [['remove', 'router'], 'while route needs it'],
    [['remove', 'route:b'], 'Did you mean "route:a"?'],
    [['add', 'rotue:b'], 'Did you mean "route"?'],
    [['add', 'route'], 'route:NAME'],
    [['add', 'route:A'], 'already one named "a"'],
    [['add', 'static'], 'static'],
  ])('%j is refused', async (words, message) => {
    const project = await createFrom(catalog, '--with', 'route:a');
    const before = snapshot(project.root);

    const { exitCode, stderr } = await project.run(...words);

    expect([exitCode, stderr, snapshot(project.root)]).toEqual([2, expect.stringContaining(message), before]);
  });

  test('add stays at the recorded version of a folder that has moved on', async () => {
    const project = await createFrom(catalog);
    project.publish({
      ...catalog,
      'formwork.yaml': catalog['formwork.yaml'].replace('1.0.0', '2.0.0'),
      'files/new': 'new\n',
      'blocks/lint/files/lint.txt': 'v2\n',
    });

    await project.do('add', 'route:a');

    expect(Object.keys(project.files()).sort()).toEqual(['app.ts', 'lint.txt', 'package.json', 'routes/a.ts']);
    expect((await project.json('status')).projects[0].layers[0]).toMatchObject({
      version: '1.0.0',
      newest: '2.0.0',
      outdated: true,
    });
    await project.do('update');
    expect(project.files()).toMatchObject({ new: 'new\n', 'lint.txt': 'v2\n', 'routes/a.ts': '// TODO: write a\n' });
  });
});

describe('undo', () => {
  test('goes back several steps, to before the project', async () => {
    const project = await createFrom(catalog);
    const created = snapshot(project.root);
    await project.do('add', 'route:a');
    const added = snapshot(project.root);
    await project.do('remove', 'lint');

    await project.do('undo');
    expect(snapshot(project.root)).toEqual(added);
    await project.do('undo');
    expect(snapshot(project.root)).toEqual(created);
    await formwork(project.folder, ['-C', 'app', 'undo']);
    expect(snapshot(project.root)).toBeUndefined();
  });

  test('stops at a file that was edited since, and names it', async () => {
    const project = await createFrom(catalog);
    await project.do('add', 'route:a');
    project.write('routes/a.ts', 'mine\n');
    const before = snapshot(project.root);

    const { exitCode, stderr } = await project.run('undo');

    expect([exitCode, stderr, snapshot(project.root)]).toEqual([1, expect.stringContaining('routes/a.ts'), before]);
  });

  test('leaves a new file of the user’s, and its folder', async () => {
    const project = await createFrom(catalog);
    await project.do('add', 'route:a');
    project.write('routes/mine.ts', 'mine\n');

    await project.do('undo');

    expect(readFiles(project.path('routes'))).toEqual({ 'mine.ts': 'mine\n' });
  });
});

describe('a project’s own catalog', () => {
  const generators = {
    '.formwork/catalog/formwork.yaml': 'name: team\ngroups: [{ id: parts, title: Parts, choose: any }]',
    '.formwork/catalog/blocks/job/block.yaml': `group: parts
multiple: true
edits:
  - { insert: jobs.ts, after: "// jobs", text: "run('{{item.name}}');" }
  - { merge: package.json, data: { dependencies: { cron: "1", kept: "1" } } }`,
    'package.json': '{\n  "dependencies": {\n    "kept": "1"\n  }\n}\n',
    'jobs.ts': '// jobs\nend();\n',
  };

  test('works from a subfolder without a recipe, and remove takes back only its own edits', async () => {
    const root = folderWith(generators);
    mkdirSync(join(root, 'deep'));
    const before = readFiles(root);

    await formwork(join(root, 'deep'), ['add', 'job:mail']);
    expect(readFiles(root)['jobs.ts']).toBe("// jobs\nrun('mail');\nend();\n");
    expect((await formwork(root, ['update'])).stdout).toBe('Already up to date.\n');
    await formwork(root, ['remove', 'job:mail']);

    expect(readFiles(root)).toEqual(before);
  });

  test('what two items both need stays until the last one goes', async () => {
    const root = folderWith(generators);
    await formwork(root, ['add', 'job:mail']);
    await formwork(root, ['add', 'job:sweep']);

    await formwork(root, ['remove', 'job:mail']);
    expect(readFiles(root)['package.json']).toContain('cron');
    await formwork(root, ['remove', 'job:sweep']);

    expect(readFiles(root)['package.json']).toBe(generators['package.json']);
  });

  test('a missing anchor is a conflict that shows the text to place', async () => {
    const root = folderWith({ ...generators, 'jobs.ts': 'end();\n' });

    const stopped = await formwork(root, ['add', 'job:mail']);

    expect([stopped.exitCode, readFiles(root)['jobs.ts']]).toEqual([1, 'end();\n']);
    expect(stopped.stdout + stopped.stderr).toContain("run('mail');");
    await formwork(root, ['add', 'job:mail', '--on-conflict', 'markers']);
    expect(readFiles(root)['jobs.ts']).toContain("=======\nrun('mail');\n>>>>>>>");
  });

  test('a key with another value is a conflict', async () => {
    const root = folderWith({ ...generators, 'package.json': '{\n  "dependencies": {\n    "kept": "2"\n  }\n}\n' });

    expect((await formwork(root, ['add', 'job:mail'])).exitCode).toBe(1);
    await formwork(root, ['add', 'job:mail', '--on-conflict', 'mine']);

    expect(JSON.parse(readFiles(root)['package.json']).dependencies).toEqual({ cron: '1', kept: '2' });
  });
});

describe('layers', () => {
  const extra = (version) => ({
    'formwork.yaml': `name: extra\nversion: ${version}.0.0`,
    'files/package.json': `{\n  "extra": ${version}\n}\n`,
    'files/extra.txt': `${version}\n`,
  });

  test('share a file, update on their own, and come out again', async () => {
    const project = await createFrom(catalog);
    const before = snapshot(project.root);
    writeFiles(join(project.folder, 'extra'), extra(1));
    await project.do('add', '--from', '../extra');
    expect(JSON.parse(project.read('package.json'))).toEqual({ name: 'app', extra: 1 });

    project.publish({});
    writeFiles(join(project.folder, 'extra'), extra(2));
    await project.do('update', '--layer', 'extra');
    expect(JSON.parse(project.read('package.json'))).toEqual({ name: 'app', extra: 2 });

    await project.do('remove', '--layer', 'extra');
    expect(snapshot(project.root)).toEqual(before);
  });

  test('one layer’s edit in another’s file is not the user’s, and moves with that file’s updates', async () => {
    const project = await createFrom({ 'files/app.js': '// here\nrun(1);\n' });
    writeFiles(join(project.folder, 'extra'), {
      'formwork.yaml': 'edits: [{insert: app.js, after: here, text: log();}]',
    });
    await project.do('add', '--from', '../extra');
    expect((await project.json('status')).projects[0].edited).toEqual([]);

    expect((await project.updateTo({ 'files/app.js': '// here\nrun(2);\n' })).exitCode).toBe(0);
    expect(project.read('app.js')).toBe('// here\nlog();\nrun(2);\n');

    await project.do('remove', '--layer', 'extra');
    expect(project.read('app.js')).toBe('// here\nrun(2);\n');
  });

  test('one that fails does not stop the next', async () => {
    const project = await createFrom(catalog);
    writeFiles(join(project.folder, 'extra'), extra(1));
    await project.do('add', '--from', '../extra');
    writeFiles(join(project.folder, 'extra'), extra(2));
    project.publish({ 'formwork.yaml': 'nmae: shop' });

    const { exitCode, stdout } = await project.run('update', '--json');

    expect([exitCode, project.read('extra.txt')]).toEqual([2, '2\n']);
    expect(JSON.parse(stdout).files).toContainEqual(expect.objectContaining({ path: 'extra.txt', action: 'modify' }));
    expect(JSON.parse(stdout).warnings).toEqual([expect.stringContaining('The layer shop is not updated')]);
  });

  test('a plain update moves each, and an answer needs a layer', async () => {
    const project = await createFrom(catalog);
    writeFiles(join(project.folder, 'extra'), extra(1));
    await project.do('add', '--from', '../extra');
    writeFiles(join(project.folder, 'extra'), extra(2));
    project.publish({ ...catalog, 'files/package.json': '{\n  "name": "renamed"\n}\n' });

    expect(await project.json('update')).toMatchObject({ applied: true });

    expect(JSON.parse(project.read('package.json'))).toEqual({ name: 'renamed', extra: 2 });
    expect((await project.run('update', '-d', 'name=x')).stderr).toContain('--layer shop|extra');
  });
});

test('adopt changes no file, and the next update is a three-way merge', async () => {
  const folder = folderWith({
    'template/files/a': 'one\ntwo\nthree\n',
    'template/files/b': 'b\n',
    'app/a': 'one\ntwo\nthree\nmine\n',
  });
  const root = join(folder, 'app');

  await formwork(root, ['adopt', '--from', '../template']);
  expect(readFiles(root)).toEqual({ a: 'one\ntwo\nthree\nmine\n' });
  writeFiles(folder, { 'template/files/a': 'zero\none\ntwo\nthree\n' });
  await formwork(root, ['update']);

  expect(readFiles(root)).toEqual({ a: 'zero\none\ntwo\nthree\nmine\n' });
});
