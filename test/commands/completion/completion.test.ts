import { chmodSync, readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { shellWord } from '../../../src/catalog/command-text.js';
import { createProgram } from '../../../src/cli/program.js';
import { readSettings } from '../../../src/cli/settings.js';
import { offerFor } from '../../../src/commands/completion/candidates.js';
import { readCommandLine, splitWords } from '../../../src/commands/completion/command-line.js';
import { folderWith } from '../../support/folder.js';
import { executable, formwork } from '../../support/formwork.js';
import { SHOP } from '../../support/shop.js';
import { inTerminal } from '../../support/terminal.js';

async function offered(cwd, text) {
  const line = readCommandLine(createProgram(), ['-C', cwd, ...splitWords(text).words]);
  const { candidates, paths } = await offerFor(line, async () => readSettings());
  return paths ?? candidates.map(({ value }) => value).filter((value) => value.startsWith(line.typed));
}

const withShop = (more = {}) =>
  folderWith(Object.fromEntries(Object.entries({ ...SHOP, ...more }).map(([path, text]) => [`my shop/${path}`, text])));

test.each([
  ['re', ['remove', 'resolve']],
  ['_', []],
  ['help up', ['update']],
  ['catalog r', ['remove']],
  ['--dr', ['--dry-run']],
  ['undo --of', ['--offline']],
  ['undo --wi', []],
  ['update --on-conflict m', ['markers', 'mine']],
  ['completion ', ['bash', 'zsh', 'fish']],
  ['config get ed', ['editor']],
  ['create --answers ', 'files'],
  ['create --yes ', 'folders'],
  ['create app ', []],
  ['create --with pyt', ['python']],
  ['create --from "./my shop" --with r', ['route:', 'router']],
  ['create --from=./my\\ shop --with docker --with=d', ['db']],
  ["create --from './my shop' --preset ", ['service']],
  ['create --from "./my shop" -d p', ['port=', 'private=', 'password=']],
  ['create --from "./my shop" -dlicense=', ['license=MIT', 'license=Apache-2.0', 'license=none']],
  ['create --from "./my shop" --with route:a -d route.a.auth=', ['route.a.auth=yes', 'route.a.auth=no']],
  ['create --from "./my shop" --ask p', ['port', 'private', 'password']],
  ['create --from ./missing --with ', []],
])('formwork %s', async (text, values) => {
  expect(await offered(withShop(), text)).toEqual(values);
});

test('in a project, remove offers what it has, and add what it lacks', async () => {
  const cwd = withShop();
  await formwork(cwd, ['create', 'app', '--from', './my shop', '--with', 'route:users', '--with', 'docker']);
  const below = join(cwd, 'app/docs');
  expect(await offered(below, 'remove docker route')).toContain('route:users');
  expect(await offered(below, 'remove d')).toEqual(['docker']);
  expect(await offered(below, 'add d')).toEqual(['db']);
  expect(await offered(below, 'update -d route')).toEqual(['route.users.auth=']);
});

test("completing fetches nothing, and runs none of a template's code", async () => {
  let requests = 0;
  const server = createServer((_request, response) => response.end(String(++requests)));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close());
  const url = `http://127.0.0.1:${server.address().port}`;
  const cwd = withShop({ 'formwork.js': "process.getBuiltinModule('fs').writeFileSync('ran', '');" });
  const complete = async (line) =>
    (await formwork(cwd, ['__complete', '--', `formwork create --trust ${line}`])).stdout;

  expect(await complete(`--from ${url}/a.tar.gz --with `)).toBe('words\n');
  expect(await complete(`--from ${url}/a.git --with `)).toBe('words\n');
  expect(await complete('--from "./my shop" --with ap')).toBe('words\napi\tHTTP API\n');
  expect([requests, readdirSync(cwd)]).toEqual([0, ['my shop']]);
});

test('in bash, Tab completes across = and :, and quotes what a template offers', async () => {
  const option = '  odd: { type: choice, default: plain, choices: [plain, "a b;$(c)"] }\n';
  const cwd = withShop({ 'formwork.yaml': SHOP['formwork.yaml'] + option });
  await formwork(cwd, ['create', 'app', '--from', './my shop', '--with', 'route:users']);
  const bin = folderWith({
    formwork: `#!/bin/sh\nexec ${[process.execPath, executable].map(shellWord).join(' ')} "$@"\n`,
  });
  chmodSync(join(bin, 'formwork'), 0o755);
  const env = { PATH: bin + delimiter + process.env.PATH, PS1: '$ ', INPUTRC: '/dev/null', HISTFILE: '/dev/null' };
  const bash = inTerminal(join(cwd, 'app'), ['bash', '--norc', '--noprofile'], { env });
  bash.type('eval "$(formwork completion bash)"; echo loaded$?\r');
  await bash.waitFor('loaded0\n$');

  for (const [typed, completed] of [
    ['rem\troute:\t', 'remove route:users '],
    ['add --with=doc\t-d lic\tAp\t', 'add --with=docker -d license=Apache-2.0 '],
    ['update -d odd=a\t', 'update -d odd=a\\ b\\;\\$\\(c\\) '],
    ['update --answers READ\t', 'update --answers README.md '],
  ]) {
    bash.type(`\u0015formwork ${typed}END`);
    const screen = await bash.waitFor((text) => text.includes(`formwork ${typed.slice(0, 3)}`) && text.endsWith('END'));
    expect(screen.split('\n').at(-1)).toBe(`$ formwork ${completed}END`);
    bash.type('\u0015');
    await bash.waitFor((text) => !text.includes('END'));
  }
});
