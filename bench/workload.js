// The same project in each tool's format: files of 40 lines with 5 substitutions each, 50 to a folder.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const ANSWERS = { project: 'demo', owner: 'team', summary: 'benchmark', release: 'first', flavour: 'plain' };
const KEYS = Object.keys(ANSWERS);

export function write(root, path, text) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), text);
}

export function pathOf(index) {
  return `folder${Math.floor(index / 50)}/file${index}.txt`;
}

/** `tag` spells a substitution. In version 2, every tenth file has one line changed. */
export function textOf(index, tag, version = 1) {
  const lines = Array.from({ length: 40 }, (_, line) =>
    line % 8 === 0
      ? `setting ${line} of file ${index} is ${tag(KEYS[line / 8])}`
      : `line ${line} of file ${index}: some ordinary text, ${(index * 7919 + line * 104729) % 100003}`,
  );
  if (version > 1 && index % 10 === 0) lines[21] = `changed in version ${version}`;
  return `${lines.join('\n')}\n`;
}

const each = (count, make) => {
  for (let index = 0; index < count; index++) make(index, pathOf(index));
};
const braces = (key) => `{{${key}}}`;
const jinja = (prefix) => (key) => `{{ ${prefix}${key} }}`;

export const templates = {
  formwork(root, count, version = 1) {
    const options = KEYS.map((key) => `  ${key}: { type: string, default: ${ANSWERS[key]} }\n`).join('');
    write(root, 'formwork.yaml', `format: 1\nname: bench\nversion: ${version}.0.0\noptions:\n${options}`);
    each(count, (index, path) => write(root, `files/${path}.hbs`, textOf(index, braces, version)));
  },
  cookiecutter(root, count) {
    write(root, 'cookiecutter.json', JSON.stringify({ folder: 'out', ...ANSWERS }));
    each(count, (index, path) => write(root, `{{cookiecutter.folder}}/${path}`, textOf(index, jinja('cookiecutter.'))));
  },
  copier(root, count) {
    write(root, 'copier.yml', KEYS.map((key) => `${key}: ${ANSWERS[key]}\n`).join(''));
    each(count, (index, path) => write(root, `${path}.jinja`, textOf(index, jinja(''))));
  },
  hygen(root, count) {
    const tag = (key) => `<%= ${key} %>`;
    each(count, (index, path) =>
      write(root, `bench/new/${path}.t`, `---\nto: out/${path}\n---\n${textOf(index, tag)}`),
    );
  },
  plop(root, count) {
    const action = { type: 'addMany', destination: 'out', base: 'files', templateFiles: 'files/**', data: ANSWERS };
    const generator = JSON.stringify({ prompts: [], actions: [action] });
    write(root, 'plopfile.mjs', `export default (plop) => plop.setGenerator('bench', ${generator});\n`);
    each(count, (index, path) => write(root, `files/${path}.hbs`, textOf(index, braces)));
  },
};
