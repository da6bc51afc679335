import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { describeError } from '../../../src/errors.js';
import { folderWith } from '../../support/folder.js';
import { catalogWith, failure, inputOf, loadFolder, rendered, textsOf } from '../../support/native.js';

test('a folder with only files/ is a catalog', async () => {
  expect(await rendered({ 'files/a.txt.hbs': '{{name}} {{year}} {{date}} {{user.name}}' })).toEqual({
    'a.txt': 'my-app 2026 2026-03-01 Test User',
  });
});

test('a folder with neither is not', async () => {
  expect(await failure({ 'README.md': '' })).toContain('is not a catalog');
});

test('a manifest may spell its values loosely, and leave keys empty', async () => {
  const catalog = await catalogWith({
    'formwork.yaml': 'version: 1.10\nname: 7\noptions:\npresets: {small: {without: b, description: Less}}\n',
    'blocks/a/block.yaml': 'default: yes\norder: "020"\nneeds: b\ntitle: 404',
    'blocks/b/block.yaml': 'default: No\nmultiple: FALSE\norder: 30',
    'blocks/c/files/c': '',
  });
  expect(catalog).toMatchObject({ version: '1.10', name: '7', presets: { small: { blocks: [], without: ['b'] } } });
  expect(catalog.blocks).toMatchObject([
    { id: 'c' },
    { id: 'a', title: '404', default: true, needs: ['b'] },
    { default: false },
  ]);
});

test.each([
  ['name: x\ndescripton: y', 'formwork.yaml:2: There is no key "descripton" here.\nDid you mean "description"?'],
  ['options:\n  a:\n    type: bolean', 'formwork.yaml:3: "type" takes one of'],
  ['options:\n  a:\n    choices:\n      - {valeu: x}', 'formwork.yaml:4: There is no key "valeu"'],
  ['options:\n  a: {prompt: Red, green or blue}', 'put a value that holds a comma in quotes'],
  ['options:\n  a: text', 'formwork.yaml:2: "a" takes a map, not "text".'],
  ['options:\n  a: {type: choice}', 'takes either "choices" or "choicesFrom"'],
  ['options:\n  a:\n    choices: [x]\n    default: y', 'formwork.yaml:4: This default does not fit'],
  ['options:\n  a: {pattern: "("}', 'Invalid regular expression'],
  ['options:\n  my-name: {}', 'cannot be a variable'],
  ['options:\n  year: {}', 'is taken by formwork'],
  [
    'options:\n  port: {}\n  b: {when: prot > 1}',
    'formwork.yaml:3: There is no variable "prot".\nDid you mean "port"?',
  ],
  ['options:\n  b: {when: "{{a}}"}', 'Write a variable without braces'],
  ['rules:\n  - {raw: true}', 'formwork.yaml:2: The key "match" is missing.'],
  ['rules:\n  - {match: a, raw: maybe}', '"raw" takes true or false, not "maybe"'],
  ['rules:\n  - match: a\n    when: has("x")', 'formwork.yaml:3: There is no block "x"'],
  ['tasks:\n  - run: npm install', 'a list of words such as [npm, install]'],
  ['tasks:\n  - {run: [x], on: [craete]}', 'Did you mean "create"?'],
  ['edits:\n  - {insert: a}', 'needs "text"'],
  ['edits:\n  - {merge: a, data: {}, after: x}', 'takes no "after"'],
  ['presets:\n  p: {blocks: [x]}', 'There is no block "x"'],
  ['groups: [{id: a}, {id: a}]', 'declared twice'],
  ['- a', 'This file takes a map, not a list.'],
  ['format: 2\nnovelty: true', 'Upgrade formwork.'],
  ['requires: {formwork: ">=99"}', 'needs formwork >=99'],
  ['requires: {formwork: soon}', 'is not a range'],
  ['requires: {platforms: [aix]}', 'This catalog is for aix'],
])('the manifest %j is refused', async (text, message) => {
  expect(await failure({ 'formwork.yaml': text })).toContain(message);
});

test.each([
  [{ a: 'needs: [b]', b: 'needs: [c]', c: 'needs: [b]' }, 'need each other: b → c → b'],
  [{ a: 'group: x' }, 'blocks/a/block.yaml:1: There is no group "x"'],
  [{ a: 'needs: [b]', b: 'multiple: true' }, 'Name one of its items'],
  [
    { a: 'fills: {route: x}', b: 'fills: {route: y}' },
    'filled by the block "a" and the block "b".\nPut {{slot "route"}} in a .hbs file. Did you mean "routes"?',
  ],
  [{ a: 'multiple: true\noptions: {auth: {}}\nrules: [{match: x, when: item.auht}]' }, 'Did you mean "item.auth"?'],
])('the blocks %j are refused', async (blocks, message) => {
  const files = Object.entries(blocks).map(([id, text]) => [`blocks/${id}/block.yaml`, text]);
  expect(await failure({ 'files/a.hbs': '{{slot "routes"}}', ...Object.fromEntries(files) })).toContain(message);
});

