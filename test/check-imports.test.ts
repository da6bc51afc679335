import { execa } from 'execa';
import { expect, test } from 'vitest';
import { folderWith } from './support/folder.js';

test('the check of import directions names each import that goes the wrong way', async () => {
  const source = folderWith({
    'merge/a.ts': "import { x } from '../tree/x.js';\nconst y = await import('../project/y.js');\n",
    'commands/b.ts': "import { Box } from 'ink';\n",
  });

  const { exitCode, stdout } = await execa(process.execPath, ['scripts/check-imports.js', source], { reject: false });

  expect([exitCode, stdout.split('\n').sort()]).toEqual([
    1,
    ['commands/b.ts: only wizard/ may import ink', 'merge/a.ts: may not import ../project/y.js'],
  ]);
});
