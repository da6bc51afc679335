import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { status } from '../../../src/commands/status.js';
import { contextOf } from '../../../src/session/context.js';
import { repositoryFrom } from '../../support/branches.js';

const RECIPE = '.formwork/recipe.yaml';
const CATALOG = {
  'formwork.yaml':
    'groups: [{ id: f, title: F }]\noptions: { host: { default: a }, port: { type: number, default: 1 } }',
  'files/host.hbs': '{{host}}\n',
  'files/port.hbs': '{{port}}\n',
  'blocks/page/block.yaml':
    'group: f\nmultiple: true\noptions: { title: { default: T }, tags: { type: list, default: [x, z] } }',
  'blocks/page/files/pages/{{item.name}}.hbs': '{{item.name}} {{item.title}}\n',
  'blocks/env/block.yaml': 'group: f\noptions: { key: { type: secret, generate: 16 } }',
  'blocks/env/files/env.hbs': '{{key}}\n',
  'blocks/bare/block.yaml': 'group: f',
};
const pages = (names) => [...names].map((name) => `page:${name}`);
const layerOf = (project) => parse(project.read(RECIPE)).layers[0];
const set = (project, answers) => () => project.change('update', { answers });

/** The project has these blocks and nothing to update, before and after its records are written anew. */
async function expectSettled(project, blocks) {
  const found = await status(contextOf(), project.root);
  expect(found).toMatchObject({ edited: [], deleted: [], layers: [{ outdated: false }] });
  expect(found.layers[0].blocks.toSorted()).toEqual(blocks);
  const before = project.files();
  await project.change('update');
  expect(project.files()).toEqual(before);
  expect(layerOf(project).blocks.toSorted()).toEqual(blocks);
}

test.each([
  ['add to an empty list', '', ['+page:a'], ['+page:b'], pages('ab')],
  ['add the same item', 'a', ['+page:b'], ['+page:b', '+page:c'], pages('abc')],
  ['remove neighbours', 'abc', ['-page:a'], ['-page:b'], pages('c')],
  ['remove the last and add after it', 'a', ['-page:a'], ['+page:b'], pages('b')],
  ['remove a block with no files', 'a', ['+bare', '-page:a'], ['+page:b', '+bare', '-bare'], ['bare', 'page:b']],
  ['add a secret and an item', 'a', ['+page:b'], ['+env'], ['env', ...pages('ab')]],
])('branches that %s merge and rebase', async (_what, start, ours, theirs, blocks) => {
  for (const [how, style] of [
    ['merge', 'merge'],
    ['rebase', 'diff3'],
  ]) {
    const project = await repositoryFrom(CATALOG, { with: pages(start) }, [`merge.conflictStyle=${style}`]);
    await project.branch('theirs', ...theirs);
    await project.branch('ours', ...ours);
    project.clean(how, 'theirs');
    await expectSettled(project, blocks);
  }
});

