import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { folderWith, writeFiles } from '../../support/folder.js';
import { snapshot } from '../../support/project.js';
import { change, createQuickly, takeBack } from './in-process.js';

/** Set it to try every combination, where the suite takes a sample. */
export const EXHAUSTIVE = process.env.FORMWORK_EXHAUSTIVE === '1';

const LINES = 'one\ntwo\nthree\nfour\nfive\n';

function publish(folder, files, links, executables) {
  writeFiles(folder, { 'formwork.yaml': 'format: 1\nname: shop\n' });
  writeFiles(join(folder, 'files'), files);
  for (const [path, target] of Object.entries(links)) symlinkSync(target, join(folder, 'files', path));
  for (const path of executables) chmodSync(join(folder, 'files', path), 0o755);
  return folder;
}

function first(folder) {
  const files = {
    modified: 'old\n',
    'src/merged': LINES,
    'src/old-name': 'a\nb\nc\n',
    'gone/deep/deleted': 'deleted\n',
    'to-folder': 'a file\n',
    'to-file/inner': 'in a folder\n',
    'run.sh': 'true\n',
  };
  const template = publish(join(folder, 'first'), files, { link: 'modified' }, []);
  mkdirSync(join(template, 'files/empty'));
  return template;
}

function second(folder) {
  const files = {
    modified: 'new\n',
    'src/merged': LINES.replace('one', 'ONE'),
    'src/new-name': 'a\nb\nc\n',
    'fresh/deep/created': 'created\n',
    'to-folder/inner': 'now below\n',
    'to-file': 'now a file\n',
    'run.sh': 'true\n',
  };
  return publish(join(folder, 'second'), files, { link: 'run.sh' }, ['run.sh']);
}

async function edited(root, from) {
  await createQuickly(root, { from });
  writeFiles(root, { 'src/merged': `${LINES}mine\n`, 'src/old-name': 'a\nb\nc\nmine\n', own: 'mine\n' });
  chmodSync(join(root, 'src/merged'), 0o600);
  chmodSync(join(root, 'gone/deep'), 0o770);
}

const creating = ({ root, one }) => ({
  run: () => createQuickly(root, { from: one }),
  words: ['create', root, '--from', one, '--on-conflict', 'markers'],
});
const undoing = ({ root }) => ({ run: async () => takeBack(root), words: ['undo', '-C', root] });

const SCENARIOS = {
  'create in a new folder': creating,
  'create among files'(place) {
    writeFiles(place.root, { modified: 'mine\n', 'src/merged': LINES, 'src/own': 'mine\n' });
    return creating(place);
  },
  async update({ root, one, two }) {
    await edited(root, one);
    return { run: () => change('update', root, { from: two }), words: ['update', root, '--from', two] };
  },
  async 'undo of an update'(place) {
    await (await SCENARIOS.update(place)).run();
    return undoing(place);
  },
  async 'undo of a create'(place) {
    await SCENARIOS['create among files'](place).run();
    return undoing(place);
  },
};

export const scenarioNames = Object.keys(SCENARIOS);

/** A project just before a command, with the two states that it may be in afterwards. */
export async function scenario(name) {
  vi.stubEnv('SOURCE_DATE_EPOCH', '1700000000');
  onTestFinished(() => vi.unstubAllEnvs());
  const folder = folderWith({});
  const root = join(folder, 'app');
  const command = await SCENARIOS[name]({ root, one: first(folder), two: second(folder) });
  const reset = remember(root);
  const before = stateOf(root);
  await command.run();
  const after = stateOf(root);
  expect(after).not.toEqual(before);
  reset();
  return { ...command, folder, root, reset, before, after };
}

/** Gives a function that makes the folder again as it is now. */
export function remember(root) {
  const steps = [];
  const visit = (folder) => {
    const { mode } = statSync(folder);
    steps.push(
      () => mkdirSync(folder),
      () => chmodSync(folder, mode),
    );
    for (const child of readdirSync(folder, { withFileTypes: true })) {
      const path = join(folder, child.name);
      if (child.isDirectory()) visit(path);
      else if (child.isSymbolicLink()) steps.push(symlinkSync.bind(undefined, readlinkSync(path), path));
      else steps.push(writeFileSync.bind(undefined, path, readFileSync(path), { mode: statSync(path).mode }));
    }
  };
  if (existsSync(root)) visit(root);
  return () => {
    rmSync(root, { recursive: true, force: true });
    for (const step of steps) step();
  };
}

export function namesIn(folder) {
  return existsSync(folder) ? readdirSync(folder).sort() : [];
}

/** Every byte, mode and link, and the names in `.formwork/local`. An empty folder counts as none. */
export function stateOf(root) {
  const files = snapshot(root) ?? {};
  const recipe = '.formwork/recipe.yaml';
  if (files[recipe]) files[recipe] = files[recipe].replace(/^seed: .*|^user:\n( .*\n)+/gm, '');
  const base = '.formwork/base.jsonl';
  if (files[base]) files[base] = files[base].replace(/user:\\n.*?seed: .*?\\n/, '');
  const local = join(root, '.formwork/local');
  return { files, local: namesIn(local), history: namesIn(join(local, 'history')) };
}
