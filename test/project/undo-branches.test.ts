import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { historyOf } from '../../src/project/history.js';
import { takeBack } from '../safety/support/in-process.js';
import { repositoryFrom } from '../support/branches.js';

const CATALOG = {
  'formwork.yaml': 'groups: [{ id: parts, title: Parts, choose: any }]',
  'files/dot_gitignore': '*.local\n',
  'blocks/db/block.yaml': 'title: DB\ngroup: parts',
  'blocks/db/files/db.txt': 'db\n',
  'blocks/db/files/db.local': 'ignored, so it stays when the branch changes\n',
  'blocks/docs/block.yaml': 'title: Docs\ngroup: parts',
  'blocks/docs/files/docs.txt': 'docs\n',
};

async function withChange() {
  const project = await repositoryFrom(CATALOG);
  const created = project.files();
  await project.change('add', { with: ['db'] });
  return { ...project, created, undo: () => takeBack(project.root) };
}

test.each([
  ['db', ['switch -c db', 'add -A', 'commit -m db', 'switch start'], 'switch db'],
  ['stash@{0}', ['stash --include-untracked'], 'stash pop'],
])('a change that git has in %s waits there for its undo', async (holder, away, back) => {
  const project = await withChange();
  for (const line of away) project.clean(...line.split(' '));
  const files = project.files();

  expect(project.undo).toThrow(`\`formwork add db\`, is not in these files: git has it in ${holder}.`);
  expect([project.files(), historyOf(project.root)]).toEqual([files, ['1', '2']]);

  project.clean(...back.split(' '));
  project.undo();
  expect(project.files()).toEqual(project.created);
});

test("on a branch with a change of its own, another's later change is named", async () => {
  const project = await repositoryFrom(CATALOG);
  await project.branch('db', '+db');
  await project.branch('docs', '+docs');
  project.clean('switch', 'db');

  expect(() => takeBack(project.root)).toThrow('git has it in docs');
});

test('a change that was thrown away with git does not block the history', async () => {
  const project = await withChange();
  project.clean('restore', '.');

  expect(project.undo().remaining).toBe(1);
  expect(project.files()).toEqual(project.created);
});

test('where git cannot say, the step is kept', async () => {
  const project = await withChange();
  project.clean('restore', '.');
  rmSync(project.path('.git'), { recursive: true });

  expect(project.undo).toThrow("may be another branch's");
});
