import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { openCreate } from '../../src/commands/create.js';
import { load, plan, TemplateError } from '../../src/index.js';
import { contextOf } from '../../src/session/context.js';
import { readFiles, writeFiles } from '../support/folder.js';
import { formwork } from '../support/formwork.js';
import { snapshot } from '../support/project.js';
import { COOKIECUTTER, COPIER, DIALECTS, link, NATIVE } from './support/dialects.js';
import { change } from './support/in-process.js';
import { watched } from './support/trials.js';

const create = (project, options = {}, onConflict = 'stop') =>
  change('create', project.root, { from: project.template, ...options }, onConflict);

/** Each way in which a template can run code. The code leaves a file at `mark`. */
const CODE = [
  ['a task', NATIVE, (mark) => NATIVE.manifest(`tasks: [{ run: [touch, "${mark}"] }]`)],
  ['an early task', NATIVE, (mark) => NATIVE.manifest(`tasks: [{ run: [touch, "${mark}"], stage: before }]`)],
  ['formwork.js', NATIVE, (mark) => ({ 'formwork.js': `(await import('node:fs')).writeFileSync('${mark}', '');` })],
  [
    'choicesFrom',
    NATIVE,
    (mark) => ({
      'formwork.yaml': `format: 1\nname: a\noptions:\n  word: { type: choice, default: w, choicesFrom: { run: [sh, -c, "touch ${mark}; echo w"] } }`,
    }),
  ],
  [
    'an included catalog’s task',
    NATIVE,
    (mark) => ({
      ...NATIVE.manifest('include: [{ from: ./inner }]'),
      'inner/formwork.yaml': `format: 1\nname: inner\ntasks: [{ run: [touch, "${mark}"] }]`,
    }),
  ],
  [
    'a task beside the built-in catalog',
    NATIVE,
    (mark) => ({ 'formwork.yaml': `format: 1\nname: built-in\ntasks: [{ run: [touch, "${mark}"] }]` }),
  ],
  ...['pre_prompt', 'pre_gen_project', 'post_gen_project'].map((hook) => [
    hook,
    COOKIECUTTER,
    (mark) => ({ [`hooks/${hook}.sh`]: `#!/bin/sh\ntouch ${mark}\n` }),
  ]),
  ['a string task', COPIER, (mark) => COPIER.manifest(`_tasks: ["true && touch ${mark}"]`)],
  ['a list task', COPIER, (mark) => COPIER.manifest(`_tasks: [[touch, "${mark}"]]`)],
].map(([what, { dialect, bench }, code]) => ({ what, dialect, bench, code }));

function withCode({ bench, code }) {
  const project = bench({ a: 'a' });
  const mark = join(project.folder, 'ran');
  writeFiles(project.template, code(mark));
  return { ...project, mark };
}

describe.skipIf(process.platform === 'win32').each(CODE)('$dialect: $what', (kind) => {
  test('does not run in loading or previewing, which write nothing', async () => {
    const project = withCode(kind);
    const { calls, error } = await watched(project.folder, async () => {
      await load(project.template, { noTasks: true });
      const context = contextOf({ ask: { consent: async () => false } });
      const session = await openCreate(context, project.root, { from: project.template });
      expect(session.preview(session.initial).files).toHaveLength(1);
    });
    expect([error, calls.filter(({ changes }) => changes), existsSync(project.mark)]).toEqual([undefined, [], false]);
  });

  test('exits 2 without a terminal, is left out with --no-tasks, and runs with --trust', async () => {
    const project = withCode(kind);
    const before = snapshot(project.folder);

    const refused = await project.create();
    expect(refused).toMatchObject({ exitCode: 2, stderr: expect.stringMatching(/wants to run code.*--trust/s) });
    expect(snapshot(project.folder)).toEqual(before);

    await create(project, { noTasks: true });
    expect([project.files(), existsSync(project.mark)]).toEqual([{ a: 'a' }, false]);
    await change('create', join(project.folder, 'trusted'), { from: project.template, trust: true });
    expect(existsSync(project.mark)).toBe(true);
  });
});

