// The tests that need no build and start no program, for a loop while you work. `npm test` runs all.
import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';
import whole from '../vitest.config.js';

const FOLDERS = ['tree', 'jinja', 'merge', 'catalog', 'secrets', 'dialects', 'plan'];
/** What a test imports to reach the executable, another program or a formatter. */
const SLOW =
  /support\/(formwork|project|terminal|python|checkout|branches)\.js|formatters\.js|'prettier'|'execa'|'node:child_process'/;

/** These run up to a limit, or through many seeded cases. */
const LONG = ['test/jinja/limits.test.ts', 'test/merge/properties.test.ts'];

const include = FOLDERS.flatMap((folder) =>
  readdirSync(`test/${folder}`, { recursive: true }).map((path) => `test/${folder}/${path.replaceAll('\\', '/')}`),
).filter((path) => /\.test\.tsx?$/.test(path) && !SLOW.test(readFileSync(path, 'utf8')));

export default defineConfig({ test: { ...whole.test, include, exclude: LONG, isolate: false } });
