import { execFileSync } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { folderWith, writeFiles } from './folder.js';

let real: string | undefined;

/** Until the test ends, `python3` has its standard library and nothing else. */
export function useBarePython() {
  real ??= execFileSync('python3', ['-c', 'import sys; print(sys.executable)'], { encoding: 'utf8' }).trim();
  const folder = folderWith({});
  writeFiles(folder, { python3: `#!/bin/sh\nexec '${real}' -S "$@"\n` });
  execFileSync('chmod', ['+x', join(folder, 'python3')]);
  usePath(`${folder}${delimiter}${process.env.PATH}`);
}

export function usePath(path) {
  vi.stubEnv('PATH', path);
  onTestFinished(() => vi.unstubAllEnvs());
}
