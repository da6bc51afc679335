import { existsSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { readFiles, writeFiles } from '../support/folder.js';
import { executable, formwork } from '../support/formwork.js';
import { mouseOn } from '../support/keys.js';
import { formworkInTerminal, inTerminal } from '../support/terminal.js';
import { folderWithCatalog, SHOP, withTask } from './shop.js';

const CREATE = ['create', 'app', '--from', './catalog'];
/** Prints its process id in a form that the command's own text does not hold, and never ends. */
const ENDLESS = 'console.log("pid", process.pid); setInterval(() => {}, 1000)';

async function started({ catalog = SHOP, words = CREATE, files, first = '[Type]', ...options } = {}) {
  const cwd = folderWithCatalog(catalog, files);
  const terminal = formworkInTerminal(cwd, words, options);
  await terminal.waitFor(first);
  return { ...terminal, cwd };
}

function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

test('a whole run typed ahead in one chunk loses no key, even with CI set', async () => {
  const terminal = await started({
    words: ['create', '--from', './catalog'],
    first: 'What is the project',
    env: { CI: 'true' },
  });
  terminal.type('店\r\r\r G users\r\r');
  terminal.paste('Tom\'s "R&D" <tool>\r\n');
  terminal.type('\r\r\r\r');
  await terminal.waitFor('Next steps');
  terminal.press('enter');

  expect((await terminal.exited).exitCode).toBe(0);
  expect(terminal.restored()).toBe(true);
  expect(terminal.text()).toContain('--with route:users');
  expect(readFiles(terminal.cwd)['店/README.md']).toBe('# 店\n\nTom\'s "R&D" <tool>\n\nCode: ABC\nBuilt with Docker\n');
});

test('a resize redraws the panes, and going back finds the choice', async () => {
  const terminal = await started({ columns: 140, rows: 40 });
  terminal.press('down', 'enter');
  await terminal.waitFor('[Features]');
  terminal.resize(60, 20);
  await terminal.waitFor(
    (screen) => screen.split('\n').length === 19 && /^.{60}$/m.test(screen) && screen.includes('? keys'),
  );
  terminal.resize(30, 8);
  await terminal.waitFor('Make the window');
  terminal.resize(120, 30);
  terminal.press('esc');
  await terminal.waitFor('❯ (•) Tool');
});

test.each([
  ['the name', ['esc'], '[Name]'],
  ['a menu', [], '[Type]'],
  ['an item', ['enter', 'enter', 'end', 'space'], 'Name the new'],
  ['a question', ['enter', 'enter', 'enter'], 'What does it do?'],
  ['the list of keys', ['?'], 'this list'],
  ['the review', ['enter', 'r'], '[Review]'],
  ['the consent', ['enter', 'r', 'enter'], 'wants to run'],
])('Ctrl-C at %s leaves nothing on disk', async (_, keys, sign) => {
  const catalog = { ...SHOP, 'formwork.yaml': `${SHOP['formwork.yaml']}tasks: [{ run: [node, -v] }]\n` };
  const terminal = await started({ catalog, env: { FORMWORK_HOME: folderWithCatalog({}) } });
  terminal.press(...keys);
  await terminal.waitFor(sign);
  terminal.press('ctrl+c');

  expect((await terminal.exited).exitCode).toBe(130);
  expect(terminal.restored()).toBe(true);
  expect(readdirSync(terminal.cwd)).toEqual(['catalog']);
});

async function inTask() {
  const terminal = await started({ catalog: withTask(ENDLESS), words: [...CREATE, '--trust'], first: '[Review]' });
  terminal.press('enter');
  return { ...terminal, child: Number(/pid (\d+)/.exec(await terminal.waitFor(/pid \d+/))[1]) };
}

test('Ctrl-C during a task stops its process, and the files stay', async () => {
  const terminal = await inTask();
  terminal.press('ctrl+c');

  expect((await terminal.exited).exitCode).toBe(130);
  expect(isRunning(terminal.child)).toBe(false);
  expect(readFiles(terminal.cwd)['app/a.txt']).toBe('a\n');
});

test('a watched template is reloaded, also after a mistake and a save by renaming', async () => {
  const terminal = await started({ words: [...CREATE, '--watch'] });
  await terminal.waitFor('export const api = 1');
  writeFiles(terminal.cwd, { 'catalog/blocks/api/block.yaml': 'titel: API\n' });
  await terminal.waitFor('Template error');
  writeFiles(terminal.cwd, { 'catalog/blocks/api/block.yaml': 'title: Service\ngroup: type\norder: 1\n' });
  await terminal.waitFor('( ) Service');
  for (const version of [2, 3]) {
    writeFileSync(`${terminal.cwd}/saved`, `export const api = ${version};\n`);
    renameSync(`${terminal.cwd}/saved`, `${terminal.cwd}/catalog/blocks/api/files/src/api.ts`);
    await terminal.waitFor(`export const api = ${version}`);
  }
});

test('a watched template that gains code asks for consent, and the wizard goes on', async () => {
  const terminal = await started({ words: [...CREATE, '--watch'] });
  terminal.press('down');
  await terminal.waitFor('export const tool');
  writeFiles(terminal.cwd, { 'catalog/formwork.js': 'export default {};\n' });
  await terminal.waitFor('wants to run');
  terminal.press('n');
  expect(await terminal.waitFor('Template reloaded.')).toContain('❯ ( ) Tool');
  terminal.press('enter');
  await terminal.waitFor('[Features]');
});

test('the terminal reports the mouse, unless a setting says no', async () => {
  const env = { FORMWORK_HOME: folderWithCatalog({}) };
  const terminal = await started({ env });
  expect(terminal.reportsMouse()).toBe(true);
  terminal.type(mouseOn(terminal.text(), '( ) Tool'));
  await terminal.waitFor('[Features]');

  const set = (value) => formwork(terminal.cwd, ['config', 'set', 'mouse', value], { env });
  expect((await set('maybe')).stderr).toContain('Give on or off.');
  await set('off');
  expect((await started({ env })).reportsMouse()).toBe(false);
});

test('bare formwork in a project opens on its choices', async () => {
  const cwd = folderWithCatalog();
  await formwork(cwd, [...CREATE, '--with', 'tool']);
  const terminal = formworkInTerminal(`${cwd}/app`, []);
  await terminal.waitFor('❯ (•) Tool');
  terminal.press('enter', 'space', 'r', 'enter');
  await terminal.waitFor('Changed 2 files');
  expect(existsSync(`${cwd}/app/Dockerfile`)).toBe(true);
});

test.each([
  ['colours', {}, true],
  ['no colour under NO_COLOR', { NO_COLOR: '1' }, false],
])('the wizard draws %s', async (_, env, coloured) => {
  const terminal = await started({ env });
  await terminal.waitFor('export const api');
  if (coloured) await vi.waitFor(() => expect(terminal.output()).toContain('[38;5;133mexport'), 30_000);
  expect(/\[(38;|3[0-7]m)/.test(terminal.output())).toBe(coloured);
});

describe.runIf(process.platform !== 'win32')('with signals and a shell', () => {
  test.each(['SIGTERM', 'SIGHUP', 'SIGINT', 'SIGALRM'])(
    '%s restores the terminal and writes nothing',
    async (signal) => {
      const terminal = await started();
      terminal.kill(signal);

      const { exitCode, signal: killedBy } = await terminal.exited;
      expect(killedBy || exitCode).not.toBe(0);
      expect(terminal.restored()).toBe(true);
      expect(readdirSync(terminal.cwd)).toEqual(['catalog']);
    },
  );

  test('a crash restores the terminal before its message is printed', async () => {
    const files = { 'crash.cjs': 'process.on("SIGUSR2", () => { throw new Error("out of the blue"); });' };
    const terminal = await started({ files, env: { NODE_OPTIONS: '--require ./crash.cjs' } });
    terminal.kill('SIGUSR2');
    await terminal.exited;

    expect(terminal.restored()).toBe(true);
    expect(terminal.text()).toContain('Error: out of the blue');
  });

  test('SIGTERM during a task stops its process, and leaves no lock', async () => {
    const terminal = await inTask();
    terminal.kill('SIGTERM');
    await terminal.exited;

    expect(terminal.restored()).toBe(true);
    expect(isRunning(terminal.child)).toBe(false);
    expect(existsSync(`${terminal.cwd}/app/.formwork/local/lock`)).toBe(false);
  });

  test('the editor gets the terminal and its keys, and the wizard goes on with its choices', async () => {
    const editor = `
      const { readFileSync, writeFileSync } = require('node:fs');
      console.log('Block?');
      process.stdin.once('data', (id) => {
        const file = process.argv[2];
        writeFileSync(file, readFileSync(file, 'utf8').replace('drop ' + String(id).trim(), 'pick ' + id + '#'));
        process.exit();
      });`;
    const terminal = await started({ files: { 'editor.cjs': editor }, env: { FORMWORK_EDITOR: 'node editor.cjs' } });
    terminal.press('enter', 'enter', 'e');
    await terminal.waitFor('Block?');
    expect(terminal.restored()).toBe(true);
    terminal.type('logging\r ');

    expect(await terminal.waitFor('[x] Docker')).toContain('[x] Logging');
    expect(terminal.reportsMouse()).toBe(true);
  });

  test('Ctrl-Z gives the shell a sane terminal, and fg brings the wizard back', async () => {
    const shell = inTerminal(folderWithCatalog(), ['sh', '-i'], {
      env: { NODE: process.execPath, BIN: executable, PS1: 'ready> ' },
    });
    shell.type(`"$NODE" "$BIN" ${CREATE.join(' ')}\r`);
    await shell.waitFor('[Type]');
    shell.press('down', 'ctrl+z');
    await shell.waitFor(/Stopped|Suspended/);
    expect(shell.restored()).toBe(true);
    shell.type('fg\r');
    await shell.waitFor('❯ ( ) Tool');
    shell.press('ctrl+c');
    await shell.waitFor(/ready>$/);
  });
});
