import { expect, test } from 'vitest';
import { createWizard } from './open-wizard.js';
import { SHOP } from './shop.js';

async function atReview(request = { with: ['api', 'docker'] }, more = {}) {
  const wizard = await createWizard({ request, dryRun: true, ...more });
  await wizard.press('ctrl+r');
  return wizard;
}

/** The rows of the left pane, down to its rule. */
const listed = (wizard) =>
  [
    ...wizard
      .text()
      .split(/┃ ─/)[0]
      .matchAll(/^┃(.*?)[┃█]/gm),
  ].map(([, row]) => row.trim().replace(/ +/g, ' '));

test('the review leads with what will happen', async () => {
  const catalog = { ...SHOP, 'formwork.yaml': `${SHOP['formwork.yaml']}tasks: [{ run: [node, -v] }]\n` };
  const wizard = await atReview({ with: ['api', 'docker'], answers: { code: 'XY', docs: 'false' } }, { catalog });
  await wizard.waitFor('Writes');
  expect(listed(wizard)).toEqual([
    '❯ Show the plan',
    'Writes 3 files. Runs 1 task.',
    '▸ Blocks +4 more',
    '(•) API',
    '[x] Docker',
    '▸ Options +3 defaults',
    'Folder app',
    'Shop code? XY',
    'Tasks',
    '[x] node -v',
  ]);
});

test('a fold opens in place, and keeps out what was picked in it', async () => {
  const wizard = await atReview();
  await wizard.type('j\rjjjjjp');
  expect(listed(wizard)).toContain('❯ [x] Logging');
  await wizard.click('▾ Blocks');
  expect(listed(wizard).slice(2, 6)).toEqual(['❯ Blocks +3 more', '(•) API', '[x] Docker', '[x] Logging']);
});

test('a dropped block and an answer that takes its default stay in sight', async () => {
  const wizard = await atReview({ with: ['api', 'docker'], answers: { code: 'XY' } });
  await wizard.type('jjjdG');
  expect(wizard.text()).toContain('Default: ABC');
  await wizard.type('dg');
  expect(listed(wizard)).toEqual(expect.arrayContaining(['[ ] Docker', 'Shop code? ABC']));
});

test('a search by key finds a folded answer, and the border gives its flag', async () => {
  const wizard = await atReview();
  await wizard.type('/description\r');
  expect(listed(wizard)).toContain('❯ What does it do? The app shop');
  expect(wizard.text()).toContain('┗ -d description=…');
});

test('a group that needs a pick is not folded, and nor are the others to a pick that cannot be dropped', async () => {
  expect(listed(await atReview({}))).toEqual(expect.arrayContaining(['( ) API', '( ) Tool']));
  const wizard = await atReview();
  await wizard.type('jjd');
  expect(listed(wizard)).toContain('( ) Tool');
});
