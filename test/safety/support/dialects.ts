import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { workbench } from '../../support/project.js';

/** The same things said in each dialect. Every template has one question, `word`. */
export const DIALECTS = [
  {
    dialect: 'native',
    manifest: (more = '') => ({
      'formwork.yaml': `format: 1\nname: a\noptions: { word: { type: string, default: w } }\n${more}`,
    }),
    top: 'files',
    suffix: '.hbs',
    word: '{{word}}',
    include: (name) => `{{> "${name}"}}`,
  },
  {
    dialect: 'cookiecutter',
    manifest: (more = '') => ({ 'cookiecutter.json': `{"slug": "a", "word": "w"${more}}` }),
    top: '{{cookiecutter.slug}}',
    suffix: '',
    word: '{{cookiecutter.word}}',
    include: (name) => `{% include "${name}" %}`,
  },
  {
    dialect: 'copier',
    manifest: (more = '') => ({ 'copier.yml': `_subdirectory: project\nword: { type: str, default: w }\n${more}` }),
    top: 'project',
    suffix: '.jinja',
    word: '{{word}}',
    include: (name) => `{% include "${name}" %}`,
  },
].map((dialect) => ({
  ...dialect,
  /** A workbench whose template gives `files`, of which those that end in `.t` are rendered. `beside` is laid over it. */
  bench(files, beside = {}) {
    const given = Object.entries(files).map(([path, text]) => [
      `${dialect.top}/${path.replace(/\.t$/, dialect.suffix)}`,
      text,
    ]);
    return workbench({ ...dialect.manifest(), ...Object.fromEntries(given), ...beside });
  },
}));

export const [NATIVE, COOKIECUTTER, COPIER] = DIALECTS;

export function link(target, path) {
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(target, path);
}