test('any two branches of additions and removals merge to what both did', async () => {
  const toggles = fc.array(fc.constantFrom(...pages('abcd'), 'bare'), { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(fc.subarray(pages('abc')), toggles, toggles, async (start, ...sides) => {
    const project = await repositoryFrom(CATALOG, { with: start });
    const changed = new Set();
    for (const [index, refs] of sides.entries()) {
      const has = new Set(start);
      await project.branch(`side${index}`, ...refs.map((ref) => (has.delete(ref) || !has.add(ref) ? '-' : '+') + ref));
      for (const ref of refs) if (has.has(ref) !== start.includes(ref)) changed.add(ref);
    }
    project.clean('merge', 'side0');
    const expected = ['bare', ...pages('abcd')].filter((ref) => start.includes(ref) !== changed.has(ref));
    await expectSettled(project, expected);
  });
  await fc.assert(property, { seed: 5, numRuns: 12 });
});

test('a cherry-pick brings its own item, and not that of the commit before it', async () => {
  const project = await repositoryFrom(CATALOG, { with: pages('a') });
  await project.branch('theirs', '+page:b', '+page:c');
  await project.branch('ours', '+page:d');
  project.clean('cherry-pick', 'theirs');
  await expectSettled(project, pages('acd'));
});

test('a revert takes out an item that others came after', async () => {
  const project = await repositoryFrom(CATALOG);
  await project.branch('ours', '+page:a', '+page:b');
  project.clean('revert', '--no-edit', 'HEAD~1');
  await expectSettled(project, pages('b'));
});

test('each branch’s answers and comments stay', async () => {
  const project = await repositoryFrom(CATALOG);
  const add = (name) => () =>
    project.change('add', { with: [`page:${name}`], answers: { [`page.${name}.title`]: name } });
  const remark = (name) => () =>
    project.write(RECIPE, project.read(RECIPE).replace(`- page:${name}`, `$& # for ${name}`));
  await project.branch('theirs', add('a'), remark('a'), set(project, { host: 'h' }));
  await project.branch('ours', add('b'), remark('b'), set(project, { port: 2 }));
  project.clean('merge', 'theirs');

  await expectSettled(project, pages('ab'));

  const tags = { 'page.a.tags': ['x', 'z'], 'page.b.tags': ['x', 'z'] };
  expect(layerOf(project).answers).toMatchObject({
    host: 'h',
    port: 2,
    'page.a.title': 'a',
    'page.b.title': 'b',
    ...tags,
  });
  expect(project.read(RECIPE).match(/.*#.*/g)).toEqual([
    expect.stringContaining('What this project was made from'),
    '      - page:b # for b',
    '      - page:a # for a',
  ]);
});

test('two values for one answer stop git, and then formwork until one is deleted', async () => {
  const project = await repositoryFrom({ ...CATALOG, 'files/port.hbs': 'unused\n' });
  await project.branch('theirs', set(project, { port: 2 }), '+page:a');
  await project.branch('ours', set(project, { port: 3 }), '+page:b');
  project.git('merge', 'theirs');

  expect(project.conflicts()).toEqual([expect.stringContaining('decisions/port-')]);
  await expect(project.change('update')).rejects.toThrow('The merged branches differ on port: 3 and 2.');
  project.write(RECIPE, project.read(RECIPE).replaceAll('      port: 3\n', ''));
  await expectSettled(project, pages('ab'));
  expect([layerOf(project).answers.port, project.read(project.conflicts()[0])]).toEqual([
    2,
    'template answers port: 2\n',
  ]);
});

test('an update merges with an addition, and clashes with an update to another version', async () => {
  const at = (version) => ({ ...CATALOG, 'formwork.yaml': `version: ${version}\n${CATALOG['formwork.yaml']}` });
  const project = await repositoryFrom(at('1.0.0'));
  const update = (version) => async () => {
    project.publish(at(version));
    await project.change('update');
  };
  await project.branch('added', '+page:a');
  await project.branch('two', update('2.0.0'));
  await project.branch('three', update('3.0.0'));

  project.clean('merge', 'added');
  await expectSettled(project, pages('a'));
  project.commit();
  expect(project.git('merge', 'two').status).toBe(1);
  await expect(project.change('update')).rejects.toThrow('differ on the version of template: "3.0.0" and "2.0.0".');
});

test('two new layers stay apart', async () => {
  const project = await repositoryFrom(CATALOG);
  const lay = (name) => () => {
    project.write(`../${name}/formwork.yaml`, 'options: { n: { default: 1 } }');
    project.write(`../${name}/files/${name}`, name);
    return project.change('add', { from: project.path(`../${name}`) });
  };
  await project.branch('theirs', lay('one'));
  await project.branch('ours', lay('two'));
  project.clean('merge', 'theirs');

  const { layers } = await status(contextOf(), project.root);
  expect(layers.map(({ id, outdated }) => `${id} ${outdated}`)).toEqual(['template false', 'two false', 'one false']);
});

test('the markers of a host that ignores the attributes are read as the same merge', async () => {
  const project = await repositoryFrom(CATALOG, { with: pages('a') }, ['merge.conflictStyle=zdiff3']);
  project.write('.git/info/attributes', '* merge=text\n');
  await project.branch('theirs', '-page:a', '+page:b');
  await project.branch('ours', '+page:c');
  project.git('merge', 'theirs');

  expect(project.conflicts()).toEqual(['.formwork/base.jsonl', RECIPE]);
  await expectSettled(project, pages('bc'));
});

test('an item stays though its decision was not committed', async () => {
  const project = await repositoryFrom(CATALOG);
  await project.branch('theirs', '+page:a', () => project.remove('.formwork/decisions'));
  await project.branch('ours', '+page:b');
  project.clean('merge', 'theirs');
  await expectSettled(project, pages('ab'));
});

test('an edit to a joined recipe counts, or is refused if the text is no recipe', async () => {
  const project = await repositoryFrom(CATALOG);
  await project.branch('theirs', '+page:a');
  await project.branch('ours', '+page:b');
  project.clean('merge', 'theirs');
  project.write(RECIPE, project.read(RECIPE).replaceAll('port: 1', 'port: 7'));
  await expect(project.change('update')).rejects.toMatchObject({ hint: expect.stringContaining('also edited') });

  const text = project.git('show', `theirs:${RECIPE}`).stdout;
  project.write(RECIPE, text.replace('port: 1', 'port: 7').replace('- page:a', '$&\n      - page:b'));
  await project.change('update');
  expect(project.files()).toMatchObject({ port: '7\n', 'pages/a': 'a T\n', 'pages/b': 'b T\n' });
});

test('a file that both branches change is up to date once its lines are merged', async () => {
  const shared = {
    'files/menu.hbs': 'start\n{{slot "menu"}}\nend\n',
    'blocks/page/block.yaml': 'group: f\nmultiple: true\nfills: { menu: "{{item.name}}" }',
    'blocks/page/files/pages/{{item.name}}.hbs': '{{item.name}}\n',
  };
  const project = await repositoryFrom({ ...CATALOG, ...shared }, { with: pages('a') });
  await project.branch('theirs', '-page:a', '+page:b');
  await project.branch('ours', '+page:c');
  project.git('merge', 'theirs');
  expect(project.conflicts()).toEqual(['menu']);
  project.write('menu', 'mine\nstart\nb\nc\nend\n');

  expect(await status(contextOf(), project.root)).toMatchObject({ edited: ['menu'], layers: [{ outdated: false }] });
  await project.change('remove', { without: ['page:b'] });
  expect(project.read('menu')).toBe('mine\nstart\nc\nend\n');
});
