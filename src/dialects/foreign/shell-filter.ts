import type { Programs } from '../../catalog/programs.js';
import { fail } from '../../jinja/budget.js';
import { truthy } from '../../jinja/compare.js';
import { str } from '../../jinja/print.js';
import { decode } from '../../jinja/python/bytes.js';
import { define } from '../../jinja/signature.js';
import type { Extension } from '../../jinja/types.js';
import { textOf } from '../../tree/text.js';
import { cached } from './cached.js';
import type { SourceNode, TemplateFiles } from './template-files.js';

/** `jinja2_shell_extension`. Each command runs once, however often the template is rendered. */
export function shellExtension({ shell }: Programs): Extension {
  const results = new Map<string, ReturnType<typeof shell>>();
  const filter = define('value die_on_error? encoding?', (value, strict = false, encoding = 'utf8') => {
    const command = str(value);
    const result = cached(results, command, () => shell(command));
    if ('problem' in result) return fail(`The command \`${command}\` ${result.problem}.`);
    const output = decode(Buffer.from(result.output), str(encoding), 'replace').replace(/\r\n?/g, '\n');
    if (result.exitCode === 0 || !truthy(strict)) return output;
    return fail(`The command \`${command}\` exited with ${result.exitCode}.`, output.trim() || undefined);
  });
  return { filters: { shell: filter } };
}

/** The lines of a template that use the filter, for the user to judge. */
export function shellUses(files: TemplateFiles): string {
  const usesIn = ({ path, name, entry, children }: SourceNode): string[] => [
    ...[name, ...(textOf(entry)?.text.split('\n') ?? [])].flatMap((line, index) =>
      /(\||\bfilter|\bmap\()\s*["']?shell\b/.test(line) ? `${path}:${index}: ${line.trim()}` : [],
    ),
    ...children.flatMap(usesIn),
  ];
  return (files.list('') ?? []).flatMap(usesIn).join('\n');
}
