import { join } from 'node:path';
import { expect, test } from 'vitest';
import { keep } from '../../src/commands/keep.js';
import { openResolve } from '../../src/commands/resolve.js';
import { status } from '../../src/commands/status.js';
import { openUpdate } from '../../src/commands/update.js';
import { apply, plan } from '../../src/index.js';
import { contextOf } from '../../src/session/context.js';
import { workbench } from '../support/project.js';

async function projectFrom(template) {
  const project = workbench(template);
  await apply(await plan('create', project.root, { from: project.template }));
  const context = contextOf({ cwd: project.root });
  const update = async (files, options = {}, onConflict = 'stop') => {
    project.publish(files);
    return apply(await plan('update', project.root, options), { onConflict });
  };
  return { ...project, context, update };
}

const lines = (first, last) => `${first}\n1\n2\n3\n${last}\n`;
const FOR_GOOD = new Map([['a.txt', { kind: 'as-is', forGood: true }]]);

test('an update neither changes, deletes nor creates what is kept', async () => {
  const project = await projectFrom({
    'files/a.txt': 'a\n',
    'files/docs/old.md': 'old\n',
    'files/[id].ts': '1\n',
    'files/i.ts': '1\n',
  });
  project.write('a.txt', 'mine\n');
  keep(project.context, ['./a.txt', 'docs/*.md', '[id].ts']);

  const { exitCode } = await project.update({
    'files/a.txt': 'new\n',
    'files/docs/new.md': 'fresh\n',
    'files/[id].ts': '2\n',
    'files/i.ts': '2\n',
  });

  expect(exitCode).toBe(0);
  expect(project.files()).toEqual({ 'a.txt': 'mine\n', 'docs/old.md': 'old\n', '[id].ts': '1\n', 'i.ts': '2\n' });
  expect(await status(project.context, project.root)).toMatchObject({
    kept: ['a.txt', 'docs/*.md', '[id].ts'],
    edited: [],
    deleted: [],
    layers: [{ outdated: false }],
  });
});

test('once it is no longer kept, a file gets the next changes', async () => {
  const project = await projectFrom({ 'files/src/a.txt': lines('a', 'z') });
  keep(contextOf({ cwd: join(project.root, 'src') }), ['.']);
  await project.update({ 'files/src/a.txt': lines('missed', 'z') });
  expect(() => keep(project.context, ['src/a.txt'], { remove: true })).toThrow('not on the list');

  expect(keep(project.context, ['src/'], { remove: true }).kept).toEqual([]);
  await project.update({ 'files/src/a.txt': lines('missed', 'next') });
  expect(project.read('src/a.txt')).toBe(lines('a', 'next'));
});

test('a kept file that the template renames stays, beside the new one', async () => {
  const project = await projectFrom({ 'files/a.txt': lines('a', 'z') });
  keep(project.context, ['a.txt']);
  const { warnings } = await project.update({ 'files/b.txt': lines('a', 'z') });
  expect(Object.keys(project.files())).toEqual(['a.txt', 'b.txt']);
  expect(warnings.join()).toContain('moved it to b.txt');
});

test.each(['..', '../other', '.', '', '.formwork/recipe.yaml', '!a.txt'])('%j cannot be kept', async (word) => {
  const project = await projectFrom({ 'files/a.txt': 'a\n' });
  const recipe = project.read('.formwork/recipe.yaml');
  expect(() => keep(project.context, ['a.txt', word])).toThrow(expect.objectContaining({ exitCode: 2 }));
  expect(project.read('.formwork/recipe.yaml')).toBe(recipe);
});

test('a file that is kept in the resolver gets not even what merged', async () => {
  const project = await projectFrom({ 'files/a.txt': lines('a', 'z') });
  project.write('a.txt', lines('mine', 'z'));
  project.publish({ 'files/a.txt': lines('theirs', 'end') });
  const session = await openUpdate(project.context, project.root, {});
  await session.apply(session.plan(session.initial), { resolutions: FOR_GOOD });

  await project.update({ 'files/a.txt': 'all new\n' });
  expect(project.read('a.txt')).toBe(lines('mine', 'z'));
});

test('a file with markers is kept as the owner had its conflicts', async () => {
  const project = await projectFrom({ 'files/a.txt': 'a\n' });
  project.write('a.txt', 'mine\n');
  await project.update({ 'files/a.txt': 'theirs\n' }, {}, 'markers');
  const conflicts = openResolve(project.context);
  conflicts.write(conflicts.decide(FOR_GOOD), FOR_GOOD);

  expect(project.read('a.txt')).toBe('mine\n');
  expect(keep(project.context, []).kept).toEqual(['a.txt']);
});
