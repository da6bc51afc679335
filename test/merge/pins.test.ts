import { expect, test } from 'vitest';
import { createFrom } from '../support/project.js';
import { merge, merged } from './support.js';

const options = { higherPins: true };
const commit = (digit, tag) => `${digit.repeat(40)} # ${tag}`;

// biome-ignore format: one case a line reads as a table
test.each([
  ['requirements.txt', 'click==8\nrequests[socks]==@@  # why\n', '2.8.0', '2.9.1', '2.10.0'],
  ['requirements.txt', 'pip==@@\n', '24.3', '25.0', '25.0.1'],
  ['requirements.txt', 'a==@@\n', '1.0', '2.0rc1', '2.0'],
  ['setup.py', 'setup(install_requires=["a==@@"])\n', '1.0', '1.1', '1.2'],
  ['pyproject.toml', '[project]\ndependencies = ["a ==@@", "b"]\n', '1.0', '1.1', '1.2'],
  ['package.json', '{ "dependencies": { "a": "@@" } }\n', '4.1.0', '4.2.3', '4.6.0'],
  ['package.json', '{ "packageManager": "pnpm@@@" }\n', '8.0.0', '9.1.0', '10.0.0'],
  ['Cargo.toml', '[dependencies]\na = "=@@"\n', '1.0.0', '1.1.0', '1.2.0'],
  ['go.mod', 'module m\n\nrequire (\n\texample.com/a @@\n)\n', 'v1.0.0', 'v1.9.0', 'v1.10.0'],
  ['.pre-commit-config.yaml', 'repos:\n- repo: a\n  rev: v9\n- repo: b\n  rev: @@\n', 'v0.4.0', 'v0.5.2', 'v0.6.0'],
  ['.github/workflows/a.yml', 'a:\n- uses: a/b@@@\nb:\n- uses: a/b@@@\n', 'v3', 'v4', 'v5'],
  ['.github/workflows/a.yml', 'a:\n- uses: a/b@@@\n', commit('c', 'v1.0'), commit('b', 'v1.1'), commit('a', 'v1.2')],
  ['.github/workflows/a.yml', "a:\n- uses: a/b@v1\n  with:\n    version: '@@'\n", '0.9.25', '0.11.3', '0.11.25'],
  ['Dockerfile', 'FROM python:@@-slim\n', '3.9', '3.10', '3.12'],
  ['Dockerfile', 'ARG UV_VERSION=@@\n', '0.1.0', '0.2.0', '0.3.0'],
  ['.nvmrc', '@@\n', '18', '20', '22'],
  ['App.csproj', '<Project>\n  <PackageReference Include="A" Version="@@" />\n</Project>\n', '1.0.0', '1.1.0', '2.0.0'],
])('in %s, the higher pin of %j stays, whoever has it', (path, text, ...versions) => {
  const [base, lower, higher] = versions.map((version) => text.replace(/@@(?!@)/g, version));
  expect(merged(path, base, lower, higher, options)).toBe(higher);
  expect(merged(path, base, higher, lower, options)).toBe(higher);
  expect(merge(path, base, lower, higher).kind).toBe('conflict');
});

// biome-ignore format: one case a line reads as a table
test.each([
  ['a range', 'package.json', '{ "dependencies": { "a": "^@@" } }\n', '4.1.0', '4.2.3', '4.6.0'],
  ['a range', 'requirements.txt', 'a>=@@\n', '1.0', '1.1', '1.2'],
  ['a range', 'requirements.txt', 'a==@@.*\n', '1.0', '1.1', '1.2'],
  ['a range', 'Cargo.toml', '[dependencies]\na = "@@"\n', '1.0.0', '1.1.0', '1.2.0'],
  ['a lowered pin', 'requirements.txt', 'a==@@\n', '2.0', '1.9', '2.1'],
  ["the project's version", 'package.json', '{ "version": "@@" }\n', '1.0.0', '1.1.0', '1.2.0'],
  ["the project's version", 'pyproject.toml', '[project]\nversion = "@@"\n', '1.0.0', '1.1.0', '1.2.0'],
  ['a comparison', 'a.py', 'if ratio==@@:\n    pass\n', '1.0', '1.1', '1.2'],
  ['a setting', 'compose.yml', 'environment:\n- workers=@@\n', '1', '2', '3'],
  ['a schema', '.env', 'SCHEMA_VERSION=@@\n', '1.0', '1.1', '1.2'],
  ['a pin with a digest', 'requirements.txt', 'a==@@ --hash=sha256:0\n', '1.0', '1.1', '1.2'],
  ["a tag against the owner's commit", 'a.yml', '- uses: a/b@@@\n', 'v3', commit('a', 'v4'), 'v5'],
])('%s in %s stays a conflict', (_, path, text, ...versions) => {
  const [base, mine, template] = versions.map((version) => text.replace(/@@(?!@)/g, version));
  expect(merge(path, base, mine, template, options).kind).toBe('conflict');
});

test('a pin on a line that is in conflict anyway is not said to be kept', () => {
  const sides = ['3.9-slim', '3.11-alpine', '3.12-slim'].map((tag) => `FROM python:${tag}\n`);
  expect(merge('Dockerfile', ...sides, options)).toEqual(merge('Dockerfile', ...sides));
});

test('an update says which pin it keeps', async () => {
  const template = (text) => ({ 'formwork.yaml': 'format: 1\nname: t\n', 'files/requirements.txt': text });
  const project = await createFrom(template('a==1.0\nb==1.0\n'));
  project.write('requirements.txt', 'a==3.0\nb==2.0\n');
  project.publish(template('a==2.0\nb==3.0\n'));

  const { files } = await project.json('update', '--dry-run');
  const { stdout } = await project.do('update');

  expect(files.find(({ path }) => path === 'requirements.txt').pins).toEqual([
    { name: 'a', mine: '3.0', template: '2.0', kept: 'mine' },
    { name: 'b', mine: '2.0', template: '3.0', kept: 'template' },
  ]);
  expect(stdout).toContain(
    "kept the higher pin: your a 3.0 over the template's 2.0, the template's b 3.0 over your 2.0",
  );
  expect(project.read('requirements.txt')).toBe('a==3.0\nb==3.0\n');
});

test('a higher version does not undo a move between tags and commits', () => {
  const uses = (ref) => `a:\n- uses: a/b@${ref}\n`;
  const kind = (...refs) => merge('.github/workflows/a.yml', ...refs.map(uses), options).kind;
  expect(kind('v1.0', 'v1.2', commit('a', 'v1.1'))).toBe('conflict');
  expect(kind(commit('a', 'v1.0'), 'v1.1', commit('b', 'v1.2'))).toBe('conflict');
  expect(kind('v1.0', 'v1.1', commit('a', 'v1.2'))).toBe('clean');
});
