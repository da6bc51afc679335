import type { Setup } from '../../catalog/catalog.js';
import { commandText } from '../../catalog/command-text.js';
import { allParts, type Model } from './model.js';

/** The code that shapes a catalog's questions and files, if it has any. */
export function setupOf(model: Model, activate: Setup['activate']): Setup | undefined {
  const commands = allParts(model).flatMap(({ keys }) =>
    Object.entries(keys.options ?? {}).flatMap(([name, option]) => {
      const run = option?.choicesFrom?.run;
      if (!run) return [];
      const text = definitionsBehind(model, run.join(' ')).join('\n') || undefined;
      return [{ title: `${commandText({ run })} (lists the choices for ${name})`, text }];
    }),
  );
  const code = [...model.scripts.map(({ file, text }) => ({ title: file, text })), ...commands];
  return code.length > 0 ? { code, activate } : undefined;
}

/** All of the catalog's text that can end up in the tags of a command: computed values, defaults, partials and fills. */
function definitionsBehind(model: Model, command: string): string[] {
  if (!command.includes('{{')) return [];
  const definitions = allParts(model).flatMap(({ keys, partials }): [name: string, text: string][] => {
    const options = Object.entries(keys.options ?? {}).map(
      ([name, option]) => [name, option?.default ?? undefined, option?.choices] as const,
    );
    const values = [...Object.entries(keys.computed ?? {}), ...Object.entries(keys.fills ?? {}), ...options];
    return [
      ...values.flatMap(([name, ...parts]) =>
        parts.flatMap((part): [string, string][] => (part === undefined ? [] : [[name, JSON.stringify(part)]])),
      ),
      ...[...partials].map(([name, { text }]): [string, string] => [name, text]),
    ];
  });
  const found = new Set<string>();
  const texts = [command.slice(command.indexOf('{{'))];
  for (const text of texts) {
    for (const [name, definition] of definitions) {
      const line = `${name}: ${definition}`;
      if (found.has(line) || !text.includes(name)) continue;
      found.add(line);
      texts.push(definition);
    }
  }
  return [...found];
}
