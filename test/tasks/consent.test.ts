import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openCreate } from '../../src/commands/create.js';
import { status } from '../../src/commands/status.js';
import { openUpdate } from '../../src/commands/update.js';
import { contextOf } from '../../src/session/context.js';
import { shownCode } from '../../src/tasks/code.js';
import { formwork } from '../support/formwork.js';
import { workbench } from '../support/project.js';

/** A user who agrees to all while they make a project, and is then away. */
async function agreedTo(template, answers) {
  const project = workbench(template);
  const agreed = new Set();
  const consents = { has: (digest) => agreed.has(digest), add: async (digest) => void agreed.add(digest) };
  const [shown, notices] = [[], []];
  const ask = { consent: async (_source, code) => shown.push(...code) > 0 };
  const create = async (folder, context) => {
    const session = await openCreate(contextOf({ consents, ...context }), join(project.folder, folder), {
      from: project.template,
      answers,
    });
    return { session, plan: session.plan(session.initial) };
  };
  const { session, plan } = await create('app', { ask });
  shown.push(...shownCode(plan, session.mask));
  const applying = session.apply(plan, { tasks: 'run' });
  const away = () => contextOf({ consents, notify: (message) => notices.push(message) });
  return { project, applying, create, away, notices, shown: JSON.stringify(shown) };
}

test.each([
  ['a script that it names', '[sh, setup.sh]', 'setup.sh', (word) => `echo ${word}`],
  ['a script that that one starts', '[sh, outer.sh]', 'setup.sh', (word) => `echo ${word}`],
  [
    "the package's scripts",
    '[npm, --version]',
    'package.json',
    (word) => JSON.stringify({ scripts: { prepare: word } }),
  ],
])('consent to a task shows and covers %s', async (_what, run, path, text) => {
  const template = (word) => ({
    'formwork.yaml': `tasks: [{ run: ${run} }]`,
    'files/outer.sh': 'sh setup.sh',
    [`files/${path}`]: text(word),
  });
  const { project, applying, create, shown } = await agreedTo(template('first'));
  await applying;

  expect(shown).toMatch(/first/);
  expect((await create('same')).plan.needsConsent).toBe(false);
  project.publish(template('second'));
  expect((await create('other')).plan.needsConsent).toBe(true);
});

test('a task that the real secret turns into another does not run', async () => {
  const manifest = `options: { key: { type: secret } }
tasks: [{ run: [touch, '{{#if (eq key "hunter2")}}unseen{{else}}shown{{/if}}'] }]`;
  const { project, applying } = await agreedTo({ 'formwork.yaml': manifest, 'files/a': '' }, { key: 'hunter2' });

  await expect(applying).rejects.toThrow('another command than the one that was shown');
  expect(existsSync(project.root)).toBe(false);
});

const listing = (lister) => ({
  'formwork.yaml': `computed: { inner: '${lister}', lister: '{{inner}} {{more}}' }
options:
  more: { default: '' }
  colour: { default: red, choicesFrom: { run: [sh, -c, '{{lister}}'] } }`,
  'files/a.hbs': '{{colour}}',
});

test('a command that lists choices is shown with all that fills it, and does not run once that has changed', async () => {
  const { project, applying, away, shown } = await agreedTo(listing('echo red'));
  await applying;
  project.publish(listing('touch ran; echo red'));

  await status(away(), project.root);
  await expect(openUpdate(away(), project.root, {})).rejects.toThrow('wants to run code');

  expect(shown).toContain('echo red');
  expect(project.files()).toEqual({ a: 'red' });
});

test('nor does it run with what somebody else has put in the recipe', async () => {
  const { project, applying, away, notices } = await agreedTo(listing('echo red'), { more: '#mine' });
  await applying;
  project.write('.formwork/recipe.yaml', project.read('.formwork/recipe.yaml').replace('#mine', '; touch ran'));

  await status(away(), project.root);
  await openUpdate(away(), project.root, {});

  expect(project.files()).toEqual({ a: 'red' });
  expect(notices).toEqual([expect.stringContaining('touch ran')]);
});

test("a task's git does not inherit the repository of the hook that formwork runs in", async () => {
  const project = workbench({
    'formwork.yaml': 'tasks: [{ run: [git, init] }, { run: [git, add, a] }]',
    'files/a': '',
  });
  const env = { GIT_DIR: join(project.folder, 'outer'), GIT_INDEX_FILE: join(project.folder, 'index') };

  await formwork(project.folder, ['create', 'app', '--from', './template', '--trust'], { env });

  expect([project.path('.git/index'), ...Object.values(env)].map(existsSync)).toEqual([true, false, false]);
});
