import { vi } from 'vitest';
import { createProgram } from '../src/program.js';

/** Runs the tool with these arguments and gives what it printed. Bad usage rejects. */
export async function run(...args: string[]): Promise<string> {
  const program = createProgram();
  for (const command of [program, ...program.commands]) {
    command.exitOverride().configureOutput({ writeErr: () => {} });
  }
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  try {
    await program.parseAsync(args, { from: 'user' });
    return log.mock.calls.map((words) => words.join(' ')).join('\n');
  } finally {
    log.mockRestore();
  }
}
