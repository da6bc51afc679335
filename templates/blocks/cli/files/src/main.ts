import { createProgram } from './program.js';

try {
  await createProgram().parseAsync();
} catch (error) {
  if (process.env.DEBUG) throw error;
  console.error(`error: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
