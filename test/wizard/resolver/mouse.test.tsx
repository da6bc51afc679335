import { expect, test } from 'vitest';
import { textConflict, twoClashes } from './conflicts.js';
import { open } from './open-resolver.js';

const lines = (word) => Array.from({ length: 60 }, (_, index) => `${word} ${index}.\n`).join('');

test.each([70, 120])('at %i columns a click picks a file, and the wheel scrolls its sides', async (columns) => {
  const long = textConflict('long.txt', [lines('my'), lines('old'), lines('new')]);
  const screen = open([twoClashes(), long], { columns, rows: 36 });
  await screen.click('long.txt');
  await screen.wheel('my 0.', 30);
  expect(screen.text()).toContain('my 59.');
  await screen.wheel('app.ts', -3);
  expect(screen.text()).toContain('port = 4000');
});

test('lines are picked by clicks, and a row of the summary opens by two', async () => {
  const screen = open([twoClashes()]);
  await screen.press('l');
  await screen.click('port = 8080');
  await screen.press('enter', 'm', 'v');
  await screen.click('app.ts #1');
  await screen.click('app.ts #1');
  expect(screen.text()).toContain('port = 3000');
  await screen.click('enter apply');
  expect(screen.applied()['app.ts'].text).toBe('top\nport = 8080\nmiddle\nmy end\n');
});
