import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';
import { apply, plan } from '../../src/index.js';
import { workbench } from './project.js';

/** A project in git, whose first commit is on `start`. Commands run in process. */
export async function repositoryFrom(template, options = {}, settings = []) {
  const project = workbench(template);
  const all = ['user.name=T', 'user.email=t@example.com', ...settings].flatMap((each) => ['-c', each]);
  const git = (...words) => spawnSync('git', [...all, ...words], { cwd: project.root, encoding: 'utf8' });
  const change = async (command, given = {}) => apply(await plan(command, project.root, given));
  let count = 0;
  const commit = () => [git('add', '-A'), git('commit', '-m', `change ${count++}`)];
  await change('create', { from: project.template, ...options });
  git('init', '-b', 'start');
  commit();
  return {
    ...project,
    git,
    change,
    commit,
    /** Each step is a commit: `+block`, `-block`, or a function. */
    async branch(name, ...steps) {
      git('checkout', '-b', name, 'start');
      for (const step of steps) {
        if (typeof step === 'function') await step();
        else if (step.startsWith('+')) await change('add', { with: [step.slice(1)] });
        else await change('remove', { without: [step.slice(1)] });
        commit();
      }
    },
    /** Runs git, which must go through. */
    clean(...words) {
      const { status, stdout, stderr } = git(...words);
      expect(status, stdout + stderr).toBe(0);
    },
    conflicts: () => git('diff', '--name-only', '--diff-filter=U').stdout.split('\n').filter(Boolean),
  };
}
