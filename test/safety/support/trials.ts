import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { expect } from 'vitest';
import { systemError, watchFileCalls } from './file-calls.js';
import { nextCommand } from './in-process.js';
import { namesIn, stateOf } from './scenarios.js';

/** Runs `work`, and gives its calls and its error. `before` sees each call and its index, and may make it fail. */
export async function watched(root, work, before = () => {}) {
  const calls = [];
  const stop = watchFileCalls(root, (call) => before(call, calls.push(call) - 1));
  try {
    await work();
    return { calls };
  } catch (error) {
    return { calls, error };
  } finally {
    stop();
  }
}

/** Fails the call `at`, perhaps half done, and each later one that `lasts` picks. */
export function failing({ at, code = 'EACCES', halfway = false, lasts = () => false }) {
  return (call, index) => {
    if (index === at && halfway) call.half();
    if (index === at || (index > at && lasts(call))) throw systemError(code, call);
  };
}

/** To the disk, a process whose every further call fails is one that has stopped dead. */
export function dying(point) {
  return failing({ ...point, lasts: () => true });
}

/** The calls that `picks` takes, each as a whole and, where it has several steps, half-way too. */
export function pointsIn(calls, picks = ({ changes }) => changes) {
  return calls.flatMap((call, at) => {
    const label = `at call ${at}, ${call.name} ${call.paths.join(' ')}`;
    if (!picks(call)) return [];
    return [{ at, label }, ...(call.half ? [{ at, halfway: true, label: `half-way ${label}` }] : [])];
  });
}

/** Runs the next command, checks that the project is then wholly old or wholly new as it says, and gives which. */
export function expectWhole({ root, before, after }, label, { secondCrash = false } = {}) {
  const traces = namesIn(join(root, '.formwork/local')).some((name) => /^(lock|journal)/.test(name));
  const said = nextCommand(root);
  const state = stateOf(root);
  const made = isDeepStrictEqual(state.files, after.files);
  // An empty history folder is of no consequence.
  const tidy = ({ local, ...rest }) => ({ ...rest, local: local.filter((name) => name !== 'history') });
  expect(tidy(state), label).toEqual(tidy(made ? after : before));
  // A recovery that dies at its very end is itself the last run, and one that changed nothing.
  const told = secondCrash && said.includes('changed none');
  if ((traces || said) && !told)
    expect(said, label).toMatch(made ? /^Finished|had written all/ : /^Rolled back|changed none/);
  return made ? 'new' : 'old';
}
