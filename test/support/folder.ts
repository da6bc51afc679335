import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

/** A real folder that holds `files` (path → text or bytes) and goes away after the test. */
export function folderWith(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'formwork-test-')));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  writeFiles(root, files);
  return root;
}

export function writeFiles(root, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
}

/** Every regular file below `root` as path → text, without `.formwork` and `.git`. */
export function readFiles(root, below = '') {
  const files = {};
  for (const entry of readdirSync(join(root, below), { withFileTypes: true })) {
    const path = below ? `${below}/${entry.name}` : entry.name;
    if (entry.name === '.formwork' || entry.name === '.git') continue;
    if (entry.isDirectory()) Object.assign(files, readFiles(root, path));
    else if (entry.isFile()) files[path] = readFileSync(join(root, path), 'utf8');
  }
  return files;
}
