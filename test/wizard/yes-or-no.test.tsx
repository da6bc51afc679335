import { expect, test } from 'vitest';
import { readFiles } from '../support/folder.js';
import { createWizard } from './open-wizard.js';

const cookiecutter = (variables) => ({
  'cookiecutter.json': JSON.stringify({ slug: 'app', ...variables }),
  '{{cookiecutter.slug}}/out.txt': Object.keys(variables)
    .map((key) => `{{ cookiecutter.${key} }}`)
    .join(' '),
});

test('a y/n of Cookiecutter is a choice, and is stored as its text', async () => {
  const catalog = cookiecutter({ use_docker: 'n', docs: 'Y', ci: 'no', tests: ['y', 'n'] });
  const wizard = await createWizard({ catalog });
  await wizard.press('enter');
  expect(wizard.text()).toMatch(/Use docker.*\( \) Yes.*❯ \(•\) No.*-d use_docker=…/s);
  await wizard.type('ynyn\r');
  await wizard.waitFor('Created');
  await wizard.press('enter');
  expect((await wizard.result).choices.answers).toEqual({ use_docker: 'y', docs: 'N', ci: 'yes', tests: 'n' });
  expect(readFiles(wizard.cwd)['app/out.txt']).toBe('y N yes n');
});

test('another text that was given stays on offer', async () => {
  const request = { answers: { docker: 'podman' } };
  const wizard = await createWizard({ catalog: cookiecutter({ docker: 'n' }), request, dryRun: true });
  await wizard.press('enter');
  expect(wizard.text()).toContain('❯ (•) "podman"');
  await wizard.press('enter', 'enter');
  expect((await wizard.result).choices.answers).toEqual({ docker: 'podman' });
});

test('a text that only looks like one is still typed', async () => {
  const catalog = cookiecutter({ module: '{{ cookiecutter.slug }}', language: 'no' });
  const wizard = await createWizard({ catalog, dryRun: true });
  await wizard.type('n\rnet\rsv\r\r');
  expect((await wizard.result).choices.answers).toEqual({ slug: 'n', module: 'net', language: 'sv' });
});
