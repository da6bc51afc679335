import { expect, test } from 'vitest';
import { openCreate } from '../../src/commands/create.js';
import { openUpdate } from '../../src/commands/update.js';
import { contextOf } from '../../src/session/context.js';
import { textWidth } from '../../src/wizard/kit/line.js';
import { readFiles, writeFiles } from '../support/folder.js';
import { createWizard, showWizard } from './open-wizard.js';
import { folderWithCatalog, SHOP, withOptions, withTask } from './shop.js';

async function atReview(options = {}) {
  const wizard = await createWizard({ request: options.catalog ? {} : { with: ['api'] }, ...options });
  await wizard.press('ctrl+r');
  return wizard;
}

async function project(catalog, request = {}) {
  const cwd = folderWithCatalog(catalog);
  const session = await openCreate(contextOf({ cwd }), 'app', { from: './catalog', ...request });
  await session.apply(session.plan(session.initial));
  const update = async (options) => showWizard(await openUpdate(contextOf({ cwd }), `${cwd}/app`, {}), options);
  return { cwd, update };
}

test('blocks are picked and dropped, and answers edited in place', async () => {
  const wizard = await atReview({ dryRun: true });
  await wizard.type('/docker\rpp/logging\rpd/code\r\rXYZ');
  await wizard.waitFor('+ Code: XYZ');
  await wizard.type('\r/what does\r\rnever mind');
  await wizard.press('esc', 'a');
  const { choices, outcome } = await wizard.result;
  expect([choices.blocks, choices.answers, outcome]).toEqual([['api', 'docker'], { code: 'XYZ' }, undefined]);
  expect(readFiles(wizard.cwd)['app/README.md']).toBeUndefined();
});

test('applying with something missing goes to its row', async () => {
  const wizard = await atReview({ catalog: withOptions(['owner: { type: string }']) });
  await wizard.press('enter');
  expect(wizard.text()).toMatch(/❯ Owner +! needed/);
});

test('a file skipped in the tree is not written, and the closing screen gives the next steps', async () => {
  const wizard = await atReview({ request: { with: ['api', 'route:users'] } });
  await wizard.waitFor('log.ts');
  await wizard.type('\t/readme\rs');
  await wizard.waitFor('README.md skipped');
  await wizard.press('shift+tab', 'enter');
  const closing = await wizard.waitFor('Next steps');
  expect(closing).toContain('Try /users');
  expect(closing).toContain('src/routes/users.ts:1');
  await wizard.press('enter');
  expect((await wizard.result).choices.skip).toEqual(['README.md']);
  expect(Object.keys(readFiles(`${wizard.cwd}/app`))).toEqual(['src/api.ts', 'src/log.ts', 'src/routes/users.ts']);
});

test('the choices are saved as a preset, and a failure to save is told', async () => {
  const saved = [];
  const savePreset = async (name, { blocks }) => {
    if (name === 'bad') throw new Error('The disk is full.');
    saved.push([name, blocks]);
  };
  const wizard = await atReview({ savePreset });
  await wizard.type('Sbad\r');
  await wizard.waitFor('The disk is full.');
  await wizard.type('ge\r');
  await wizard.waitFor('--preset badge');
  expect(saved).toEqual([['badge', ['api']]]);
});

test('tasks are shown in full and wait for a yes, which Enter is not', async () => {
  const script = `require('fs').writeFileSync('ran', '${'x'.repeat(300)}END')`;
  const wizard = await atReview({ catalog: withTask(script) });
  await wizard.press('enter', 'enter');
  expect(wizard.text().replace(/[┃\s]/g, '')).toContain(`${'x'.repeat(300)}END`);
  await wizard.press('esc', 'enter', 'y');
  await wizard.waitFor('Created');
  expect(readFiles(wizard.cwd)['app/ran']).toContain('END');
});

test('tasks that are declined are listed as still to run', async () => {
  const wizard = await atReview({ catalog: withTask("require('fs').writeFileSync('ran', '')") });
  await wizard.press('enter', 'n');
  await wizard.waitFor('Still to run');
  expect(readFiles(`${wizard.cwd}/app`)).toEqual({ 'a.txt': 'a\n' });
});

test('a failed task shows the end of its output', async () => {
  const wizard = await atReview({ catalog: withTask('console.log(6 * 7, "is wrong"); process.exit(1)') });
  await wizard.press('enter', 'y');
  expect(await wizard.waitFor('a task failed')).toContain('42 is wrong');
  await wizard.press('q');
  expect((await wizard.result).outcome.exitCode).toBe(3);
});

test('a task that fails before the files are written leads back to the review', async () => {
  const wizard = await atReview({ catalog: withTask('console.log(6 * 7); process.exit(1)', { stage: 'before' }) });
  await wizard.press('enter', 'y');
  expect(await wizard.waitFor('Nothing was written')).toContain('42');
  await wizard.press('enter');
  expect(wizard.text()).toContain('[Review]');
});

