import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { executable, formwork } from '../support/formwork.js';
import { createFrom, workbench } from '../support/project.js';
import { EXHAUSTIVE, scenario, scenarioNames, stateOf } from './support/scenarios.js';
import { expectWhole, pointsIn, watched } from './support/trials.js';
import { runUntilWaiting, WAITING_TASK } from './support/waiting-task.js';

const preload = new URL('./support/signal-at-call.js', import.meta.url).href;
const KILLS = EXHAUSTIVE ? 200 : 40;

/** Runs the built executable, which gets `signal` at one of its changes to the project. */
function signalled({ folder, root, words }, signal, { at, halfway }) {
  const env = { SIGNAL_AT_CALL: JSON.stringify({ folder: root, at, halfway, signal }) };
  return formwork(folder, words, { env: { ...env, NODE_OPTIONS: `--import=${preload}` } });
}

async function changesOf(project) {
  const { calls } = await watched(project.root, project.run);
  project.reset();
  return calls.filter(({ changes }) => changes);
}

describe.skipIf(process.platform === 'win32')('signals', () => {
  test.each(scenarioNames)(
    '%s is all or nothing when the process is killed',
    async (name) => {
      const project = await scenario(name);
      const points = pointsIn(await changesOf(project));
      const order = fc.shuffledSubarray(points, { minLength: points.length });
      const drawn = fc.sample(order, { seed: 8, numRuns: 3 }).flat();
      const outcomes = new Set();

      for (const point of [points.at(-1), ...drawn].slice(0, KILLS / scenarioNames.length)) {
        project.reset();
        const { signal, stderr } = await signalled(project, 'SIGKILL', point);
        expect(signal, `${point.label} ${stderr}`).toBe('SIGKILL');
        outcomes.add(expectWhole(project, point.label));
      }
      expect(outcomes).toEqual(new Set(['old', 'new']));
    },
    600_000,
  );

  test('the same command, run again after a kill, says that it rolled back and then does its work', async () => {
    const project = await scenario('update');
    const at = (await changesOf(project)).findLastIndex(({ name }) => name === 'linkSync');
    await signalled(project, 'SIGKILL', { at });

    const { exitCode, stderr } = await formwork(project.folder, project.words);

    expect([exitCode, stderr]).toEqual([0, 'warning: Rolled back `formwork update`, which was interrupted.\n']);
    expect(stateOf(project.root)).toEqual(project.after);
  });

  test('bare `formwork` knows a project whose recipe a kill left aside', async () => {
    const project = await scenario('update');
    const at = (await changesOf(project)).findLastIndex(({ name }) => name === 'linkSync');
    await signalled(project, 'SIGKILL', { at });
    expect(existsSync(`${project.root}/.formwork/recipe.yaml`)).toBe(false);

    const { stdout, stderr } = await formwork(project.root, []);

    expect(stderr).toContain('Rolled back');
    expect(stdout).toContain('shop from');
  });

  test.each([
    ['SIGINT', 'create in a new folder'],
    ['SIGTERM', 'update'],
    ['SIGHUP', 'undo of an update'],
  ])('%s in the middle of writing lets the %s finish', async (signal, name) => {
    const project = await scenario(name);
    const at = (await changesOf(project)).findIndex((call) => call.name === 'linkSync');

    expect(await signalled(project, signal, { at })).toMatchObject({ exitCode: 0, stderr: '' });
    expect(stateOf(project.root)).toEqual(project.after);
  });

  test('a signal during a task that runs first leaves nothing', async () => {
    const manifest = `format: 1\nname: a\ntasks: [{ ${WAITING_TASK}, stage: before }]`;
    const project = workbench({ 'formwork.yaml': manifest, 'files/a': 'a' });
    const { run } = await runUntilWaiting(project.folder, ['create', 'app', '--from', './template']);

    run.kill('SIGTERM');

    expect(await run).toMatchObject({ exitCode: 130, stderr: expect.stringContaining('Nothing was written') });
    expect(existsSync(project.root)).toBe(false);
  });
});

describe('a reader that has gone', () => {
  async function withClosedPipes(cwd, words, closed = ['stdout']) {
    const child = spawn(process.execPath, [executable, ...words], { cwd, stdio: ['ignore', 'pipe', 'pipe'] });
    let stderr = '';
    child.stderr.on('data', (text) => {
      stderr += text;
    });
    for (const name of closed) child[name].destroy();
    const [exitCode] = await once(child, 'close');
    return { exitCode, stderr };
  }

  test('does not stop a change, nor its tasks', async () => {
    const script = `console.log('x'.repeat(1e6)); require('fs').writeFileSync('b', 'b')`;
    const task = JSON.stringify({ run: [process.execPath, '-e', script] });
    const project = workbench({ 'formwork.yaml': `format: 1\nname: a\ntasks: [${task}]`, 'files/a': 'a' });

    const words = ['create', 'app', '--from', './template', '--trust'];
    const { exitCode } = await withClosedPipes(project.folder, words, ['stdout', 'stderr']);

    expect([exitCode, project.files()]).toEqual([0, { a: 'a', b: 'b' }]);
  });

  test('ends any other command in silence', async () => {
    const project = await createFrom({ 'files/a': 'a\n' });
    project.write('a', 'line\n'.repeat(50_000));
    for (const words of [['--help'], ['diff'], ['status', '--json'], ['list'], ['update', '--diff']]) {
      expect(await withClosedPipes(project.root, words), words[0]).toEqual({ exitCode: 0, stderr: '' });
    }
  });
});