describe.skipIf(process.platform === 'win32')('code', () => {
  test.each(CODE.filter(({ what }) => /^(formwork.js|choicesFrom|pre_prompt)$/.test(what)))(
    '$what does not run in commands that only look',
    async (kind) => {
      const project = withCode(kind);
      await create(project, { noTasks: true });
      project.remove('.formwork/base.jsonl');
      const looks = [
        ['status'],
        ['diff'],
        ['list', '--from', '../template'],
        ['update', '--dry-run'],
        ['template', 'check', '../template'],
      ];
      for (const words of looks) {
        await formwork(project.root, words);
        expect(existsSync(project.mark), words.join(' ')).toBe(false);
      }
    },
  );

  test('consent holds for the commands that were shown, and for no others', async () => {
    const project = NATIVE.bench({ a: 'a' }, NATIVE.manifest('tasks: [{ run: [echo, "{{word}}"] }]'));
    const agreed = new Set();
    const consents = { has: (digest) => agreed.has(digest), add: async (digest) => void agreed.add(digest) };
    const planned = async (folder, word) => {
      const request = { from: project.template, answers: { word } };
      const session = await openCreate(contextOf({ consents }), join(project.folder, folder), request);
      const plan = session.plan(session.initial);
      return { ...plan, apply: (options) => session.apply(plan, options) };
    };

    await (await planned('one', 'shown')).apply({ tasks: 'run' });

    expect((await planned('two', 'shown')).needsConsent).toBe(false);
    expect((await planned('two', 'other')).needsConsent).toBe(true);
  });

  test.each([
    ['native', NATIVE, 'tasks: [{ run: [touch, "{{word}}"] }]'],
    ['copier', COPIER, '_tasks: [[touch, "{{word}}"]]'],
  ])('%s: an answer is never shell syntax', async (_name, { bench, manifest }, tasks) => {
    const project = bench({ a: '' }, manifest(tasks));
    const word = '$(touch b); `touch c` "d" | e *';

    await create(project, { trust: true, answers: { word } });

    expect(Object.keys(project.files()).sort()).toEqual([word, 'a']);
  });

  test('a Copier string task is shown in full, with its answers in and no way to hide a part', async () => {
    const command = `echo ${'x'.repeat(300)} {{word}}\n\x1b[2K\rtouch last`;
    const project = COPIER.bench({ a: '' }, COPIER.manifest(`_tasks: [${JSON.stringify(command)}]`));

    const { stderr } = await project.create('-d', 'word=given');

    expect(stderr).toMatch(/echo x{300} given\n.*touch last/s);
    expect([stderr.includes('\x1b'), stderr.includes('\r')]).toEqual([false, false]);
  });
});

