import { appendFileSync, existsSync, lstatSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, readFiles, writeFiles } from '../support/folder.js';
import { nextCommand, takeBack } from './support/in-process.js';
import { EXHAUSTIVE, remember, scenario, scenarioNames, stateOf } from './support/scenarios.js';
import { dying, expectWhole, failing, pointsIn, watched } from './support/trials.js';

const commits = ({ name, paths }) => name === 'renameSync' && paths[0].endsWith('/journal');

/** Stops the command dead just before, or just after, the step that makes its change stand. */
async function crashAtCommit(project, offset = 0) {
  const { calls } = await watched(project.root, project.run);
  project.reset();
  await watched(project.root, project.run, dying({ at: calls.findIndex(commits) + offset }));
}

/** Saves a line into each of these paths, as far as there is a place for a file. Gives those where there was. */
function saveInto(root, paths) {
  return paths.filter((path) => {
    try {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      if (lstatSync(join(root, path), { throwIfNoEntry: false })?.isSymbolicLink()) return false;
      appendFileSync(join(root, path), `saved in ${path}\n`);
      return true;
    } catch {
      return false;
    }
  });
}

const pathsOf = ({ before, after }) =>
  Object.keys({ ...before.files, ...after.files }).filter((path) => !/^\.formwork|\/$/.test(path));

describe.each(scenarioNames)('%s', (name) => {
  test('recovery can itself stop dead or fail at any call', async () => {
    const project = await scenario(name);
    const { calls } = await watched(project.root, project.run);
    const commit = calls.findIndex(commits);
    const recover = () => nextCommand(project.root);

    for (const crash of EXHAUSTIVE ? pointsIn(calls) : [{ at: commit }, { at: commit + 1 }]) {
      project.reset();
      await watched(project.root, project.run, dying(crash));
      const crashed = remember(project.root);
      for (const point of pointsIn((await watched(project.root, recover)).calls)) {
        for (const fault of EXHAUSTIVE ? [dying(point), failing(point)] : [dying(point)]) {
          crashed();
          await watched(project.root, recover, fault);
          const label = `after a crash at call ${crash.at}, ${point.label}`;
          expect(expectWhole(project, label, { secondCrash: true }), label).toBe(crash.at > commit ? 'new' : 'old');
        }
      }
    }
  }, 3_600_000);

  test('what is saved between a crash and the recovery stays where it was saved', async () => {
    const project = await scenario(name);
    for (const point of pointsIn((await watched(project.root, project.run)).calls)) {
      project.reset();
      await watched(project.root, project.run, dying(point));
      const saved = saveInto(project.root, pathsOf(project));
      const edited = readFiles(project.root);

      const said = nextCommand(project.root);

      const now = readFiles(project.root);
      for (const path of saved) expect(now[path], `${path} ${point.label}`).toBe(edited[path]);
      if (!said.startsWith('Rolled back')) continue;
      for (const path of pathsOf(project).filter((each) => /^\d/.test(project.before.files[each]))) {
        const rescued = new RegExp(`content is in (\\S+Z/${path})\\.$`, 'm').exec(said)?.[1];
        const text = readFileSync(join(project.root, rescued ?? path), 'latin1');
        expect(text, `${path} ${point.label}`).toContain(project.before.files[path].slice(4));
      }
    }
  });
});

test.each(['update', 'undo of an update'])('a file that is saved at any moment of an %s is not lost', async (name) => {
  const project = await scenario(name);
  const outcomes = new Set();
  for (const { at, label } of pointsIn((await watched(project.root, project.run)).calls)) {
    for (const path of EXHAUSTIVE ? pathsOf(project) : ['src/merged', 'src/new-name', 'link']) {
      project.reset();
      let saved = [];
      const { error } = await watched(project.root, project.run, (_call, index) => {
        if (index === at) saved = saveInto(project.root, [path]);
      });
      outcomes.add(error?.name === 'ConflictError' ? error.name : error?.message);
      if (saved.length > 0) expect(readFiles(project.root)[path], `${path} ${label}`).toContain(`saved in ${path}`);
    }
  }
  expect(outcomes).toEqual(new Set(['ConflictError', undefined]));
});

test.each([
  ['update', 0, 'before'],
  ['undo of an update', 1, 'after'],
])('`undo` after an interrupted %s does not go one change too far', async (name, offset, state) => {
  const project = await scenario(name);
  await crashAtCommit(project, offset);

  expect(() => takeBack(project.root)).toThrow('nothing more was undone');
  expect(stateOf(project.root)).toEqual(project[state]);
});

test('`undo` after an `undo` that was rolled back does its work', async () => {
  const project = await scenario('undo of an update');
  await crashAtCommit(project);

  takeBack(project.root);

  expect(stateOf(project.root)).toEqual(project.after);
});

test.each([
  ['cut short', (file) => writeFiles(dirname(file), { 'steps.json': '{"format":1,"la' })],
  ['lost', (file) => rmSync(file)],
])('a journal that is %s is reported, and the files beside it are kept', async (_how, damage) => {
  const project = await scenario('update');
  await crashAtCommit(project);
  const journal = join(project.root, '.formwork/local/journal');
  damage(join(journal, 'steps.json'));

  expect(() => nextCommand(project.root)).toThrow('This record of a change is damaged.');
  expect(Object.values(readFiles(journal))).toContain('a\nb\nc\nmine\n');
});

test.each(['../outside/file', '.git/config', 'link/file'])('a journal from a clone cannot write %s', (path) => {
  const steps = { format: 1, label: 'update', steps: [{ path, before: 'x' }], madeFolders: [], removedFolders: [] };
  const folder = folderWith({
    'outside/kept': '',
    'app/.formwork/local/journal/steps.json': JSON.stringify(steps),
    'app/.formwork/local/journal/0': 'planted',
  });
  symlinkSync('../outside', join(folder, 'app/link'));

  if (path === 'link/file') expect(nextCommand(join(folder, 'app'))).toContain('rescued');
  else expect(() => nextCommand(join(folder, 'app'))).toThrow('damaged');
  expect(existsSync(join(folder, 'app', path))).toBe(false);
});