test('a manifest named .yml is not passed over in silence', async () => {
  expect(await failure({ 'blocks/a/block.yml': '' })).toContain('Name it blocks/a/block.yaml.');
});

test.each(['files', 'partials', 'blocks/a', 'formwork.js', 'partials/a.hbs'])('%s may not link out', async (path) => {
  const root = folderWith({ 'catalog/formwork.yaml': '', 'outside/a.hbs': 'private' });
  mkdirSync(join(root, 'catalog', path, '..'), { recursive: true });
  symlinkSync(join(root, path.includes('.') ? 'outside/a.hbs' : 'outside'), join(root, 'catalog', path));
  await expect(loadFolder(join(root, 'catalog'))).rejects.toThrow(/leads outside|inside partials/);
});

test('installed packages and other folders are not part of a catalog', async () => {
  const deep = `${'d/'.repeat(70)}x`;
  const files = { 'files/a': '', [`files/node_modules/${deep}`]: '', [`tests/${deep}`]: '', 'blocks/README.md': '' };
  expect(await rendered(files)).toEqual({ a: '' });
});

describe('include', () => {
  const load = (files) => loadFolder(join(folderWith(files), 'top'));

  test('a catalog that is reached twice joins once, and the including one has the last word', async () => {
    const catalog = await load({
      'top/formwork.yaml': 'include: [{from: ../left}, {from: ../right}]\noptions: {team: {default: shop}}',
      'top/files/README.md.hbs': 'top {{> sign}}',
      'top/blocks/mine/block.yaml': 'group: features\nneeds: [shared]',
      'left/formwork.yaml': 'include: [{from: ../base}]',
      'right/formwork.yaml': 'include: [{from: ../base}]',
      'base/formwork.yaml': 'groups: [{id: features}]\noptions: {team: {default: none}}',
      'base/partials/sign.hbs': 'by {{team}}',
      'base/files/README.md': 'base',
      'base/blocks/shared/files/shared.hbs': '{{> sign}}',
    });
    expect(textsOf(catalog.render(inputOf({ blocks: ['mine'] })).tree)).toEqual({
      'README.md': 'top by shop',
      shared: 'by shop',
    });
  });

  test('a cycle is refused', async () => {
    const files = {
      'top/formwork.yaml': 'include: [{from: ../base}]',
      'base/formwork.yaml': 'include: [{from: ../top}]',
    };
    expect(await load(files).catch(describeError)).toBe(
      '../base/formwork.yaml:1: These catalogs include each other: this one → ../base → this one.',
    );
  });

  test('an id in two catalogs is named with both places', async () => {
    const files = {
      'top/formwork.yaml': 'include: [{from: ../base}]',
      'top/blocks/a/block.yaml': '',
      'base/blocks/a/block.yaml': '',
    };
    expect(await load(files).catch(describeError)).toContain(
      'blocks/a/block.yaml:1: The block "a" is also declared in ../base/blocks/a/block.yaml.',
    );
  });
});

test('a block is described whether or not it is chosen', async () => {
  const catalog = await catalogWith({
    'blocks/route/block.yaml': 'multiple: true\ninto: api\noptions: {auth: {default: false}}',
    'blocks/route/files/dot_{{item.name}}.hbs': '',
  });
  expect(catalog.describe('route')).toEqual({
    options: [{ key: 'route.NAME.auth', type: 'boolean', default: 'false' }],
    files: ['api/.{{item.name}}'],
  });
});

test('a raw file is described with its ending', async () => {
  const catalog = await catalogWith({
    'formwork.yaml': 'rules: [{match: "a*", raw: true}]',
    'files/a.hbs': '',
    'files/b.hbs': '',
  });
  expect(catalog.describe().files).toEqual(['a.hbs', 'b']);
});

test('a task cannot ask for adopt, which runs none', async () => {
  expect(await failure({ 'formwork.yaml': 'tasks: [{run: [a], on: adopt}]' })).toContain(
    'create, add, remove, update, not',
  );
});

test('the known variables are named once each', async () => {
  expect(await failure({ 'files/a.hbs': '{{nothing_like_it}}' })).toMatch(
    /Known: name, year, date, user, blocks, platform\.$/,
  );
});
