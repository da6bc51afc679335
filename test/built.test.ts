// A bundle can fail where its source works, so these run the built files themselves.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { createProgram } from '../src/cli/program.js';
import { folderWith, writeFiles } from './support/folder.js';
import { executable, formwork } from './support/formwork.js';

const dist = join(executable, '../../dist');
const chunks = ['chunks', 'parsers'].flatMap((folder) =>
  readdirSync(join(dist, folder)).map((name) => join(dist, folder, name)),
);

test('every chunk loads', async () => {
  const input = JSON.stringify(chunks.map((file) => pathToFileURL(file)));
  const script = `const chunks = JSON.parse(require('node:fs').readFileSync(0, 'utf8'));
    Promise.all(chunks.map((chunk) => import(chunk))).then(({ length }) => console.log(length));`;

  const { stdout, stderr } = await execa(process.execPath, ['-e', script], { input });

  expect(chunks.length).toBeGreaterThan(10);
  expect([stdout, stderr]).toEqual([String(chunks.length), '']);
});

test('a run without the wizard loads few chunks, and neither Ink nor React', async () => {
  const [folder, coverage] = [folderWith(), folderWith()];

  await formwork(folder, ['create', 'app', '--no-tasks'], { env: { NODE_V8_COVERAGE: coverage } });

  const loaded = readdirSync(coverage)
    .flatMap((name) => JSON.parse(readFileSync(join(coverage, name), 'utf8')).result)
    .flatMap(({ url }) => (url.startsWith('file:') ? fileURLToPath(url) : []));
  const withReact = chunks.filter((file) => readFileSync(file, 'utf8').includes('react.transitional.element'));
  expect(withReact.length).toBeGreaterThan(0);
  expect(loaded.length).toBeLessThan(30);
  expect(loaded).toContain(join(dist, 'main.js'));
  expect(loaded.filter((file) => withReact.includes(file))).toEqual([]);
});

const TEMPLATE = {
  't/formwork.yaml': 'format: 1\nname: t\ngroups: [{ id: parts, title: Parts, choose: any }]\n',
  't/files/a.txt': 'one\n',
  't/blocks/extra/block.yaml': 'title: Extra\ngroup: parts\n',
  't/blocks/extra/files/extra.txt': 'extra\n',
  'old/a.txt': 'one\n',
  base: 'a = 1\nb = 1\n',
  ours: 'a = 2\nb = 1\n',
  theirs: 'a = 1\nb = 2\n',
};

/** In order: a command's name, the rest of its line, what it prints, and files that are written before it. */
const TOUR = [
  ['create', 'app --from ./t --yes', 'a.txt'],
  ['add', 'extra -C app --yes', 'extra.txt'],
  ['remove', 'extra -C app --yes', 'extra.txt'],
  ['undo', '-C app --yes', 'extra.txt'],
  ['wizard', '-C app --yes', 'up to date'],
  ['update', 'app --yes', 'a.txt', { 't/files/a.txt': 'two\n' }],
  ['diff', '-C app', '+mine', { 'app/a.txt': 'mine\n' }],
  ['status', 'app', 'a.txt'],
  ['resolve', '-C app --yes', 'no open conflicts'],
  ['keep', 'a.txt -C app', 'leave a.txt alone'],
  ['adopt', '-C old --from ../t --yes', 'Adopted'],
  ['list', '--from ./t', 'extra'],
  ['info', 'extra --from ./t', 'extra.txt'],
  ['catalog add', 'mine ./t', 'mine'],
  ['catalog list', '', 'mine'],
  ['catalog remove', 'mine', ''],
  ['cache clean', '', 'Nothing to free'],
  ['config set', 'editor nano', ''],
  ['config get', 'editor', 'nano'],
  ['config list', '', 'nano'],
  ['config unset', 'editor', ''],
  ['template init', 'starter', 'formwork.yaml'],
  ['template check', 'starter', 'no errors'],
  ['template test', 'starter', 'passed'],
  ['template explain', '--from ./t', 'a.txt'],
  ['template extract', 'old extracted', 'byte for byte'],
  ['merge-file', 'base ours theirs --name a.toml', 'a = 2\nb = 2\n'],
  ['completion', 'bash', '__complete'],
  ['__complete', ['formwork upd'], 'update'],
];

function commandsOf(parent) {
  return parent.commands.flatMap((command) =>
    command.commands.length > 0 ? commandsOf(command).map((name) => `${command.name()} ${name}`) : command.name(),
  );
}

test('the tour has every command of the program', () => {
  expect(TOUR.map(([name]) => name).sort()).toEqual(commandsOf(createProgram()).sort());
});

test('each command does its job in the built executable', async () => {
  const folder = folderWith(TEMPLATE);

  for (const [name, rest, printed, files = {}] of TOUR) {
    writeFiles(folder, files);
    const words = [...name.split(' '), ...(Array.isArray(rest) ? rest : rest.split(' ').filter(Boolean))];
    const { exitCode, all } = await formwork(folder, words, { all: true });

    expect(exitCode, `${name}: ${all}`).toBe(0);
    expect(all, name).toMatch(printed);
  }
});
