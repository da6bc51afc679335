import { onTestFinished, vi } from 'vitest';
import { Resolver } from '../../../src/wizard/resolver/resolver.js';
import { folderWith } from '../../support/folder.js';
import { renderScreen } from '../../support/screen.js';

/** Each has a home of its own, unless one is given, so that no test's decisions are another's suggestions. */
export function open(
  files,
  { editor = 'false', mask = (text) => text, history = undefined, home = folderWith(), ...size } = {},
) {
  vi.stubEnv('FORMWORK_HOME', home);
  onTestFinished(() => void vi.unstubAllEnvs());
  const [onDone, onBack] = [vi.fn(), vi.fn()];
  const props = { files, mask, history, editor: async () => editor, onDone, onBack };
  const screen = renderScreen(<Resolver {...props} />, size);
  return { ...screen, onBack, applied: () => onDone.mock.lastCall && Object.fromEntries(onDone.mock.lastCall[0]) };
}
