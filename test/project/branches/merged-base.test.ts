import { execa } from 'execa';
import { expect, test } from 'vitest';
import { createFrom } from '../../support/project.js';

const CATALOG = {
  'formwork.yaml': 'version: 1.0.0\ngroups: [{ id: parts, title: Parts, choose: any }]',
  'files/list.txt.hbs': 'start\n{{slot "items"}}\nend\n',
  'blocks/db/block.yaml': 'title: DB\ngroup: parts\nfills: { items: db }',
  'blocks/docker/block.yaml': 'title: Docker\ngroup: parts\nfills: { items: docker }',
  'files/run.txt.hbs':
    'one\n{{#if (has "db")}}\nmigrate\n{{/if}}\ntwo\nthree\n{{#if (has "docker")}}\nrun{{#if (has "db")}} --volume{{/if}}\n{{/if}}\n',
  'blocks/docker/files/Dockerfile.hbs': 'FROM node\n{{#if (has "db")}}\nVOLUME /data\n{{/if}}\n',
  'blocks/glue/block.yaml': "when: has('db') && has('docker')\nfills: { items: glue }",
  'blocks/glue/files/compose.yaml': 'services: {}\n',
};

test.each(['merge', 'diff3'])('two branches’ blocks get what they give only together (%s markers)', async (style) => {
  const project = await createFrom(CATALOG);
  const settings = ['user.name=T', 'user.email=t@example.com', `merge.conflictStyle=${style}`];
  const git = (...words) =>
    execa('git', [...settings.flatMap((each) => ['-c', each]), ...words], { cwd: project.root, reject: false });
  const commit = () => git('add', '-A').then(() => git('commit', '-m', 'change'));
  await git('init', '-b', 'start');
  await commit();
  for (const block of ['db', 'docker']) {
    await git('checkout', '-b', block, 'start');
    await project.do('add', block);
    await commit();
  }
  await git('merge', 'db');
  project.write('list.txt', 'mine\nstart\ndb\ndocker\nend\n');

  expect((await project.run('status', '--check')).exitCode).toBe(1);
  const { stderr } = await project.do('update');

  expect(stderr).toContain('Git has joined');
  expect(project.files()).toEqual({
    Dockerfile: 'FROM node\nVOLUME /data\n',
    'compose.yaml': 'services: {}\n',
    'run.txt': 'one\nmigrate\ntwo\nthree\nrun --volume\n',
    'list.txt': 'mine\nstart\ndb\ndocker\nglue\nend\n',
  });
  await project.do('status', '--check');
});

test('what the other branch added is not added again, wherever the user put it', async () => {
  const catalog = { ...CATALOG, 'blocks/glue/block.yaml': "when: has('db') && has('docker')" };
  const [ours, theirs] = [await createFrom(catalog, '--with', 'db'), await createFrom(catalog, '--with', 'docker')];
  const [base, recipe] = ['.formwork/base.jsonl', '.formwork/recipe.yaml'];
  ours.write(base, `<<<<<<< HEAD\n${ours.read(base)}=======\n${theirs.read(base)}>>>>>>> docker\n`);
  ours.write(recipe, ours.read(recipe).replace('- db', '- db\n      - docker'));
  ours.write('list.txt', 'docker\nstart\ndb\nend\n');

  await ours.do('update');

  expect(ours.read('list.txt')).toBe('docker\nstart\ndb\nend\n');
});
