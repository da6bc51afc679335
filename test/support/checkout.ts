import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { apply, plan } from '../../src/index.js';
import { writeFiles } from './folder.js';
import { workbench } from './project.js';

export const RECORD = '.copier-answers.yml';
export const KEEPS_RECORD = { '{{ _copier_conf.answers_file }}.jinja': '{{ _copier_answers | to_nice_yaml }}' };

/** A workbench whose template is a git checkout, with a first commit of these files. Its commands run in process. */
export function checkout(tag, files) {
  const bench = workbench({});
  const git = (...words) => execFileSync('git', words, { cwd: bench.template, encoding: 'utf8' }).trim();
  const project = {
    ...bench,
    git,
    /** Changes the work tree. A file that is `null` is deleted. */
    draft(changes) {
      for (const [path, text] of Object.entries(changes)) {
        if (text === null) rmSync(join(bench.template, path));
        else writeFiles(bench.template, { [path]: text });
      }
    },
    /** Commits, sets or moves the tag if there is one, and gives the commit. */
    release(name, changes = {}) {
      project.draft(changes);
      git('init', '--quiet');
      git('add', '--all');
      git('commit', '--quiet', '--allow-empty', '--message', 'Next');
      if (name) git('tag', '--force', name);
      return git('rev-parse', 'HEAD');
    },
    /** Gives the plan. */
    async act(command, { onConflict, ...options } = {}) {
      const planned = await plan(command, bench.root, {
        ...(command === 'create' && { from: bench.template }),
        ...options,
      });
      await apply(planned, { onConflict });
      return planned;
    },
    /** Without the other tools' records. */
    own: () => Object.fromEntries(Object.entries(bench.files()).filter(([path]) => !/^\.(copier|cruft)/.test(path))),
  };
  return { ...project, first: project.release(tag, files) };
}
