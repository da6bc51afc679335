import { join } from 'node:path';
import { expect, test } from 'vitest';
import { unpackerFor } from '../../src/sources/archive/unpacker.js';
import { folderWith } from '../support/folder.js';
import { workbench } from '../support/project.js';
import { change, takeBack } from './support/in-process.js';
import { DISKS, mount } from './support/other-disks.js';
import { checkRespellings } from './support/respellings.js';
import { EXHAUSTIVE } from './support/scenarios.js';

const NAMING = ['ext4', 'NTFS', 'APFS', 'APFS that tells case apart', 'HFS+', 'FAT on Linux'];

test.each(NAMING)(
  'on %s, respelled files and folders are updated, recovered and taken back whole',
  (name) => {
    const [templates, projects] = [folderWith(), folderWith()];
    const disk = mount(projects, DISKS[name]);
    return checkRespellings({ templates, projects, disk, runs: EXHAUSTIVE ? 500 : 12, seed: NAMING.indexOf(name) });
  },
  900_000,
);

const LINES = 'one\ntwo\nthree\nfour\n';

async function createOn(name, template) {
  const project = workbench(template);
  mount(project.root, DISKS[name]);
  await change('create', project.root, { from: project.template });
  const updateTo = (files, side) => {
    project.publish(files);
    return change('update', project.root, {}, side);
  };
  return { ...project, updateTo };
}

test.each([
  ['NTFS', 'Readme.md', 'README.md'],
  ['FAT on Linux', 'Docs/Deep/a', 'docs/deep/a'],
  ['APFS', 'caf\u00e9/\u00e9', 'cafe\u0301/e\u0301'],
])('on %s, an edit follows %s to %s and back', async (name, from, to) => {
  const project = await createOn(name, { [`files/${from}`]: LINES });
  project.write(from, `${LINES}mine\n`);

  await project.updateTo({ [`files/${to}`]: `top\n${LINES}` });

  expect(project.files()).toEqual({ [to]: `top\n${LINES}mine\n` });
  takeBack(project.root);
  expect(project.files()).toEqual({ [from]: `${LINES}mine\n` });
});

test("the owner's spelling of a file and of a folder stays", async () => {
  const project = await createOn('NTFS', { 'files/src/a': '1\n' });
  project.remove('src');
  project.write('Src/A', '1\n');

  await project.updateTo({ 'files/src/a': '2\n', 'files/src/b': 'b\n' });

  expect(project.files()).toEqual({ 'Src/A': '2\n', 'Src/b': 'b\n' });
});

test("a new file meets the owner's of another spelling as one of its own name would", async () => {
  const project = await createOn('NTFS', { 'files/a': '' });
  project.write('notes.md', 'mine\n');

  await expect(project.updateTo({ 'files/a': '', 'files/NOTES.md': 'theirs\n' })).rejects.toThrow('conflicts');
});

test("where case counts, the owner's file of the new name is another file", async () => {
  const project = await createOn('ext4', { 'files/Readme.md': LINES });
  project.write('README.md', 'mine\n');

  await project.updateTo({ 'files/README.md': LINES }, 'mine');

  expect(project.files()).toEqual({ 'README.md': 'mine\n' });
});

test.each([
  ['mine', { a: `${LINES}mine\n`, lib: 'own\n' }],
  ['template', { 'lib/a': `${LINES}mine\n`, 'lib.yours': 'own\n' }],
])("a rename that a file of the owner's blocks is a conflict, here decided for %s", async (side, files) => {
  const project = await createOn('NTFS', { 'files/a': LINES });
  project.write('a', `${LINES}mine\n`);
  project.write('lib', 'own\n');

  await expect(project.updateTo({ 'files/lib/a': LINES })).rejects.toThrow('Your file lib is in the way');
  await change('update', project.root, {}, side);

  expect(project.files()).toEqual(files);
});

test("an edit of the owner's file is not made again when the template respells that file", async () => {
  const editing = (path) => ({ 'formwork.yaml': `edits: [{ insert: ${path}, text: added }]`, 'files/a': '' });
  const project = await createOn('NTFS', editing('Notes.txt'));
  project.write('Notes.txt', 'mine\nadded\n');

  await project.updateTo(editing('NOTES.txt'));

  expect(project.files()).toEqual({ a: '', 'Notes.txt': 'mine\nadded\n' });
});

test('an archive is refused where two of its files would be one', () => {
  const folder = folderWith();
  mount(folder, DISKS['FAT on Linux']);
  const unpacker = unpackerFor(join(folder, 'out'), 't.tgz');
  unpacker.file('Makefile', 0o644, 0);
  unpacker.file('Makefile', 0o755, 0);

  expect(() => unpacker.file('makefile', 0o644, 0)).toThrow('is the same file as "Makefile" on this disk');
});

test('a file that is updated inside a folder which gives way goes along', async () => {
  const project = await createOn('NTFS', { 'files/a': LINES });
  project.remove('a');
  project.write('Lib/a', LINES);

  await project.updateTo({ 'files/a': `top\n${LINES}`, 'files/lib': 'theirs\n' }, 'template');

  expect(project.files()).toEqual({ 'Lib.yours/a': `top\n${LINES}`, lib: 'theirs\n' });
});
