// The wizard in a real pty, with a terminal emulator that says when a frame is on the screen.
import { setTimeout as pause } from 'node:timers/promises';
import { spawn } from '@lydell/node-pty';
import xterm from '@xterm/headless';
import { percentile } from './measure.js';
import { templates } from './workload.js';

const SIZE = { cols: 140, rows: 40 };
const SENTENCE = 'orders_and_bills';
const [UP, DOWN, ENTER, BACKSPACE] = ['\u001B[A', '\u001B[B', '\r', '\u007F'];

export function start([program, ...words], cwd) {
  const emulator = new xterm.Terminal({ ...SIZE, allowProposedApi: true });
  const child = spawn(program, words, { ...SIZE, cwd, env: { ...process.env, TERM: 'xterm-256color' } });
  let check = () => {};
  child.onData((data) => emulator.write(data, () => check()));
  const exited = new Promise((resolve) => child.onExit(resolve));
  const screen = () =>
    Array.from({ length: SIZE.rows }, (_, row) => emulator.buffer.active.getLine(row).translateToString(true)).join(
      '\n',
    );
  const until = (holds) =>
    new Promise((resolve, reject) => {
      const limit = setTimeout(() => reject(new Error(`The wizard is stuck at:\n${screen()}`)), 30_000);
      check = () => {
        if (emulator.modes.synchronizedOutputMode || !holds(screen())) return;
        clearTimeout(limit);
        resolve();
      };
      check();
    });
  const stop = () => {
    child.kill('SIGKILL');
    return exited;
  };
  return { screen, until, exited, stop, send: (key) => child.write(key) };
}

/** The row of the choices that has the cursor, and where it is. */
function cursorRow(screen) {
  const rows = screen.split('\n');
  const row = rows.findIndex((line) => line.includes('❯'));
  return `${row} ${rows[row]?.split('┃')[1]}`;
}

/** The gaps vary from 20 to 450 ms, so that keys arrive before, during and after the preview of the last one. */
export async function latencies(wizard, keys, signOf = cursorRow) {
  const times = [];
  for (const [index, key] of keys.entries()) {
    await pause(20 + ((index * 47) % 431));
    const before = signOf(wizard.screen());
    const sent = performance.now();
    wizard.send(key);
    await wizard.until((screen) => signOf(screen) !== before);
    times.push(performance.now() - sent);
  }
  return times;
}

export async function measureWizard({ bare, formwork, newFolder }) {
  const [node, firstFrame] = [[], []];
  for (let round = 0; round < 7; round++) {
    const began = performance.now();
    await start(bare, newFolder()).exited;
    const between = performance.now();
    const wizard = start([...formwork, 'create'], newFolder());
    await wizard.until((screen) => screen.includes('What is the project called?'));
    node.push(between - began);
    firstFrame.push(performance.now() - between);
    await wizard.stop();
  }

  const typing = [...SENTENCE, ...Array(SENTENCE.length - 4).fill(BACKSPACE)];
  const builtIn = start([...formwork, 'create'], newFolder());
  await builtIn.until((screen) => screen.includes('package.json'));
  const onBuiltIn = await latencies(builtIn, typing);
  builtIn.send(ENTER + ENTER);
  await builtIn.until((screen) => screen.includes('[Project type]'));
  const sweep = [...Array(6).fill(DOWN), ...Array(6).fill(UP)];
  onBuiltIn.push(...(await latencies(builtIn, sweep)));
  await builtIn.stop();

  // Each letter of this answer changes all 2,000 files.
  const template = newFolder();
  templates.formwork(template, 2000);
  const large = start([...formwork, 'create', 'out', '--from', template], newFolder());
  await large.until((screen) => screen.includes('folder0'));
  const onLarge = await latencies(large, [...typing, ...typing.slice(0, 12)]);
  await large.stop();

  return {
    node: percentile(node, 0.5),
    firstFrame: percentile(firstFrame, 0.5),
    keys: { 'built-in catalog': percentile(onBuiltIn, 0.95), '2,000 files': percentile(onLarge, 0.95) },
  };
}
