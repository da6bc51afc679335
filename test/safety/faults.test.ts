import { describe, expect, test } from 'vitest';
import { FormworkError } from '../../src/errors.js';
import { systemError } from './support/file-calls.js';
import { EXHAUSTIVE, scenario, scenarioNames, stateOf } from './support/scenarios.js';
import { dying, expectWhole, failing, pointsIn, watched } from './support/trials.js';

const needsSpace = (call) => call.needsSpace;
const changes = (call) => call.changes;
const any = () => true;

const FAULTS = [
  { name: 'no permission, once', code: 'EACCES', picks: any },
  { name: 'a full disk from then on', code: 'ENOSPC', picks: needsSpace, lasts: needsSpace },
  ...(EXHAUSTIVE
    ? [
        { name: 'a full disk, once', code: 'ENOSPC', picks: any },
        { name: 'no permission to write from then on', code: 'EACCES', picks: any, lasts: changes },
        { name: 'no permission at all from then on', code: 'EACCES', picks: any, lasts: any },
      ]
    : []),
];

describe.each(scenarioNames)('%s', (name) => {
  test.each(FAULTS)(
    'is all or nothing with $name',
    async ({ picks, ...fault }) => {
      const project = await scenario(name);
      const { calls } = await watched(project.root, project.run);
      const points = pointsIn(calls, EXHAUSTIVE ? any : picks);
      expect(points.length).toBeGreaterThan(10);

      for (const point of points) {
        project.reset();
        const { error } = await watched(project.root, project.run, failing({ ...point, ...fault }));
        const label = `${point.label}: ${error?.stack}`;
        if (error) expect(error, label).toBeInstanceOf(FormworkError);
        if (/Nothing was/.test(error?.hint))
          expect(stateOf(project.root).files, label).toMatchObject(project.before.files);
        expect(expectWhole(project, label), label).toBe(error ? 'old' : 'new');
      }
    },
    600_000,
  );

  test('is all or nothing when it stops dead', async () => {
    const project = await scenario(name);
    const outcomes = new Set();
    for (const point of pointsIn((await watched(project.root, project.run)).calls)) {
      project.reset();
      await watched(project.root, project.run, dying(point));
      outcomes.add(expectWhole(project, point.label));
    }
    expect([...outcomes]).toEqual(['old', 'new']);
  });
});

test('an update is all or nothing where the files are on another file system than the journal', async () => {
  const project = await scenario('update');
  const apart = (call) => {
    const stored = call.paths.filter((path) => path.includes('/.formwork/local/'));
    if (/^(rename|link)Sync$/.test(call.name) && stored.length === 1) throw systemError('EXDEV', call);
  };
  const { calls } = await watched(project.root, project.run, apart);
  expect(stateOf(project.root)).toEqual(project.after);
  expect(calls.map(({ name }) => name)).toContain('copyFileSync');

  const sampled = (call) =>
    call.changes &&
    (EXHAUSTIVE || /\/(merged|to-folder)$/.test(call.paths[0]) || /^(copyFile|symlink)Sync$/.test(call.name));
  for (const point of pointsIn(calls, sampled)) {
    for (const fault of EXHAUSTIVE ? [dying(point), failing(point)] : [dying(point)]) {
      project.reset();
      await watched(project.root, project.run, (call, index) => fault(call, index) ?? apart(call));
      const { error } = await watched(project.root, () => expectWhole(project, point.label), apart);
      if (error) throw error;
    }
  }
}, 600_000);
