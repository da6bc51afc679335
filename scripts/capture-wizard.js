// Drives the built wizard in a pty, and puts what it shows between the capture comments of README.md.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { spawn } from '@lydell/node-pty';
import xterm from '@xterm/headless';

const SIZE = { cols: 104, rows: 24 };
/** What to wait for, and the keys to press then. The last screen is the capture. */
const STEPS = [
  ['[Project type]', '\r'],
  ['[Framework]', '\r'],
  ['[Parts]', '\r'],
  ['[Features]', '/docker\r'],
  ['FROM node'],
];

const root = fileURLToPath(new URL('..', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'formwork-capture-'));
const emulator = new xterm.Terminal({ ...SIZE, allowProposedApi: true });
const words = ['create', 'my-api', '--with', 'api', '--with', 'route:users'];
const wizard = spawn(process.execPath, [join(root, 'bin/formwork.js'), ...words], {
  ...SIZE,
  cwd: folder,
  env: { ...process.env, TERM: 'xterm-256color', FORMWORK_HOME: join(folder, 'home') },
});
const exited = new Promise((resolve) => wizard.onExit(resolve));
wizard.onData((data) => emulator.write(data));

function screen() {
  const rows = Array.from({ length: SIZE.rows }, (_, row) => emulator.buffer.active.getLine(row));
  return rows
    .map((row) => row.translateToString(true).trimEnd())
    .join('\n')
    .trimEnd();
}

function waitFor(text) {
  return new Promise((resolve, reject) => {
    const limit = setTimeout(() => reject(new Error(`The wizard does not show ${text}:\n${screen()}`)), 30_000);
    const check = () => {
      if (emulator.modes.synchronizedOutputMode || !screen().includes(text)) return;
      clearTimeout(limit);
      listener.dispose();
      resolve();
    };
    const listener = emulator.onWriteParsed(check);
    check();
  });
}

try {
  for (const [text, keys] of STEPS) {
    await waitFor(text);
    if (keys) wizard.write(keys);
  }
  const readme = join(root, 'README.md');
  const [before, , after] = readFileSync(readme, 'utf8').split(/<!-- \/?capture -->/);
  if (after === undefined) throw new Error('README.md has no <!-- capture --> and <!-- /capture --> pair.');
  writeFileSync(readme, `${before}<!-- capture -->\n\`\`\`text\n${screen()}\n\`\`\`\n<!-- /capture -->${after}`);
  console.log(screen());
} finally {
  wizard.kill();
  await exited;
  rmSync(folder, { recursive: true, force: true });
}
