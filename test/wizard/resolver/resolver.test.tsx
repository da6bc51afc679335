import { readFileSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import stringWidth from 'string-width';
import { expect, test, vi } from 'vitest';
import { textFile } from '../../../src/tree/tree.js';
import { editWork } from '../../../src/wizard/resolver/edit-work.js';
import { viewOf } from '../../../src/wizard/resolver/panels.js';
import { initialState } from '../../../src/wizard/resolver/reducer.js';
import { scriptedEditor } from '../../support/editor.js';
import { binary, byHandConflict, textConflict, twoClashes, wholeConflict } from './conflicts.js';
import { open } from './open-resolver.js';

test('the sides stand side by side when wide, and stacked when narrow', async () => {
  const screen = open([twoClashes()], { columns: 120 });
  expect(screen.text()).toMatch(/port = 4000.*port = 3000.*port = 8080/);

  await screen.resize(60, 20);
  expect(screen.text()).toMatch(/Yours.*port = 4000\n.*Base.*port = 3000\n.*template's.*port = 8080\n.*Result/s);
});

test('only the words that changed are marked', () => {
  const [work] = initialState([twoClashes()]).works;
  const marked = viewOf(work, 0, (text) => text).panels.map(({ lines }) =>
    lines.flatMap(({ spans }) => spans.filter(({ changed }) => changed).map(({ text }) => text)),
  );
  expect(marked).toEqual([['4000'], ['3000'], ['8080'], []]);
});

test('enter applies only once all are decided', async () => {
  const screen = open([twoClashes()]);
  await screen.press('t', 'enter');
  expect(screen.text()).toContain('1 still to decide');
  expect(screen.applied()).toBeUndefined();

  await screen.press('m', 'enter');
  expect(screen.applied()).toEqual({ 'app.ts': { kind: 'text', text: 'top\nport = 8080\nmiddle\nmy end\n' } });
});

test('a secret is masked on the screen and whole in the result', async () => {
  const file = textConflict('.env', 'KEY=hunter2\n', ['A=hunter2\n', 'A=1\n', 'B=2\n']);
  const screen = open([file], { mask: (text) => text.replaceAll('hunter2', '********') });
  await screen.press('b');
  expect(screen.text()).toContain('A=********');
  expect(screen.text()).not.toContain('hunter2');

  await screen.press('enter');
  expect(screen.applied()['.env'].text).toBe('KEY=hunter2\nA=hunter2\nB=2\n');
});

test('a binary file, and an edit against a deletion, are decided whole', async () => {
  const screen = open([
    wholeConflict('logo.png', 'Both changed it.', { mine: binary(1, 2), base: binary(), template: binary(3) }),
    wholeConflict('old.ts', 'The template deleted it.', { mine: textFile('a\nmine\n'), base: textFile('a\n') }),
  ]);
  expect(screen.text()).toContain('A binary file of 3 bytes');
  await screen.press('t');
  expect(screen.text()).toMatch(/The template deleted it.*\(Deleted\).*▸ mine/s);
  await screen.press('m', 'enter');
  expect(screen.applied()).toEqual({ 'logo.png': { kind: 'template' }, 'old.ts': { kind: 'mine' } });
});

test('an edit without a place is made in the editor', async () => {
  const editor = scriptedEditor(() => 'use(log);\nlisten();\n');
  const screen = open([byHandConflict('app.ts', 'listen();\n', 'use(log);')], { editor: editor.command });
  expect(screen.text()).toMatch(/The anchor is gone.*use\(log\);/s);

  await screen.press('e', 'enter');
  await vi.waitUntil(screen.applied, { timeout: 30_000 });
  expect(editor.opened()[0]).toMatch(/^listen\(\);\n<{7} yours\n.*use\(log\);\n>{7} template\n$/s);
  expect(screen.applied()).toEqual({ 'app.ts': { kind: 'text', text: 'use(log);\nlisten();\n' } });
});

test('an editor that fails decides nothing, and what it saved is kept', async () => {
  const editor = scriptedEditor(() => {
    process.exitCode = 1;
    return 'half done\n';
  });
  const { problem } = await editWork(initialState([twoClashes()]).works[0], async () => editor.command);
  const [, kept] = /exit code 1\. Your edits are kept in (.*app\.ts)$/.exec(problem);
  expect(readFileSync(kept, 'utf8')).toBe('half done\n');
  rmSync(dirname(kept), { recursive: true });
});

test('a result that does not parse takes a second enter', async () => {
  const screen = open([textConflict('a.json', '{\n', ['"a": 2\n', '"a": 1\n', '"a": 3\n'], '}\n')]);
  await screen.press('b', 'enter');
  expect(screen.text()).toContain('does not parse');
  expect(screen.applied()).toBeUndefined();
  await screen.press('enter');
  expect(screen.applied()['a.json'].kind).toBe('text');
});

test('one esc does not throw decisions away', async () => {
  const screen = open([twoClashes()]);
  await screen.press('m', 'esc');
  expect(screen.onBack).not.toHaveBeenCalled();
  await screen.press('esc');
  expect(screen.onBack).toHaveBeenCalledOnce();
});

test.each([
  [60, 20],
  [80, 24],
  [140, 40],
])('at %i×%i a long conflict fits, and scrolls to its end', async (columns, rows) => {
  const lines = (word) =>
    Array.from({ length: 90 }, (_, n) => `${word} ${n} ${'漢字'.repeat(n % 50)}\u001B[2J\n`).join('');
  const file = textConflict(`${'深い/'.repeat(40)}名前.txt`, [`${lines('mine')}LAST\n`, lines('base'), lines('new')]);
  const screen = open([file, twoClashes()], { columns, rows });
  expect(screen.text()).toMatch(/名前\.txt.*↓ \d+ more/s);
  expect(screen.text()).not.toContain('LAST');

  await screen.press('end');
  const shown = screen.text().split('\n');
  expect(screen.text()).toContain('LAST');
  expect(screen.styled()).not.toContain('\u001B[2J');
  expect(shown.length).toBe(rows - 1);
  expect(Math.max(...shown.map((line) => stringWidth(line)))).toBeLessThanOrEqual(columns);
});
