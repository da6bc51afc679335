// Drives the built wizard and resolver in a pty, and puts what they show between the capture comments of README.md.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { spawn } from '@lydell/node-pty';
import xterm from '@xterm/headless';

const root = fileURLToPath(new URL('..', import.meta.url));
const executable = join(root, 'bin/formwork.js');
const folder = mkdtempSync(join(tmpdir(), 'formwork-capture-'));
const env = { ...process.env, TERM: 'xterm-256color', FORMWORK_HOME: join(folder, 'home') };

/** `steps` holds what to wait for, and the keys to press then. The last screen is the capture. */
async function capture(name, { cwd, words, rows, steps }) {
  const size = { cols: 104, rows };
  const emulator = new xterm.Terminal({ ...size, allowProposedApi: true });
  const child = spawn(process.execPath, [executable, ...words], { ...size, cwd, env });
  const exited = new Promise((resolve) => child.onExit(resolve));
  child.onData((data) => emulator.write(data));
  try {
    for (const [text, keys] of steps) {
      await waitFor(emulator, text);
      if (keys) child.write(keys);
    }
    const readme = join(root, 'README.md');
    const [before, , after] = readFileSync(readme, 'utf8').split(new RegExp(`<!-- /?${name} -->`));
    if (after === undefined) throw new Error(`README.md has no <!-- ${name} --> and <!-- /${name} --> pair.`);
    const picture = screenOf(emulator);
    writeFileSync(readme, `${before}<!-- ${name} -->\n\`\`\`text\n${picture}\n\`\`\`\n<!-- /${name} -->${after}`);
    console.log(picture);
  } finally {
    child.kill();
    await exited;
  }
}

function screenOf(emulator) {
  const rows = Array.from({ length: emulator.rows }, (_, row) => emulator.buffer.active.getLine(row));
  return rows
    .map((row) => row.translateToString(true).trimEnd())
    .join('\n')
    .trimEnd();
}

function waitFor(emulator, text) {
  return new Promise((resolve, reject) => {
    const limit = setTimeout(
      () => reject(new Error(`The screen does not show ${text}:\n${screenOf(emulator)}`)),
      30_000,
    );
    const check = () => {
      if (emulator.modes.synchronizedOutputMode || !screenOf(emulator).includes(text)) return;
      clearTimeout(limit);
      listener.dispose();
      resolve();
    };
    const listener = emulator.onWriteParsed(check);
    check();
  });
}

function write(into, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(into, path)), { recursive: true });
    writeFileSync(join(into, path), text);
  }
}

/** A project that its owner has edited, and whose template has had a release since. */
function projectInConflict() {
  const [template, project] = [join(folder, 'template'), join(folder, 'shop')];
  const settings = [
    'user.name=formwork',
    'user.email=formwork@example.com',
    'commit.gpgSign=false',
    'tag.gpgSign=false',
  ];
  const git = (...words) =>
    execFileSync('git', [...settings.flatMap((each) => ['-c', each]), ...words], { cwd: template, stdio: 'ignore' });
  const commit = (subject, files) => {
    write(join(template, 'files'), files);
    git('add', '-A');
    git('commit', '-m', subject);
  };
  const makefile = (command) => ({ Makefile: `lint:\n\truff check\n\ntest:\n\t${command}\n\nbuild:\n\tuv build\n` });
  mkdirSync(template);
  git('init');
  commit('Start', { ...makefile('pytest -q tests'), 'README.md': 'Say what this is for.\n' });
  git('tag', 'v1.0.0');
  execFileSync(process.execPath, [executable, 'create', project, '--from', template, '--ref', 'v1.0.0'], { env });
  write(project, { ...makefile('pytest -q tests e2e'), 'README.md': 'A shop that sells rare teas.\n' });
  commit('Run the tests through uv', makefile('uv run pytest -q tests'));
  commit('Reword the readme', { 'README.md': 'Say what it is for.\n' });
  git('tag', 'v1.1.0');
  return project;
}

try {
  await capture('capture', {
    cwd: folder,
    words: ['create', 'my-api', '--with', 'api', '--with', 'route:users'],
    rows: 24,
    steps: [
      ['[Project type]', '\r'],
      ['[Framework]', '\r'],
      ['[Parts]', '\r'],
      ['[Features]', '/docker\r'],
      ['FROM node'],
    ],
  });
  await capture('capture resolver', {
    cwd: projectInConflict(),
    words: ['update'],
    rows: 20,
    steps: [['in conflict', '\r'], ["The template's commits"]],
  });
} finally {
  rmSync(folder, { recursive: true, force: true });
}
