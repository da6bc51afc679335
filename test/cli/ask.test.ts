import { expect, test } from 'vitest';
import { createFrom } from '../support/project.js';
import { formworkInTerminal } from '../support/terminal.js';

test('--ask asks what it names and nothing else, even with --yes', async () => {
  const project = await createFrom({
    'copier.yml': 'db_host: {default: old, help: Which host}',
    'a.jinja': '{{ db_host }}',
  });
  project.publish({ 'copier.yml': 'fresh: x\ndb_host: {default: old, help: Which host}', 'a.jinja': '{{ db_host }}' });
  const blind = await project.run('update', '--ask', 'db_host');
  expect([blind.exitCode, blind.stderr]).toEqual([2, expect.stringContaining('needs a terminal')]);

  const terminal = formworkInTerminal(project.root, [
    'update',
    '--plain',
    '--yes',
    '--ask',
    'db_*',
    '--exclude',
    '*.md',
  ]);
  expect(await terminal.waitFor('Which host')).not.toContain('fresh');
  terminal.type('new\r');
  await terminal.waitFor('Apply this?');
  terminal.type('yes\r');

  await terminal.waitFor("formwork update -d db_host=new --exclude '*.md' --yes");
  expect(project.read('a')).toBe('new');
});
