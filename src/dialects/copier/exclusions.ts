import type { Input } from '../../catalog/catalog.js';
import { patternMatcher } from '../../catalog/patterns.js';
import { str } from '../../jinja/print.js';
import { cached } from '../foreign/cached.js';
import { textsSetting } from '../foreign/manifest.js';
import { joinName } from '../foreign/output.js';
import type { Scope } from '../foreign/renderer.js';
import { withVariables } from './context.js';
import { settleQuestions } from './interview.js';
import type { CopierTemplate } from './template.js';

const USUALLY_EXCLUDED = ['copier.yaml', 'copier.yml', '~*', '*.py[co]', '__pycache__', '.DS_Store', '.svn'];

export function subdirectoryOf({ manifest }: CopierTemplate): string {
  return str(manifest.data.get('_subdirectory') ?? '');
}

/** The template's patterns, and after them the user's, whose `!` can so bring back what the template leaves out. */
export function exclusionsOf(template: CopierTemplate, given: readonly string[] = []): string[] {
  const usual = joinName('', subdirectoryOf(template)) ? [] : USUALLY_EXCLUDED;
  return [...(textsSetting(template.manifest, '_exclude') ?? usual), ...given];
}

/** `lines` stand under `key` in the manifest, and may hold Jinja. */
export function matcherOf(
  { renderer, matchers }: CopierTemplate,
  scope: Scope,
  key: string,
  lines: readonly string[],
  operation: 'copy' | 'update',
): (path: string) => boolean {
  const within = withVariables(scope, { _copier_operation: operation });
  const rendered = lines.map((line) => renderer.setting(line, key, within));
  return cached(matchers, rendered.join('\n'), () => patternMatcher(rendered));
}

/** What this version excludes for a project's old answers. So a file goes with a changed answer, but not with a new pattern. */
export function disowned(template: CopierTemplate, input: Input): (path: string) => boolean {
  const [decisions, scope] = settleQuestions(template, input);
  for (const { question } of decisions)
    if (question.asked && question.from !== 'answer') scope.watched.delete(question.key);
  return matcherOf(template, scope, '_exclude', exclusionsOf(template, input.exclude), 'update');
}
