import { Cancelled } from '../../errors.js';
import type { PlannedFile } from '../../plan/plan.js';
import type { Resolutions } from '../../session/session.js';
import { runScreens } from '../terminal.js';
import { Resolver, type ResolverProps } from './resolver.js';

/** The resolver by itself. Throws `Cancelled` if the user leaves without applying. */
export async function runResolver(
  files: PlannedFile[],
  options: Pick<ResolverProps, 'mask' | 'editor' | 'history'>,
): Promise<Resolutions> {
  if (files.length === 0) return new Map();
  return runScreens<Resolutions>(({ done, fail }) => (
    <Resolver files={files} {...options} onDone={done} onBack={() => fail(new Cancelled())} />
  ));
}
