import { expect, test } from 'vitest';
import { checkout } from '../../support/checkout.js';
import { cookiecutterFiles, PROJECT } from '../../support/foreign.js';

const files = (entries) =>
  Object.fromEntries(Object.entries(entries).map(([path, text]) => [`${PROJECT}/${path}`, text]));

async function adopted(entries, fields = {}, answers = {}) {
  const project = checkout('v1.0.0', cookiecutterFiles({}, entries));
  project.git('tag', 'v1');
  const record = { template: '../template', commit: project.first, context: { cookiecutter: answers }, ...fields };
  for (const [path, text] of Object.entries({ ...entries, '.cruft.json': JSON.stringify(record) }))
    project.write(path, text);
  await project.act('adopt');
  return project;
}

test.each([
  [null, 'branch'],
  ['v1', 'moved tag'],
  ['v1.0.0', 'release'],
])('with the checkout %s, an update takes the %s', async (ref, taken) => {
  const project = await adopted({ a: 'first' }, { checkout: ref });
  for (const [tag, a] of [
    ['v1', 'moved tag'],
    ['v2.0.0', 'release'],
    [undefined, 'branch'],
  ])
    project.release(tag, files({ a }));

  await project.act('update');
  await project.act('update');

  expect(project.read('a')).toBe(taken);
});

test("a pattern to skip holds for later files too, from the top only, and the template's own record is not written", async () => {
  const project = await adopted({ 'a.md': '1', '.cruft.json': '1' }, { skip: ['*.md'] });
  const record = project.read('.cruft.json');
  project.release(undefined, files({ 'a.md': '2', 'b.md': '2', 'docs/c.md': '2', '.cruft.json': '2' }));

  await project.act('update');

  expect(project.files()).toEqual({ 'a.md': '1', 'docs/c.md': '2', '.cruft.json': record });
});

test("files see cruft's notes, and an answer waits for the version that declares it", async () => {
  const project = await adopted({}, {}, { later: 'kept', _commit: 'old' });
  const commit = project.release(undefined, {
    'cookiecutter.json': '{"later": "default"}',
    ...files({ a: '{{ cookiecutter | jsonify }}' }),
  });

  await project.act('update');

  expect(JSON.parse(project.read('a'))).toEqual({ later: 'kept', _template: '../template', _commit: commit });
});