describe.skipIf(process.platform === 'win32').each(DIALECTS)(
  '$dialect',
  ({ dialect, bench, top, word, suffix, include, manifest }) => {
    const PRIVATE = 'private: text';

    /** Whether it is refused or not, nothing is opened in `outside/`, and none of it is in the plan. */
    async function expectUnread(files, prepare) {
      const project = bench(files);
      const outside = join(project.folder, 'outside');
      writeFiles(outside, {
        'data.hbs': PRIVATE,
        'formwork.yaml': 'format: 1\nname: b',
        'post_gen_project.sh': PRIVATE,
      });
      prepare?.(project, outside);
      const before = snapshot(outside);

      const { calls, error } = await watched(outside, () => create(project));

      expect(calls.filter(({ name }) => /^(open|read)/.test(name))).toEqual([]);
      expect(snapshot(outside)).toEqual(before);
      if (error) expect(error.exitCode, error.stack).toBe(2);
      else expect(JSON.stringify(project.files())).not.toContain('private');
    }

    const ending = dialect === 'native' ? '' : '.hbs';
    const shared = dialect === 'native' ? 'partials' : 'templates';
    const replace = (project, path, target) => {
      project.remove(`../template/${path}`);
      link(target, join(project.template, path));
    };

    test.each([
      ['a relative include', { 'a.t': include(`../outside/data${ending}`) + include(`../../outside/data${ending}`) }],
      [
        'an absolute include',
        {},
        (project, outside) =>
          writeFiles(project.template, { [`${top}/a${suffix}`]: include(`${outside}/data${ending}`) }),
      ],
      [
        'a linked file',
        { a: '' },
        (project) => link('../../outside/data.hbs', join(project.template, top, `b${suffix}`)),
      ],
      ['a linked folder', { a: '' }, (project, outside) => link(outside, join(project.template, top, 'b'))],
      ['a linked project folder', { a: '' }, (project) => replace(project, top, '../outside')],
      [
        'a linked manifest',
        { a: '' },
        (project) => replace(project, Object.keys(manifest())[0], '../outside/formwork.yaml'),
      ],
      [
        'linked partials',
        { 'a.t': include(dialect === 'copier' ? 'templates/data.hbs' : `data${ending}`) },
        (project) => link('../outside', join(project.template, shared)),
      ],
      ['linked hooks', { a: '' }, (project) => link('../outside', join(project.template, 'hooks'))],
    ])('nothing outside is read by way of %s', (_what, files, prepare) => expectUnread(files, prepare));

    const settings = {
      native: ['edits: [{ insert: ../outside/data.hbs, text: x }]', 'into: ../outside'],
      cookiecutter: [', "templates": { "a": { "path": "../outside" } }'],
      copier: [
        '---\n!include ../outside/data.hbs',
        '---\n_subdirectory: ../outside',
        '_external_data: { a: ../outside/data.hbs }\nb: "{{ _external_data.a }}"',
      ],
    };
    test.each(settings[dialect])('nothing outside is read or written by way of %j', (setting) =>
      expectUnread({ a: '' }, (project) => writeFiles(project.template, manifest(setting))),
    );

    const reaching = {
      native: ['{{word.constructor.name}}', '{{word.__proto__}}', '{{process.env.PATH}}'],
      jinja: [
        '{{ "".constructor.name }}',
        '{{ "".__class__.__mro__ }}',
        '{{ lipsum.__globals__.os }}',
        '{{ lookup("env", "PATH") }}',
      ],
    };
    test.each(reaching[dialect] ?? reaching.jinja)('%s does not reach the host', async (text) => {
      const project = bench({ 'a.t': text });
      await expect(plan('create', project.root, { from: project.template })).rejects.toThrow(TemplateError);
    });

    test.each([
      '../escaped',
      'a/../../escaped',
      '..\\escaped',
      '.git/hooks/pre-commit',
      'sub/.git/config',
      '.GIT/config',
      '.git./config',
      'git~1/config',
      '.g\u200Cit/config',
      '.formwork/recipe.yaml',
      '.Formwork/local/journal/steps.json',
    ])('an answer cannot lead a file to %j', async (answer) => {
      const project = bench({ [word]: 'planted' });
      const before = snapshot(project.folder);

      await expect(create(project, { answers: { word: answer } })).rejects.toThrow(/leads (outside|into)/);
      expect(snapshot(project.folder)).toEqual(before);
    });

    test('an absolute answer writes nothing there', async () => {
      const project = bench({ [word]: 'planted' });
      const { error } = await watched(project.folder, () =>
        create(project, { answers: { word: join(project.folder, 'escaped') } }),
      );
      expect([error?.exitCode ?? 2, existsSync(join(project.folder, 'escaped'))]).toEqual([2, false]);
    });

    test('a template’s own .formwork folder is refused', async () => {
      await expect(create(bench({ '.formwork/recipe.yaml': 'planted' }))).rejects.toThrow('leads into .formwork');
    });

    test.each(['template', 'mine', 'markers'])(
      'nothing is written through the user’s links, taking %s',
      async (side) => {
        const project = bench({ file: 'planted', 'folder/a': 'planted', dangling: 'planted' });
        const outside = join(project.folder, 'outside');
        writeFiles(outside, { file: 'mine', 'folder/a': 'mine' });
        for (const name of ['file', 'folder', 'dangling']) link(`../outside/${name}`, project.path(name));

        await create(project, {}, side);

        expect(readFiles(outside)).toEqual({ file: 'mine', 'folder/a': 'mine' });
        expect(Object.keys(project.files())).toHaveLength(side === 'template' ? 3 : 0);
      },
    );

    test.each(['.formwork', '.formwork/local'])('nothing is written through a link at %s', async (path) => {
      const project = bench({ a: 'a' });
      writeFiles(project.folder, { 'outside/kept': '' });
      link(join(project.folder, 'outside'), project.path(path));

      await expect(create(project)).rejects.toThrow('must be a real folder');
      expect(Object.keys(snapshot(join(project.folder, 'outside')))).toEqual(['kept']);
    });
  },
);

describe.skipIf(process.platform === 'win32').each([
  ['native', NATIVE, ''],
  ['copier', COPIER, '_preserve_symlinks: true'],
])('%s, which keeps links', (_name, { bench, manifest, top, word }, setting) => {
  test.each(['..', '/', '.git', '.formwork/recipe.yaml'])('cannot give a link to %s', async (target) => {
    const project = bench({ a: '' }, manifest(setting));
    link(target, join(project.template, top, 'link'));
    await expect(create(project)).rejects.toThrow('is a link that leads');
  });

  test('cannot write below its own link', async () => {
    const project = bench({ [`${word}/b`]: 'planted', 'real/a': '' }, manifest(setting));
    link('real', join(project.template, top, 'link'));
    await expect(create(project, { answers: { word: 'link' } })).rejects.toThrow('which is not a folder');
  });
});