test('a file that appears after the plan is kept, and the review shows the conflict', async () => {
  const wizard = await atReview({ catalog: withTask('') });
  await wizard.waitFor('+ a.txt');
  await wizard.press('enter');
  writeFiles(wizard.cwd, { 'app/a.txt': 'mine\n' });
  await wizard.press('n');
  await wizard.waitFor('! a.txt');
  expect(wizard.text()).toContain('[Review]');
  expect(readFiles(wizard.cwd)['app/a.txt']).toBe('mine\n');
});

test.each([
  ['the resolver', {}, ['enter', 'T', 'enter']],
  ['onConflict', { onConflict: 'template' }, ['enter']],
])('a conflict is settled by %s', async (_, options, keys) => {
  const wizard = await atReview({
    catalog: withOptions(['x: { type: boolean, default: true }']),
    files: { 'app/a.txt': 'mine\n' },
    ...options,
  });
  await wizard.press(...keys);
  await wizard.waitFor('Created');
  expect(readFiles(wizard.cwd)['app/a.txt']).toBe('a\n');
});

test('in a project, the diff is against the real files', async () => {
  const { cwd, update } = await project(SHOP, { with: ['tool'] });
  writeFiles(cwd, { 'app/README.md': `My own line\n${readFiles(cwd)['app/README.md']}` });
  const wizard = await update();
  await wizard.type('\r\t/readme\r');
  await wizard.press('esc', 'shift+tab');
  await wizard.waitFor('+ Dockerfile');
  await wizard.type('\t/readme');
  expect(await wizard.waitFor('+ Built with Docker')).toMatch(/1 {3}My own line/);
});

test('the review names the blocks that come and go, and a removed item can come back', async () => {
  const { update } = await project(SHOP, { with: ['api', 'route:users'] });
  const wizard = await update({ mode: 'needed' });
  await wizard.type('/users\rd/docker\rpg');
  expect(wizard.text()).toMatch(
    /Docker new[\s\S]*Route: users removed[\s\S]*Adds Docker\.[\s\S]*Removes Logging, Route: users\./,
  );
  await wizard.type('/users\rp');
  expect(wizard.text()).not.toContain('removed');
});

test('an update asks only what is new', async () => {
  const old = 'title: { type: string, default: one }';
  const { cwd, update } = await project(withOptions([old]));
  writeFiles(`${cwd}/catalog`, withOptions([old, 'port: { type: number, prompt: Which port?, default: 80 }']));
  const wizard = await update({ mode: 'needed' });
  expect(wizard.text()).toMatch(/Options 1\/1[\s\S]*Which port\?/);
  await wizard.type('81\r');
  await wizard.press('esc');
  expect(wizard.text()).toContain('❯ 81');
});

test('a secret is asked for again where new text needs it', async () => {
  const catalog = withOptions(['token: { type: secret }']);
  const { cwd, update } = await project(catalog, { answers: { token: 'first-secret' } });
  writeFiles(cwd, { 'catalog/files/new.txt.hbs': 'key {{token}}\n' });
  const wizard = await update({ mode: 'needed' });
  await wizard.press('enter', 'enter');
  expect(wizard.text()).toMatch(/A secret is needed[\s\S]*An answer is needed/);
  await wizard.type('second-secret\r');
  await wizard.waitFor('Changed 1 file');
  expect(readFiles(cwd)['app/new.txt']).toBe('key second-secret\n');
});

test.each([
  [40, 12],
  [60, 20],
  [80, 24],
  [140, 40],
])('at %i×%i every screen fills its frame exactly, with a long and wide name', async (columns, rows) => {
  const wizard = await createWizard({ name: '', columns, rows });
  await wizard.type('日本語のとても長いプロジェクト名-e\u0301👩‍💻-'.repeat(3));
  await wizard.waitFor('README');
  const steps = 'enter enter enter end space a enter tab tab tab enter enter enter enter G up enter esc ?';
  for (const key of steps.split(' ')) {
    await wizard.press(key);
    const lines = wizard.text().split('\n');
    expect(lines, wizard.text()).toHaveLength(rows - 1);
    expect(lines.slice(1, -1).map(textWidth), wizard.text()).toEqual(Array(rows - 3).fill(columns));
  }
});

test('a default that is made from a secret is masked, and its mask cannot become an answer', async () => {
  const catalog = withOptions(['pw: { type: secret }', 'url: { type: string, default: "db://{{pw}}@host" }']);
  const wizard = await atReview({ catalog, request: { answers: { pw: 'hunter2' } } });
  await wizard.type('/url\r');
  expect(wizard.text()).toContain('db://********@host');
  expect(wizard.text()).not.toContain('hunter2');

  await wizard.press('enter');
  await wizard.press('end', 'x');

  await wizard.waitFor('stands for a secret');
});
