import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { forOneSlice } from '../src/slices.js';
import { folderWith } from './support/folder.js';
import { formwork } from './support/formwork.js';
import { catalogWith, inputOf, textsOf } from './support/native.js';
import { formworkInTerminal } from './support/terminal.js';

test('a rendering that is broken off after each file goes on where it was', async () => {
  const catalog = await catalogWith({ 'files/a.hbs': '{{name}}', 'files/b.hbs': '{{year}}' });
  const clock = vi.spyOn(performance, 'now');
  onTestFinished(() => clock.mockRestore());
  clock.mockImplementation(() => clock.mock.calls.length * 1000);

  const turns = [0, 1, 2].map((turn) => forOneSlice(() => textsOf(catalog.render(inputOf()).tree), 1, turn));

  expect(turns).toEqual([undefined, undefined, { value: { a: 'my-app', b: '2026' } }]);
});

describe.skipIf(process.platform === 'win32')('a run that would render for minutes', () => {
  const slow = '{% for a in range(1000) %}{% for b in range(500) %}{% endfor %}{% endfor %}';
  const files = Array.from({ length: 3000 }, (_, index) => [`t/{{cookiecutter.slug}}/${index}`, slow]);

  test.each([
    ['SIGTERM', (terminal) => terminal.kill('SIGTERM'), { signal: 15 }],
    ['Ctrl-C after Enter', (terminal) => terminal.type('\u0003'), { exitCode: 130 }],
  ])('ends in the wizard at %s', async (name, stop, ending) => {
    const cwd = folderWith({ 't/cookiecutter.json': '{"slug": "app"}', ...Object.fromEntries(files) });
    const terminal = formworkInTerminal(cwd, ['create', 'app', '--from', './t']);
    await terminal.waitFor('❯');
    if (name !== 'SIGTERM') {
      terminal.press('enter');
      await terminal.waitFor('[Review]');
      terminal.press('enter');
    }

    stop(terminal);

    expect(await terminal.exited).toMatchObject(ending);
    expect([terminal.restored(), existsSync(join(cwd, 'app'))]).toEqual([true, false]);
  });

  test('ends at a signal while the template is still being loaded', async () => {
    const cwd = folderWith({ 't/formwork.js': "console.log('busy'); for (;;);", 't/files/a': '' });
    const run = formwork(cwd, ['create', 'app', '--from', './t', '--trust'], { forceKillAfterDelay: 60_000 });
    await once(run.stdout, 'data');

    run.kill('SIGTERM');

    expect((await run).signal).toBe('SIGTERM');
  });
});
