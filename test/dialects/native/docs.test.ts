import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { readCatalogManifest } from '../../../src/dialects/native/read-manifest.js';
import { folderWith, writeFiles } from '../../support/folder.js';
import { formwork } from '../../support/formwork.js';
import { catalogWith, inputOf, rendered, textsOf } from '../../support/native.js';

const page = (name) => readFileSync(new URL(`../../../docs/${name}.md`, import.meta.url), 'utf8');
const reference = page('catalog-format');

/** The code in the two cells of each row, in the first table below a heading. */
function examplesBelow(heading) {
  const [table] = /^\|[\s\S]*?\n\n/m.exec(reference.slice(reference.indexOf(heading)));
  return [...table.matchAll(/^\| (`+) ?(.+?) ?\1 \| (?:(`+) ?(.+?) ?\3|the same.*) \|$/gm)].map((row) => [
    row[2],
    row[4] ?? row[2],
  ]);
}

test('the tutorial works from top to bottom', async () => {
  const cwd = folderWith();
  for (const [, path, language, body] of page('authoring').matchAll(
    /(?:Write `(.+)`:\n\n)?```(\w+)\n([\s\S]*?)```\n/g,
  )) {
    expect(Boolean(path)).toBe(language !== 'console');
    if (path) writeFiles(cwd, { [path]: body });
    for (const step of path ? [] : body.split(/^\$ /m).slice(1)) {
      const [command, ...shown] = step.trimEnd().split('\n');
      const [program, ...words] = command.split(' ');
      const result =
        program === 'cat'
          ? { exitCode: 0, stdout: readFileSync(join(cwd, words[0]), 'utf8') }
          : await formwork(cwd, words);
      expect(result, command).toMatchObject({ exitCode: 0 });
      expect(
        result.stdout.split('\n').filter((line) => shown.includes(line)),
        result.stdout,
      ).toEqual(shown);
    }
  }
  await execa(process.execPath, ['--check', 'server.js'], { cwd: join(cwd, 'shop') });
});

test("the reference's braces and helpers give what it says", async () => {
  const examples = [
    ...examplesBelow('### Braces').map(([result, tag]) => [tag, result]),
    ...examplesBelow('### Helpers'),
  ];
  expect(examples.length).toBeGreaterThan(20);
  const files = Object.fromEntries(examples.map(([tag], index) => [`files/${index}.hbs`, tag]));
  const texts = await rendered({ ...files, 'formwork.yaml': 'computed: {port: 8080}' }, { answers: { name: 'app' } });
  expect(Object.values(texts)).toEqual(examples.map(([, result]) => result));
});

test("the reference's manifests are valid", () => {
  const manifests = [...reference.matchAll(/```yaml\n(?!when)([\s\S]*?)```/g)];
  expect(manifests.length).toBeGreaterThan(5);
  for (const [, text] of manifests)
    expect(Object.keys(readCatalogManifest(Buffer.from(text), 'example').keys)).toHaveLength(1);
});

test("the reference's extensions work", async () => {
  const [, script] = /```js\n([\s\S]*?)```/.exec(reference);
  const catalog = await catalogWith({ 'formwork.js': script, 'files/a.hbs': '{{initials name}}' }, { builtIn: true });
  expect(textsOf(catalog.render(inputOf()).tree)).toEqual({ 'FILES.txt': 'my-app: a\n', a: 'MA' });
  expect(catalog.interview(inputOf({ answers: { name: 'x'.repeat(31) } })).questions[0].problem).toBe(
    'Use at most 30 letters.',
  );
});
