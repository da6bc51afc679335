import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scriptedEditor } from '../../support/editor.js';
import { folderWith, readFiles } from '../../support/folder.js';
import { formwork } from '../../support/formwork.js';
import { SHOP } from '../../support/shop.js';
import { formworkInTerminal } from '../../support/terminal.js';

function editing(...steps) {
  const [cwd, temporary, editor] = [folderWith(), folderWith(), scriptedEditor(...steps)];
  const env = { FORMWORK_EDITOR: editor.command, TMPDIR: temporary };
  const create = ['create', '--from', folderWith(SHOP), '--edit'];
  return {
    cwd,
    env,
    opened: editor.opened,
    kept: () => readFiles(temporary),
    project: (name = 'app') => (existsSync(join(cwd, name)) ? readFiles(join(cwd, name)) : undefined),
    run: (words = ['app']) => formwork(cwd, [...create, ...words], { env }),
    inTerminal: (words = ['app']) => formworkInTerminal(cwd, [...create, ...words], { env }),
  };
}

test('the edited file makes the project, and the screen names the editor', async () => {
  const { run, project, kept } = editing((text) => {
    console.log('noise from the editor');
    return `${text.replace('drop docker', 'pick docker').replace('= MIT', '= none')}skip docs\n`;
  });
  const { exitCode, stdout, stderr } = await run(['app', '--json']);
  expect([exitCode, JSON.parse(stdout).applied]).toEqual([0, true]);
  expect(stderr).toMatch(/Waiting for your editor \(.*my editor\.cjs' --wait\)/);
  expect(project()).toEqual({ 'README.md': '# app\nThe app service\nnone 80 false\n', Dockerfile: 'FROM node\n' });
  expect(kept()).toEqual({});
});

test('add and update open it on what the project has', async () => {
  const { run, cwd, env, project, opened } = editing(
    (text) => text.replace('= 80', '= 81'),
    (text) => `${text}pick route users\n`,
    (text) => text.replace('auth = no', 'auth = yes'),
  );
  await run();
  await formwork(join(cwd, 'app'), ['add', '--edit'], { env });
  await formwork(join(cwd, 'app'), ['update', '-e'], { env });
  expect(opened()[1]).toContain('set port = 81');
  expect(project()['users.txt']).toBe('auth true\n');
});

test('a skipped file stays out of updates until its line is deleted', async () => {
  const { run, cwd, env, project } = editing(
    (text) => `${text}skip docs\n`,
    () => undefined,
    (text) => text.replace('\nskip docs\n', ''),
  );
  const update = () => formwork(join(cwd, 'app'), ['update', '--edit'], { env });
  await run();
  await update();
  expect(Object.keys(project())).toEqual(['README.md']);
  await update();
  expect(project()['docs/guide.md']).toBe('guide\n');
});

test('the wizard resumes with the edited choices', async () => {
  const { cwd, env, project } = editing((text) => text.replace('drop docker', 'pick docker'));
  const terminal = formworkInTerminal(cwd, ['create', 'app', '--from', folderWith(SHOP)], { env });
  await terminal.waitFor('No preset');
  terminal.press('e');
  await terminal.waitFor(/\+ +Dockerfile/);
  expect(project()).toBeUndefined();
});

test('without a folder, the name is required and names it', async () => {
  const { run, project, opened } = editing((text) => text.replace('set name =\n', 'set name = store\n'));
  await run([]);
  expect(opened()[0]).toContain('# Required.\nset name =\n');
  expect(project('store')['README.md']).toContain('The store service');
});

test('a mistake reopens the same text with the error above its line', async () => {
  const { inTerminal, project, opened } = editing(
    (text) => `# my note\n${text.replace('= 80', '= eighty').replace('= MIT', '= none')}`,
    (text) => text.replace('= eighty', '= -1'),
    (text) => text.replace('= -1', '= 88'),
  );
  expect((await inTerminal().exited).exitCode).toBe(0);
  expect(opened()[1]).toMatch(/# my note\n.*# ERROR: port: Give a number[^\n]*\nset port = eighty\n/s);
  expect(opened()[2]).toContain('# A number\n# ERROR: port: A port is above 0.\nset port = -1\n');
  expect(project()['README.md']).toContain('none 88');
});

test('a new pick with a required option reopens the file', async () => {
  const { inTerminal, project, opened } = editing(
    (text) => text.replace('drop mail', 'pick mail'),
    (text) => text.replace('set sender =', 'set sender = me'),
  );
  await inTerminal().exited;
  expect(opened()[1]).toMatch(
    /# Who sends\?\n# Required\.\n# ERROR: .*\nset sender =\n\n# Retries\n# A number\nset retries = 3\n/,
  );
  expect(project()['mail.txt']).toBe('me 3\n');
});

test('without a terminal a mistake exits 2, and names the kept file and the line', async () => {
  const { run, project } = editing((text) => `${text.replace('= MIT', '= none')}pick dokcer\n`);
  const { exitCode, stderr } = await run();
  const [, file, line] = /(\S+formwork-review):(\d+): There is no block "dokcer"/.exec(stderr);
  const text = readFileSync(file, 'utf8');
  expect([exitCode, project(), text.split('\n')[line - 1]]).toEqual([2, undefined, 'pick dokcer']);
  expect(text).toContain('set license = none');
});

test.each([
  ['a required option', (text) => `${text}pick mail\n`, 'sender: An answer is needed.'],
  ['a secret', (text) => `${text}pick db\n`, 'Give this secret with -d'],
])('without a terminal, %s that stays unanswered keeps the edits', async (_what, step, message) => {
  const { run, kept } = editing(step, () => undefined);
  const { exitCode, stderr } = await run();
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(Object.values(kept())).toEqual([expect.stringMatching(/^pick (mail|db)$/m)]);
});

test('a required answer whose line is deleted is asked for again', async () => {
  const { inTerminal, opened, project } = editing(
    (text) => text.replace('set sender = me\n', ''),
    (text) => `${text}set port = 1\n`,
    (text) => text.replace('set sender =', 'set sender = you'),
  );
  await inTerminal(['app', '--with', 'mail', '-d', 'sender=me']).exited;
  expect(opened()[2]).toContain('An answer is needed.\nset sender =\n');
  expect(project()['mail.txt']).toBe('you 3\n');
});

test('a mistake that is saved again unchanged ends the run, and is kept', async () => {
  const { inTerminal, opened, kept } = editing(
    (text) => `${text}oops\n`,
    () => undefined,
  );
  const terminal = inTerminal();
  await terminal.waitFor('Your edits are kept in');
  expect([(await terminal.exited).exitCode, opened().length]).toEqual([2, 2]);
  expect(Object.values(kept())[0]).toMatch(/\noops\n$/);
});

test.each([
  ['an empty file', () => ''],
  ['only comments', () => '# nothing\n\n'],
  ['an editor that fails', () => process.exit(1)],
])('%s cancels', async (_what, step) => {
  const { run, project, kept } = editing(step);
  expect([(await run()).exitCode, project(), kept()]).toEqual([130, undefined, {}]);
});

test('an editor that fails after saving cancels, and the edits are kept', async () => {
  const { run, kept } = editing((text) => {
    process.exitCode = 1;
    return `${text}pick docker\n`;
  });
  const { exitCode, stderr } = await run();
  const [[path, text]] = Object.entries(kept());
  expect([exitCode, stderr, text]).toEqual([130, expect.stringContaining(path), expect.stringMatching(/docker\n$/)]);
});

test('Ctrl-C in an editor that carries on does not end the run', async () => {
  const script = 'trap \'echo survived\' INT\necho editing\nuntil read -r line; do :; done\necho pick docker >> "$1"\n';
  const { env, inTerminal, project } = editing();
  env.FORMWORK_EDITOR = `sh ${join(folderWith({ editor: script }), 'editor')}`;
  const terminal = inTerminal();
  await terminal.waitFor('editing');
  terminal.press('ctrl+c');
  await terminal.waitFor('survived');
  terminal.press('enter');
  expect([(await terminal.exited).exitCode, project().Dockerfile]).toEqual([0, 'FROM node\n']);
});

test('a file saved in UTF-16 with CRLF and trailing spaces gives the same', async () => {
  const { run, project } = editing((text) =>
    Buffer.from(`\uFEFF${text.replace('The app service', 'Café 店').replaceAll('\n', '  \r\n')}`, 'utf16le'),
  );
  await run();
  expect(project()['README.md']).toBe('# app\nCafé 店\nMIT 80 false\n');
});

test('a legacy code page is not guessed at, and its bytes are kept', async () => {
  const { run } = editing((text) => Buffer.from(text.replace('The app service', 'Café'), 'latin1'));
  const [, file, line] = /(\S+formwork-review):(\d+): This line is in a legacy code page/.exec((await run()).stderr);
  expect(readFileSync(file, 'latin1').split('\n')[line - 1]).toBe('set description = Café');
});
