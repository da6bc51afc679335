import { expect, onTestFinished, test, vi } from 'vitest';
import { openUpdate } from '../../../src/commands/update.js';
import { apply, plan } from '../../../src/index.js';
import { digestsOf, remember } from '../../../src/session/conflicts/memory.js';
import { contextOf } from '../../../src/session/context.js';
import { folderWith } from '../../support/folder.js';
import { workbench } from '../../support/project.js';

async function edited(template, mine, next, answers = {}) {
  const project = workbench(template);
  await apply(await plan('create', project.root, { from: project.template, answers }));
  for (const [path, text] of Object.entries(mine)) project.write(path, text);
  project.publish(next);
  return project;
}

const asSuggested = async ({ root }) => apply(await plan('update', root), { onConflict: 'suggested' });
const MANIFEST = { 'formwork.yaml': 'format: 1\noptions:\n  token: { type: secret }\n' };

test('a lock file stays whole, and any other keeps what merged', async () => {
  const text = (first, last) => `${first}\n1\n2\n3\n${last}\n`;
  const both = (prefix, content) => ({ [`${prefix}uv.lock`]: content, [`${prefix}a.txt`]: content });
  const project = await edited(
    both('files/', text('a', 'z')),
    both('', text('b', 'z')),
    both('files/', text('c', 'y')),
  );
  const { files } = await asSuggested(project);
  expect(project.files()).toEqual({ 'uv.lock': text('b', 'z'), 'a.txt': text('b', 'y') });
  expect(files.map(({ conflicts }) => conflicts[0].suggestion)).toEqual([null, 'mine']);
});

test('a file that holds a secret is never deleted on a suggestion', async () => {
  const file = { 'files/a.txt.hbs': 'The one key that opens all of our doors is {{token}}\n', 'files/b.txt': 'b\n' };
  const project = await edited(
    { ...MANIFEST, ...file },
    {},
    { ...MANIFEST, 'files/b.txt': 'b\n' },
    { token: 'hunter22' },
  );
  await asSuggested(project);
  expect(project.read('a.txt')).toContain('hunter22');
});

test('a remembered decision settles the same conflict in another project, whatever its line ends', async () => {
  vi.stubEnv('FORMWORK_HOME', folderWith());
  onTestFinished(() => void vi.unstubAllEnvs());
  const inConflict = (mine) => edited({ 'files/a.txt': 'old\n' }, { 'a.txt': mine }, { 'files/a.txt': 'new\n' });
  const [first, same, other] = [await inConflict('own\n'), await inConflict('own\r\n'), await inConflict('else\n')];
  const session = await openUpdate(contextOf(), first.root, {});
  const [{ conflict }] = session.plan(session.initial).files;
  remember(digestsOf(conflict, session.mask).map((digest) => [digest, 'reversed']));

  await asSuggested(same);
  await asSuggested(other);
  expect([same.read('a.txt'), other.read('a.txt')]).toEqual(['new\r\nown\r\n', 'else\n']);
});
