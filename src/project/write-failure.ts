import { describeError, errorCode, FormworkError, RunError } from '../errors.js';

export const NOTHING_CHANGED = 'Nothing was changed. Mend the cause, and run the command again.';

/** Does some work, and names the project's path if it fails: the system's message names a place in the journal. */
export function writing<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (cause instanceof FormworkError) throw cause;
    const reason = /^\w+: ([^,]+),/.exec(describeError(cause))?.[1];
    const why = reason ? `${reason} (${errorCode(cause)}).` : describeError(cause);
    throw new RunError(`Cannot write ${path}: ${why}`, { hint: NOTHING_CHANGED, cause });
  }
}

export function writeFailure(cause: unknown): FormworkError {
  if (cause instanceof FormworkError) return cause;
  return new RunError(`Cannot write the project: ${describeError(cause)}`, { hint: NOTHING_CHANGED, cause });
}

/** For a failure that leaves a change half made. */
export function notRolledBack(cause: unknown): RunError {
  const { message, where } = writeFailure(cause);
  return new RunError(message, {
    where,
    hint: 'A change is half made, and nothing is lost. Mend the cause: the next formwork command here puts the files back.',
    cause,
  });
}
