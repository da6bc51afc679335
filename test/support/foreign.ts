import { expect } from 'vitest';
import { loadCookiecutter } from '../../src/dialects/cookiecutter/load.js';
import { loadCopier } from '../../src/dialects/copier/load.js';
import { describeError } from '../../src/errors.js';
import { folderWith } from './folder.js';

export const PROJECT = '{{cookiecutter.slug}}';
const frozen = { name: 'app', date: '2026-03-01T00:30:00+01:00', user: { name: '', email: '' }, seed: 'seed' };

/** A Cookiecutter template's files. `variables` is an object or JSON text; `others` lie beside the project folder. */
export function cookiecutterFiles(variables, files = {}, others = {}) {
  return {
    'cookiecutter.json': typeof variables === 'string' ? variables : JSON.stringify(variables, null, 2),
    ...Object.fromEntries(
      Object.entries({ '.keep': '', ...files }).map(([path, text]) => [`${PROJECT}/${path}`, text]),
    ),
    ...others,
  };
}

export const cookiecutter = (...parts) => opened(loadCookiecutter, folderWith(cookiecutterFiles(...parts)));
export const copier = (manifest, files = {}) => opened(loadCopier, folderWith({ 'copier.yml': manifest, ...files }));

/** A loaded template, to ask and render with answers and any other part of an input. */
export async function opened(load, folder) {
  const catalog = await load(folder);
  const input = (answers = {}, more = {}) => ({ blocks: [], without: [], answers, frozen, ...more });
  const render = (...given) => catalog.render(input(...given));
  const questions = (...given) => catalog.interview(input(...given)).questions;
  const texts = (...given) => {
    const entries = [...render(...given).tree].filter(([path]) => path !== '.keep');
    return Object.fromEntries(entries.map(([path, entry]) => [path, textOf(entry)]));
  };
  return {
    catalog,
    folder,
    input,
    render,
    questions,
    question: (key, ...given) => questions(...given).find((each) => each.key === key),
    /** Also checks that the answers which a recipe would record give the same files again. */
    files(answers = {}, more = {}) {
      const asked = questions(answers, more).filter(({ asked, from }) => asked || from === 'answer');
      const recorded = JSON.parse(JSON.stringify(Object.fromEntries(asked.map(({ key, value }) => [key, value]))));
      const files = texts(answers, more);
      expect(texts(recorded, { ...more, flagged: [], saved: {} })).toEqual(files);
      return files;
    },
  };
}

function textOf(entry) {
  if (entry.kind === 'file') return Buffer.from(entry.bytes).toString();
  return entry.kind === 'link' ? `-> ${entry.target}` : 'folder';
}

/** The error that some work ends in, as a user reads it. */
export async function failure(work) {
  try {
    await work();
  } catch (error) {
    return describeError(error);
  }
  throw new Error('It did not fail.');
}
