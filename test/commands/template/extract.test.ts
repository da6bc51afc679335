import { chmodSync, existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { extractTemplate } from '../../../src/commands/template/extract.js';
import { templater } from '../../../src/commands/template/name-forms.js';
import { HELPERS } from '../../../src/dialects/native/handlebars/helpers.js';
import { renderText } from '../../../src/dialects/native/handlebars/template.js';
import { contextOf } from '../../../src/session/context.js';
import { readFolder } from '../../../src/tree/read-folder.js';
import { repository } from '../../sources/support/setting.js';
import { folderWith, readFiles } from '../../support/folder.js';
import { inputOf, loadFolder, textsOf } from '../../support/native.js';

async function extract(project, name = 'my-shop') {
  const cwd = folderWith();
  const report = await extractTemplate(contextOf({ cwd }), project, 'out', name);
  const catalog = await loadFolder(join(cwd, 'out'));
  return { report, treeFor: (other) => catalog.render(inputOf({ answers: { name: other } })).tree };
}

test('the name is replaced in each of its cases, in paths and text', async () => {
  const text = 'my-shop my_shop myShop MyShop MY_SHOP My Shop, My shop myshop MY-SHOP useMyShop dummy-shop my-shopping';
  const { report, treeFor } = await extract(folderWith({ 'src/my_shop/MyShop.ts': text }));
  expect(textsOf(treeFor('blue sky'))).toEqual({
    'src/blue_sky/BlueSky.ts':
      'blue-sky blue_sky blueSky BlueSky BLUE_SKY Blue Sky, Blue sky bluesky BLUE-SKY useBlueSky dummy-shop my-shopping',
  });
  expect(report.warnings).toEqual([expect.stringContaining('part of a longer word')]);
});

test('for a name of one word, the neighbours choose the case', async () => {
  const { treeFor } = await extract(
    folderWith({ 'a.ts': 'shop shop_db shopConfig Shop SHOP', 'a.md': '# Shop' }),
    'shop',
  );
  expect(textsOf(treeFor('blue-sky'))).toEqual({
    'a.ts': 'blue-sky blue_sky_db blueSkyConfig BlueSky BLUE_SKY',
    'a.md': '# Blue Sky',
  });
});

test('with the same name, an awkward project comes back byte for byte', async () => {
  const project = folderWith({
    '.github/ci.yml': 'name: my-shop\ntoken: ${{ secrets.MY_SHOP }}\nother: ${{ a }}\n',
    'view.hbs': '{{#if a}}{{{b}}}{{/if}}',
    'blank.hbs': '\n',
    'binary.hbs': Buffer.from([0, 1]),
    dot_file: 'myShop',
    'broken.json': '{"my-shop": ',
    '{{x}}/[my-shop].json': '{my-shop}',
    'windows.txt': Buffer.from('\uFEFFC:\\MyShop\r\r\n', 'utf16le'),
    'old.txt': Buffer.from('café my-shop\r\nmixed\n', 'latin1'),
    'my-shop.sh': '',
  });
  chmodSync(join(project, 'my-shop.sh'), 0o755);
  symlinkSync('my-shop.sh', join(project, 'run'));
  mkdirSync(join(project, 'empty'));
  const { treeFor } = await extract(project);
  const withoutOrigin = [...treeFor('my-shop')].map(([path, { blocks: _blocks, ...entry }]) => [path, entry]);
  expect(new Map(withoutOrigin)).toEqual(readFolder(project));
  expect(treeFor('other').get('run').target).toBe('other.sh');
});

test('any text comes back from its template', () => {
  const unit = fc.constantFrom('{', '}', '{{', '}}', '\\', '$', '${{ ', ' ', '\n', '~', '!', '#', 'my-shop', 'MyShop');
  const setting = { read: () => 'my-shop', helpers: HELPERS };
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 9 }), (text) => {
      const { template } = templater('my-shop')(text);
      expect(renderText({ text: template, where: () => ({ file: '' }) }, setting)).toBe(text);
    }),
    { seed: 1, numRuns: 5000 },
  );
});

test('what git would ignore is left out, and so is a link that leads outside', async () => {
  const root = folderWith({
    '.git/info/exclude': 'private\n',
    '.gitignore': '*.log\n',
    'app/.gitignore': '\uFEFFdist/\r\n.env\r\n',
    'app/sub/.gitignore': '!kept.log\n',
    ...Object.fromEntries(
      ['a.log', 'private', 'dist/x', '.env', 'sub/kept.log', 'sub/dist', 'node_modules/x', '.formwork/x'].map(
        (path) => [`app/${path}`, ''],
      ),
    ),
  });
  symlinkSync('../.gitignore', join(root, 'app/out'));
  const { report, treeFor } = await extract(join(root, 'app'));
  expect([...treeFor('x').keys()]).toEqual(['.gitignore', 'sub/.gitignore', 'sub/dist', 'sub/kept.log']);
  expect(report.warnings).toEqual([
    'out is left out: it is a link that leads outside the project.',
    expect.stringContaining('was not found'),
  ]);
});

test('a file that git tracks is kept though a .gitignore names it, and its ignored neighbours are not', async () => {
  const { root, git } = repository(
    folderWith({ '.gitignore': '.vscode/\n', '.vscode/launch.json': '{}', '.vscode/mine': '' }),
  );
  git('add', '--force', '.vscode/launch.json');
  const { report, treeFor } = await extract(root);
  expect([...treeFor('x').keys()]).toEqual(['.gitignore', '.vscode/launch.json']);
  expect(report.ignored).toEqual(['.vscode/mine']);
});

test('a folder that holds files is not written to, and a failure leaves nothing', async () => {
  const cwd = folderWith({ 'app/a': '', 'app/A': '', 'taken/mine': 'mine' });
  await expect(extractTemplate(contextOf({ cwd }), 'app', 'taken')).rejects.toThrow('is not an empty folder');
  expect(readFiles(join(cwd, 'taken'))).toEqual({ mine: 'mine' });
  await expect(extractTemplate(contextOf({ cwd: folderWith({ 'app/a.hbs': '{{}}' }) }), 'gone', 'out')).rejects.toThrow(
    'There is no folder',
  );
  // Only a disk that tells letter case apart can hold this project.
  if (Object.keys(readFiles(join(cwd, 'app'))).length < 2) return;
  await expect(extractTemplate(contextOf({ cwd }), 'app', 'out')).rejects.toThrow('only in letter case');
  expect(existsSync(join(cwd, 'out'))).toBe(false);
});
