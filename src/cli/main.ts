import { CommanderError } from 'commander';
import { describeError, errorCode, FormworkError } from '../errors.js';
import { printJson, warn } from './output.js';
import { createProgram } from './program.js';

// A reader that has gone, as `head` does, is no failure; the run goes on, so that a change is never left half made.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error) => {
    if (errorCode(error) !== 'EPIPE' && errorCode(error) !== 'EIO') process.exitCode = 3;
  });
}

try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = report(error);
}

function report(error: unknown): number {
  const json = process.argv.includes('--json');
  if (error instanceof CommanderError) {
    if (error.exitCode === 0) return 0;
    if (json) printJson({ applied: false, error: { message: error.message.replace(/^error: /, '') } });
    return 2;
  }
  const known = error instanceof FormworkError ? error : undefined;
  const exitCode = known?.exitCode ?? 3;
  warn(describeError(error), exitCode === 130 ? '' : 'error');
  if (process.argv.includes('--debug')) console.error(error);
  else if (!known && !errorCode(error))
    warn('This is a fault in formwork. Run it again with --debug to see where.', '');
  if (json) {
    const message = known?.message ?? describeError(error);
    printJson({ applied: false, error: { message, ...known?.where, hint: known?.hint } });
  }
  return exitCode;
}
