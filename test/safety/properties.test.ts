import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { apply, plan } from '../../src/index.js';
import { folderWith, writeFiles } from '../support/folder.js';
import { snapshot } from '../support/project.js';
import {
  BLOCKS,
  catalogs,
  OWN_FILES,
  revise,
  revisions,
  trees,
  userSteps,
  wordsIn,
  work,
  writeTree,
} from './support/generate.js';
import { change, createQuickly, takeBack } from './support/in-process.js';
import { EXHAUSTIVE } from './support/scenarios.js';

const sides = fc.constantFrom('markers', 'mine', 'template');
const picks = fc.shuffledSubarray(BLOCKS, { minLength: 1 });

/** Checks a property, in a clean folder each time. */
function holds(name, arbitraries, check) {
  test(name, async () => {
    const folder = join(folderWith({}), 'run');
    const property = fc.asyncProperty(fc.record(arbitraries), async (values) => {
      rmSync(folder, { recursive: true, force: true });
      mkdirSync(folder);
      await check({ ...values, folder, root: join(folder, 'app'), from: join(folder, 'template') });
    });
    await fc.assert(property, {
      seed: 3,
      numRuns: EXHAUSTIVE ? 500 : 40,
    });
  }, 1_200_000);
}

function publish(from, tree) {
  rmSync(from, { recursive: true, force: true });
  writeTree(join(from, 'files'), tree);
}

const withoutRecords = (files) =>
  Object.fromEntries(Object.entries(files).filter(([path]) => !path.startsWith('.formwork')));

describe.skipIf(process.platform === 'win32')('for any project', () => {
  holds('add and then remove restores it', { catalog: catalogs, picks, steps: userSteps }, async (run) => {
    const { root, from, catalog } = run;
    const [block, ...others] = run.picks;
    writeFiles(from, catalog);
    writeFiles(root, OWN_FILES);
    await createQuickly(root, { from, with: others });
    work(
      root,
      run.steps.filter(({ kind }) => /line|crlf|^mode/.test(kind)),
    );
    const before = snapshot(root);

    const adding = await plan('add', root, { with: [block] });
    fc.pre(!adding.files.some(({ action }) => action === 'conflict'));
    await apply(adding);
    expect(withoutRecords(snapshot(root))).not.toEqual(withoutRecords(before));
    await change('remove', root, { without: [block] });

    expect(snapshot(root)).toEqual(before);
  });

  holds('create with a block equals create and then add', { catalog: catalogs, picks }, async (run) => {
    const { folder, root, from, catalog } = run;
    const atOnce = join(folder, 'at-once/app');
    writeFiles(from, catalog);
    for (const project of [atOnce, root]) writeFiles(project, OWN_FILES);

    await createQuickly(atOnce, { from, with: run.picks });
    await createQuickly(root, { from });
    // Edits to the user's own files are made in the order in which they come.
    const editsOwn = /own\.|gitignore/.test(JSON.stringify(catalog));
    for (const block of editsOwn ? BLOCKS.filter((id) => run.picks.includes(id)) : run.picks) {
      await change('add', root, { with: [block] });
    }

    expect(withoutRecords(snapshot(root))).toEqual(withoutRecords(snapshot(atOnce)));
  });

  const living = { own: trees, tree: trees, revision: revisions, steps: userSteps, side: sides };

  holds('undo restores every byte and mode after an update', living, async (run) => {
    const { root, from, tree } = run;
    publish(from, tree);
    await createQuickly(root, { from });
    work(root, run.steps);
    const before = snapshot(root);
    publish(from, revise(tree, run.revision));

    await change('update', root, {}, run.side);
    fc.pre(snapshot(root)['.formwork/base.jsonl'] !== before['.formwork/base.jsonl']);
    takeBack(root);

    expect(snapshot(root)).toEqual(before);
  });

  holds('undo restores every byte and mode after a create among files', living, async (run) => {
    const { root, from } = run;
    publish(from, run.tree);
    writeTree(root, run.own);
    work(root, run.steps);
    const before = snapshot(root);

    await change('create', root, { from }, run.side);
    takeBack(root);

    expect(snapshot(root)).toEqual(before);
  });

  holds('no line that the user added vanishes in an update without a conflict', living, async (run) => {
    const { root, from, tree } = run;
    publish(from, tree);
    await createQuickly(root, { from });
    work(root, run.steps);
    const words = wordsIn(root);
    publish(from, revise(tree, run.revision));

    // Neither way of deciding gives up a line of the user's, so all must be there, with a conflict or without.
    await change('update', root, {}, run.side === 'mine' ? 'mine' : 'markers');

    expect(wordsIn(root)).toEqual(words);
  });

  holds('nor when a block is removed', { catalog: catalogs, picks, steps: userSteps }, async (run) => {
    const { root, from } = run;
    writeFiles(from, run.catalog);
    writeFiles(root, OWN_FILES);
    await createQuickly(root, { from, with: run.picks });
    work(root, run.steps);
    const words = wordsIn(root);

    await change('remove', root, { without: [run.picks[0]] }, 'markers');

    expect(wordsIn(root)).toEqual(words);
  });
});
