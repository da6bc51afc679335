import { fail } from '../budget.js';
import { truthy } from '../compare.js';
import { defineWithRun } from '../signature.js';
import type { Extension } from '../types.js';

/** `jinja2.ext.do` */
export const doTag: Extension = { tags: ['do'] };
/** `jinja2.ext.loopcontrols` */
export const loopControls: Extension = { tags: ['break', 'continue'] };
/** `jinja2_time.TimeExtension` */
export const nowTag: Extension = { tags: ['now'] };
/** Copier's tag for paths. */
export const yieldTag: Extension = { tags: ['yield'] };
/** `jinja2_git.GitExtension`. Its tag prints a call of this function, whose name no template can write. */
export const gitTag: Extension = {
  tags: ['gitcommit'],
  globals: {
    'git commit': defineWithRun('short?', ({ frozen: { commit = '' } }, short = false) => {
      if (/^[\da-f]{40,64}$/.test(commit)) return truthy(short) ? commit.slice(0, 7) : commit;
      return fail('The tag "gitcommit" needs a commit, and this source has none.', 'Take the template from git.');
    }),
  },
};
