// The wizard on a Cookiecutter template of 200 files, whose hook deletes by an answer and draws a key.
import { setTimeout as pause } from 'node:timers/promises';
import { percentile } from './measure.js';
import { latencies, start } from './wizard.js';
import { pathOf, textOf, write } from './workload.js';

const BACKSPACE = '\u007F';
const HOOK = `import os, pathlib, secrets
for number in range(1, 10):
    if number > len("{{ cookiecutter.flavour }}"):
        os.remove(f"a/marker{number}")
env = pathlib.Path("app.env")
env.write_text(env.read_text().replace("CHANGE_ME", secrets.token_hex(16)))
`;

function writeTemplate(folder) {
  const inside = (path, text) => write(folder, `{{cookiecutter.slug}}/${path}`, text);
  write(folder, 'cookiecutter.json', JSON.stringify({ flavour: 'a', slug: 'out' }));
  write(folder, 'hooks/post_gen_project.py', HOOK);
  inside('app.env', 'KEY=CHANGE_ME\n');
  for (let number = 1; number < 10; number++) inside(`a/marker${number}`, '');
  for (let index = 0; index < 190; index++) {
    inside(
      `z/${pathOf(index)}`,
      textOf(index, () => '{{ cookiecutter.flavour }}'),
    );
  }
}

export async function hookRows({ formwork, newFolder }) {
  const template = newFolder();
  writeTemplate(template);
  const wizard = start([...formwork, 'create', 'out', '--from', template, '--trust'], newFolder());
  await wizard.until((screen) => screen.includes('192 files'));
  wizard.send('x');

  // Each letter changes all files, and how many markers the hook leaves.
  const toTree = [];
  for (let length = 2; length < 9; length++) {
    await pause(1000);
    const sent = performance.now();
    wizard.send('x');
    await wizard.until((screen) => screen.includes(`${191 + length} files`));
    toTree.push(performance.now() - sent);
  }
  const keys = await latencies(wizard, [...Array(7).fill(BACKSPACE), ...'orders_and_bills_for_everyone_else']);
  await wizard.stop();

  return [
    { what: 'Answer to tree with hooks, 200 files, slowest', value: Math.max(...toTree), unit: 'ms', target: 1000 },
    { what: 'Key to frame, p95: while hooks are tried', value: percentile(keys, 0.95), unit: 'ms', target: 50 },
  ];
}
