import { expect, test } from 'vitest';
import { readFiles } from '../support/folder.js';
import { createWizard } from './open-wizard.js';
import { SHOP } from './shop.js';

async function atFeatures(options = {}) {
  const wizard = await createWizard(options);
  await wizard.press('enter', 'enter');
  expect(wizard.text()).toContain('[Features]');
  return wizard;
}

async function finish(wizard) {
  await wizard.press('ctrl+r', 'enter');
  return (await wizard.result).choices;
}

test('the preview follows each letter of the name', async () => {
  const wizard = await createWizard({ name: '' });
  await wizard.type('sh');
  await wizard.waitFor(/\+ # sh\b/);
  await wizard.type('op');
  await wizard.waitFor('+ # shop');
});

test('a name is needed, and one that a file has is refused', async () => {
  const wizard = await createWizard({ name: '', files: { taken: '' } });
  await wizard.press('enter');
  expect(wizard.text()).toContain('A name is needed.');
  await wizard.type('taken');
  expect(wizard.text()).toContain('taken is a file.');
  await wizard.press('enter');
  expect(wizard.text()).toContain('[Name]');
});

test('a name that was given is not asked, and going back reaches it', async () => {
  const wizard = await createWizard({ dryRun: true });
  expect(wizard.text()).toContain('[Type]');
  await wizard.press('esc', '2', 'enter', 'enter');
  expect(await finish(wizard)).toMatchObject({ directory: 'app2', blocks: ['api'] });
});

test('the tree shows what the choice under the cursor would add, before it is made', async () => {
  const wizard = await createWizard();
  await wizard.waitFor(/\+ +api\.ts/);
  await wizard.press('down');
  expect(await wizard.waitFor(/\+ +tool\.ts/)).not.toContain('api.ts');
  expect(readFiles(wizard.cwd)['app/README.md']).toBeUndefined();
});

test('a toggle shows what it did; coming back to it shows what dropping it would do', async () => {
  const wizard = await atFeatures();
  expect(await wizard.waitFor('+ FROM alpine')).toContain('Licences: alpine (MIT).');
  await wizard.press('space');
  expect(await wizard.waitFor('[x] Docker')).toMatch(/\+ Dockerfile/);
  await wizard.press('down', 'up');
  expect(await wizard.waitFor('if dropped')).toMatch(/- Dockerfile/);
});

test('a group with nothing on offer is passed over, and an unavailable block says why', async () => {
  const wizard = await createWizard();
  await wizard.press('down', 'enter');
  expect(wizard.text()).toContain('[Features]');
  await wizard.press('end');
  expect(wizard.text()).toMatch(/\[-\] Route[\s\S]*Unavailable: .*API/);
});

test('items are added by name, and what they need comes along and cannot be dropped', async () => {
  const wizard = await atFeatures({ dryRun: true });
  await wizard.press('end');
  expect(wizard.text()).toContain('Brings along: Logging.');
  await wizard.type(' index');
  expect(wizard.text()).toContain('reserved');
  await wizard.press('ctrl+u');
  await wizard.type('users');
  await wizard.waitFor('TODO: serve users');
  await wizard.type('\r orders\r');
  expect(wizard.text()).toContain('[x] Logging (for Route)');
  await wizard.press('up', 'up', 'up', 'space');
  expect(wizard.text()).toContain('Logging is needed by Route.');
  expect((await finish(wizard)).blocks).toEqual(['api', 'route:users', 'route:orders']);
});

test('a dropped item keeps its row, so that its name is not lost', async () => {
  const wizard = await atFeatures({ request: { with: ['api', 'route:users'] } });
  await wizard.press('down', 'down', 'space');
  expect(wizard.text()).toContain('[ ] Route: users');
  await wizard.press('space');
  expect(wizard.text()).toContain('[x] Route: users');
});

test('a pick that another type cannot have returns with its type, and is not applied without it', async () => {
  const wizard = await createWizard({ dryRun: true, request: { with: ['api', 'route:users'] } });
  await wizard.press('down');
  expect(wizard.text()).toMatch(/Would also drop:/);
  await wizard.press('enter', 'esc', 'up', 'enter', 'enter');
  expect(wizard.text()).toContain('[x] Route: users');
  await wizard.press('esc', 'esc', 'down', 'enter');
  expect((await finish(wizard)).blocks).toEqual(['tool']);
});

test('one preset takes the place of another', async () => {
  const presets = 'presets:\n  full: { blocks: [api, docker], answers: { code: FULL } }\n  small: { blocks: [tool] }\n';
  const wizard = await createWizard({
    dryRun: true,
    catalog: { ...SHOP, 'formwork.yaml': SHOP['formwork.yaml'] + presets },
  });
  await wizard.press('down');
  await wizard.waitFor('+ Dockerfile');
  await wizard.press('enter', 'esc', 'down', 'enter');
  const { blocks, answers } = await finish(wizard);
  expect({ blocks, answers }).toEqual({ blocks: ['tool'], answers: {} });
});

test('a search narrows a list, and leaves the cursor on its match', async () => {
  const wizard = await atFeatures();
  await wizard.type('/logg');
  expect(wizard.text()).not.toContain('[ ] Docker');
  await wizard.press('enter', 'space');
  expect(wizard.text()).toMatch(/\[ \] Docker[\s\S]*❯ \[x\] Logging/);
});

test('a template error shows in the pane, and the wizard goes on', async () => {
  const wizard = await atFeatures({ catalog: { ...SHOP, 'blocks/docker/files/bad.txt.hbs': '\n{{nonsense}}' } });
  expect(await wizard.waitFor('Template error')).toContain('bad.txt.hbs:2');
  await wizard.press('down');
  expect(await wizard.waitFor('export const log')).not.toContain('Template error');
});

test('the tree folds and searches, and the file pane scrolls', async () => {
  const long = Array.from({ length: 200 }, (_, index) => `line ${index + 1}\n`).join('');
  const wizard = await createWizard({ catalog: { ...SHOP, 'files/docs/long.txt': long } });
  await wizard.waitFor('long.txt');
  await wizard.press('tab', 'home', 'space');
  expect(wizard.text()).not.toContain('long.txt');
  await wizard.type('/lon');
  expect(wizard.text()).not.toContain('README');
  await wizard.press('enter', 'tab', 'end');
  expect(wizard.text()).toContain('line 200');
});

test('a long tree gives way to its changes', async () => {
  const many = Object.fromEntries(Array.from({ length: 90 }, (_, index) => [`files/f${index}.txt`, 'text\n']));
  const wizard = await atFeatures({ catalog: { ...SHOP, ...many } });
  expect(await wizard.waitFor('… 91 unchanged')).toMatch(/\+ Dockerfile[\s\S]*~ README\.md/);
  await wizard.press('tab');
  expect(wizard.text()).toContain('f10.txt');
});

test('binary files are described, and no file can steer the terminal', async () => {
  const files = { 'files/logo.png': Buffer.from([0x89, 0x50, 0, 1, 2]), 'files/odd.txt': 'a\u001B]0;title\u0007b\n' };
  const wizard = await createWizard({ catalog: { ...SHOP, ...files } });
  await wizard.waitFor('logo.png');
  await wizard.type('\t/logo');
  expect(wizard.text()).toContain('A binary file of 5 bytes.');
  await wizard.type('\u0015odd');
  expect(wizard.text()).toContain('a␛]0;title␇b');
});

test('changed words are marked without colour', async () => {
  const wizard = await atFeatures();
  await wizard.press('enter', 'end');
  await wizard.type('keeper');
  await wizard.waitFor('+ The app shopkeeper');
  expect(wizard.styled().replace(/.\[(38;5;\d+|3\d)m/g, '')).toContain('\u001B[7mshopkeeper\u001B[27m');
});
