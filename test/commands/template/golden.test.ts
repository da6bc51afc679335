import { join } from 'node:path';
import { expect, test } from 'vitest';
import { testTemplate } from '../../../src/commands/template/golden.js';
import { contextOf } from '../../../src/session/context.js';
import { folderWith, readFiles } from '../../support/folder.js';

test('a golden project holds the edits to files that no block renders, made in what the case is given', async () => {
  const cwd = folderWith({
    'formwork.yaml': 'edits: [{merge: dot/.gitignore, data: dist/}, {insert: app.js, after: "// here", text: go();}]',
    'tests/bare/answers.yaml': '',
    'tests/lost/answers.yaml': '',
    'tests/lost/given/app.js': 'end();\n',
    'tests/own/answers.yaml': '',
    'tests/own/given/app.js': '// here\nend();\n',
  });

  expect(await testTemplate(contextOf({ cwd }), '.', { update: true })).toMatchObject([
    { status: 'failed', problem: expect.stringContaining('edits app.js, which no block renders') },
    { status: 'failed', problem: expect.stringContaining('"// here" to insert after is not there') },
    { status: 'updated' },
  ]);
  expect(readFiles(join(cwd, 'tests/own/expected'))).toEqual({
    'app.js': '// here\ngo();\nend();\n',
    'dot/.gitignore': 'dist/\n',
  });
});
