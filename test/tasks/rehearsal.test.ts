import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { createServer } from 'node:net';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { rehearsalsFor } from '../../src/tasks/rehearsal.js';
import { textOf } from '../../src/tree/text.js';
import { textFile } from '../../src/tree/tree.js';
import { folderWith, readFiles } from '../support/folder.js';
import { useBarePython, usePath } from '../support/python.js';

vi.mock('node:child_process', { spy: true });
beforeEach(useBarePython);

const FILES = { a: 'a\n', b: 'b\n', 'docs/x.md': 'x\n', 'docs/y.md': 'y\n' };

function trialOf(text) {
  const name = text.startsWith('#!') ? 'post_gen_project.sh' : 'post_gen_project.py';
  const tree = new Map(Object.entries(FILES).map(([path, content]) => [path, textFile(content)]));
  return { hooks: [{ script: { name, text }, stage: 'after' }], tree, name: 'app', now: '2019-05-06T07:08:09+02:00' };
}

function tried(text, seconds) {
  const { tries, ...rest } = rehearsalsFor(folderWith({}), seconds).result(trialOf(text));
  const shown = (entry) => textOf(entry)?.text ?? entry?.kind ?? null;
  return {
    ...rest,
    tries: tries?.map((each) => Object.fromEntries([...each].map(([path, entry]) => [path, shown(entry)]))),
  };
}

test('no program starts, file commands are acted out, and the scratch folders go', () => {
  const [outside, temporary] = [folderWith({}), folderWith({})];
  vi.stubEnv('TMPDIR', temporary);
  onTestFinished(() => vi.unstubAllEnvs());
  const { tries, programs } = tried(`import datetime, os, subprocess, tempfile
subprocess.check_call(["touch", "${outside}/started"])
assert subprocess.run(["git", "status"], capture_output=True, text=True).stdout == ""
os.system("rm -rf docs && git init && git mv a c")
open(".git/hooks/pre-commit", "w")
tempfile.mkdtemp()
open("b", "w").write(f"{datetime.date.today()} {os.path.basename(os.getcwd())}")`);

  expect(tries[0]).toEqual({ a: null, b: '2019-05-06 app', c: 'a\n', 'docs/x.md': null, 'docs/y.md': null });
  expect(programs).toEqual(['git', 'touch']);
  expect([readdirSync(outside), readdirSync(temporary).filter((name) => name.includes('rehearsal'))]).toEqual([[], []]);
});

test.each([
  ['open("OUT/new", "w")', /writes outside/],
  ['import os\ntry: os.rename("OUT/kept", "here")\nexcept BaseException: pass', /writes outside/],
  ['import os; os.symlink("OUT", "way"); os.remove("way/kept")', /writes outside/],
  ['import shutil; shutil.rmtree("OUT")', /writes outside/],
  ['input("Sure?")', /asks a question/],
  ['import sys; sys.stdin.readline()', /asks a question/],
  ['import sys; print("The name is too short."); sys.exit(1)', /fails when it is tried: The name is too short/],
  ['#!/bin/sh\nrm "$(echo OUT/kept)"', /shell script with/],
  ['#!/bin/sh\nread reply', /shell script with "read"/],
])('a rehearsal stops at %j', (hook, reason) => {
  const outside = folderWith({ kept: 'kept' });
  expect(tried(hook.replaceAll('OUT', outside)).stopped).toMatch(reason);
  expect(readFiles(outside)).toEqual({ kept: 'kept' });
});

test('a rehearsal stops at a socket', async () => {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close());
  const hook = `import socket; socket.socket().connect(("127.0.0.1", ${server.address().port}))`;
  expect(tried(hook).stopped).toMatch(/uses the network/);
});

test('a hook that hangs is given up on, and a missing Python is named', () => {
  expect(tried('while True: pass', 0.3).stopped).toMatch(/more than 0.3 seconds/);
  usePath('');
  expect(tried('').stopped).toMatch(/no Python/);
});

test('a plain shell script is acted out', () => {
  const outside = folderWith({ kept: 'kept' });
  const { tries } = tried(`#!/usr/bin/env bash
set -euo pipefail
KIND="web app" # a comment
if [ "$KIND" = "cli" ]; then rm a
elif [[ $KIND != "x" ]]; then
  mv a "it's here"
else rm b; fi
for page in docs/*.md; do rm "$page"; done
find . -type d -empty -delete
[ -f gone ] && rm b
test -d docs || echo "no \${KIND}" >> b
rm -rf ${outside}
npm install >/dev/null 2>&1`);

  expect(tries[0]).toEqual({ a: null, "it's here": 'a\n', b: 'b\nno web app\n', 'docs/x.md': null, 'docs/y.md': null });
  expect(readFiles(outside)).toEqual({ kept: 'kept' });
});

test('a preview does not wait, and wishes that were typed over are dropped', async () => {
  const rehearsals = rehearsalsFor(folderWith({}));
  const trials = [0, 1, 2, 3, 4, 5].map((count) => trialOf(`open("a", "w").write("${count}")`));
  const waits = trials.map(rehearsals.resultSoon);

  await Promise.all([waits[0], waits[5]]);
  expect(textOf(rehearsals.resultSoon(trials[5]).tries[0].get('a')).text).toBe('5');
  expect(rehearsals.resultSoon(trials[0])).toBeInstanceOf(Promise);
});

test('Python is started ahead for the next preview, and gives the same as one started for it', async () => {
  vi.stubEnv('OF_THIS_TEST', '1');
  const rehearsals = rehearsalsFor(folderWith({}));
  const hook = 'import os, tempfile\nopen("a", "w").write(str("rehearsal" in tempfile.gettempdir()))\nos.remove("b")';
  const [first, second] = [trialOf(hook), trialOf(`${hook}\n`)];
  // An earlier test's rehearsals may still start theirs.
  const started = () => vi.mocked(execFile).mock.calls.filter(([, , { env }]) => env.OF_THIS_TEST);
  await rehearsals.resultSoon(first);
  await vi.waitUntil(() => started().length === 2, { timeout: 60_000 });

  await rehearsals.resultSoon(second);
  expect(started().map(([, words]) => words.at(-1))).toEqual(['0', '2']);
  expect(rehearsals.resultSoon(second)).toEqual(rehearsals.resultSoon(first));
  expect(textOf(rehearsals.resultSoon(second).tries[0].get('a')).text).toBe('True');
});

test("a first hook that cannot read a tool's version does not end the rehearsal", () => {
  const trial = trialOf('import os; os.remove("a")');
  const text = 'import subprocess; float(subprocess.check_output(["tool", "--version"]))';
  trial.hooks.unshift({ script: { name: 'pre_gen_project.py', text }, stage: 'before' });
  expect([...rehearsalsFor(folderWith({})).result(trial).tries[0].keys()]).toEqual(['a']);
});
