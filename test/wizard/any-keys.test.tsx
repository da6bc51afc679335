import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openCreate } from '../../src/commands/create.js';
import { contextOf } from '../../src/session/context.js';
import { textWidth } from '../../src/wizard/kit/line.js';
import { folderWith } from '../support/folder.js';
import { showWizard } from './open-wizard.js';

const KEYS =
  'enter enter enter enter esc down down down up space space tab shift+tab end ctrl+r / ? d p s n x 語 left backspace';

test.each([1, 2, 3])(
  'keys at random neither break a frame nor give choices that are refused (seed %i)',
  async (seed) => {
    const session = await openCreate(contextOf({ cwd: folderWith() }), 'app', {});
    const [columns, rows] = [
      [60, 20],
      [80, 24],
      [110, 26],
    ][seed % 3];
    const wizard = showWizard(session, { dryRun: true, columns, rows });
    const results = [];
    wizard.result.then(
      ({ choices }) => results.push(session.plan(choices).files.length),
      (error) => results.push(error),
    );
    for (const key of fc.sample(fc.constantFrom(...KEYS.split(' ')), { seed, numRuns: 80 })) {
      await wizard.press(key);
      await new Promise(setImmediate);
      const screen = wizard.text();
      expect(screen.split('\n').slice(1, -1).map(textWidth), screen).toEqual(Array(rows - 3).fill(columns));
      expect(screen).not.toMatch(/Cannot read|is not a function/);
    }
    expect(results.filter((result) => !(result > 0))).toEqual([]);
  },
);
