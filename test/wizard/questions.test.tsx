import { expect, test } from 'vitest';
import { readFiles } from '../support/folder.js';
import { createWizard } from './open-wizard.js';
import { withOptions } from './shop.js';

const ask = (options, more = {}) =>
  createWizard({ dryRun: true, catalog: withOptions(options, more.template), ...more });

async function answers(wizard) {
  expect(wizard.text()).toContain('[Review]');
  await wizard.press('a');
  return (await wizard.result).choices.answers;
}

test('every type of option takes an answer', async () => {
  const catalog = withOptions(
    [
      'title: { type: string }',
      'notes: { type: text }',
      'docs: { type: boolean, default: true }',
      'port: { type: number, default: 80 }',
      'size: { type: choice, choices: [s, m, l], default: m }',
      'tags: { type: multichoice, choices: [a, b, c], default: [b] }',
      'hosts: { type: list }',
    ],
    {
      'files/all.json.hbs':
        '[{{json title}},{{json notes}},{{json docs}},{{json port}},{{json size}},{{json tags}},{{json hosts}}]',
    },
  );
  const wizard = await createWizard({ catalog });
  await wizard.type('3.10 e?\rone\ntwo\rn8080\rj\rg G \rx, y\r\r');
  await wizard.waitFor('Created');
  const written = JSON.parse(readFiles(wizard.cwd)['app/all.json']);
  expect(written).toEqual(['3.10 e?', 'one\ntwo', false, 8080, 'l', ['a', 'b', 'c'], ['x', 'y']]);
});

test('an answer is checked as it is typed, and a refused one does not go on', async () => {
  const wizard = await ask(['port: { type: number, default: 80 }']);
  await wizard.type('8o');
  expect(wizard.text()).toContain('Give a number');
  await wizard.press('enter', 'backspace');
  expect(wizard.text()).not.toContain('Give a number');
  await wizard.press('enter');
  expect(await answers(wizard)).toEqual({ port: '8' });
});

test('an accepted default stays out of the answers, and follows the answer that it is made from', async () => {
  const wizard = await ask(['title: { type: string, default: one }', 'slug: { type: string, default: "{{title}}-x" }']);
  await wizard.press('enter', 'enter', 'esc', 'esc');
  await wizard.type('two\r');
  expect(wizard.text()).toContain('❯ two-x');
  await wizard.press('enter');
  expect(await answers(wizard)).toEqual({ title: 'two' });
});

test('going back keeps what was typed, even if it is refused', async () => {
  const wizard = await ask(['title: { type: string, default: one }', 'port: { type: number, default: 80 }']);
  await wizard.type('\r12x');
  await wizard.press('esc', 'enter');
  expect(wizard.text()).toContain('❯ 12x');
});

test('a question comes and goes with its condition, and its answer with it', async () => {
  const wizard = await ask(['db: { type: boolean, default: false }', 'url: { type: string, when: db }']);
  await wizard.type('ylocal\r');
  await wizard.press('esc', 'esc', 'n');
  expect(await answers(wizard)).toEqual({ db: false });
});

test('the file pane points at the place where an untouched answer lands', async () => {
  const template = { 'files/z/conf.ini.hbs': `${'filler\n'.repeat(90)}port = {{port}}\n` };
  const wizard = await ask(['port: { type: number, default: 80 }'], { template });
  await wizard.waitFor('› port = 80');
});

test('an answer that names a folder shows its files as moved, and the defaults ahead follow it', async () => {
  const template = { 'files/{{slug}}/main.py': 'pass\n' };
  const wizard = await ask(
    ['slug: { type: string, default: one }', 'host: { type: string, default: "{{slug}}.test" }'],
    { template },
  );
  await wizard.type('two');
  const screen = await wizard.waitFor(/two\/ [\s\S]*→ +main\.py/);
  expect(screen).toContain('from one/main.py');
  expect(screen).toMatch(/Host +two\.test/);
});

test('a secret is on no frame and in no draft, and reaches its file', async () => {
  const drafts = [];
  const catalog = withOptions(['token: { type: secret }'], { 'files/dot_env.hbs': 'TOKEN={{token}}\n' });
  const wizard = await createWizard({ catalog, onChange: (choices) => drafts.push(choices) });
  await wizard.paste('hunter2-hunter2\n');
  expect(await wizard.waitFor('TOKEN=********')).toContain('•'.repeat(15));
  await wizard.press('enter', 'enter');
  await wizard.waitFor('Created');
  expect(drafts.map((draft) => draft.answers)).toEqual([{}]);
  expect(wizard.frames().join('')).not.toContain('hunter2');
  expect(readFiles(wizard.cwd)['app/.env']).toBe('TOKEN=hunter2-hunter2\n');
});
