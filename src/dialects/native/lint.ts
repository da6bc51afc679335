import type { Finding } from '../../catalog/catalog.js';
import { parseRef } from '../../catalog/picks.js';
import { TemplateError } from '../../errors.js';
import { type Data, isDataMap } from '../../tree/data.js';
import { suggest } from '../../tree/nearest.js';
import type { Extensions } from './extensions.js';
import { templateOf } from './files.js';
import { CONTROL, HELPERS } from './handlebars/helpers.js';
import type { Expression, Node } from './handlebars/syntax.js';
import { nodesOf, type Template } from './handlebars/template.js';
import { allParts, declaredBy, type KeyPath, type Model, type Part } from './model.js';
import { rulesFor, rulesOf, targetOf } from './rules.js';
import { BUILT_IN } from './scope.js';

const RENDERED_KEYS = [
  'options',
  'computed',
  'into',
  'tokens',
  'fills',
  'edits',
  'tasks',
  'open',
  'notes',
  'renames',
] as const;

/** Reads every template of a catalog without rendering it. */
export function lint(model: Model, extensions?: Extensions): Finding[] {
  const parts = allParts(model);
  const helpers = [...(extensions?.helpers ?? HELPERS).keys(), ...CONTROL];
  const helpersKnown = Boolean(extensions) || model.scripts.length === 0;
  const globals = [...BUILT_IN, ...parts.filter((part) => !part.keys.multiple).flatMap(declaredBy)];
  const findings: Finding[] = [];

  /** Without `variables`, any name may be a member of what a loop or a partial's caller gives. */
  function read(template: Template, variables?: string[], partials?: string[]): void {
    const unknown = (what: string, name: string, known: string[], line: number) => {
      if (known.includes(name)) return;
      const [message, hint] = [`There is no ${what} "${name}".`, suggest(name, new Set(known))];
      findings.push({ severity: 'error', message, hint, where: template.where(line) });
    };
    function look(expression: Expression, line: number, names?: string[]): void {
      if (expression.kind === 'path' && expression.from === 'any' && names && helpersKnown) {
        const [name = ''] = expression.parts;
        if (!helpers.includes(name)) unknown('variable', name, names, line);
      }
      if (expression.kind !== 'call') return;
      const { name, args, hash } = expression;
      if (helpersKnown) unknown('helper', name, helpers, line);
      if (name === 'has' && args[0]?.kind === 'literal') {
        unknown('block', parseRef(String(args[0].value)).id, [...model.parts.keys()], line);
      }
      for (const inner of [...args, ...hash.map(([, value]) => value)]) look(inner, line, names);
    }
    function walk(nodes: Node[], names?: string[]): void {
      for (const node of nodes) {
        if (typeof node === 'string') continue;
        if (node.kind === 'print') look(node.expression, node.line, names);
        else if (node.kind === 'section') {
          look(node.head, node.line, names);
          const keepsContext =
            node.head.kind === 'call' && ['if', 'unless', 'has', 'eq', 'ne'].includes(node.head.name);
          walk(node.body, keepsContext ? names : undefined);
          walk(node.otherwise, names);
        } else if (node.body) walk(node.body);
        else if (node.kind === 'partial' && node.name.kind === 'literal' && partials && !template.text.includes('#*')) {
          unknown('partial', String(node.name.value), partials, node.line);
        }
      }
    }
    try {
      walk(nodesOf(template), variables);
    } catch (error) {
      note(error);
    }
  }

  function note(error: unknown): void {
    if (!(error instanceof TemplateError)) throw error;
    findings.push({ severity: 'error', message: error.message, where: error.where, hint: error.hint });
  }

  for (const partial of new Set(parts.flatMap((part) => [...part.partials.values()]))) read(partial);
  for (const part of parts) {
    const { keys } = part;
    const own = keys.multiple ? ['item', ...Object.keys(keys.computed ?? {})] : [];
    const variables = [...globals, ...own, 'each'];
    const partials = [...part.partials.keys()];
    for (const key of RENDERED_KEYS) {
      for (const [path, text] of textsIn((keys[key] ?? null) as Data, [key])) {
        read({ text, where: () => part.placeOf(path) }, [...variables, 'value'], partials);
      }
    }
    for (const source of part.files) {
      const { entry, file } = source;
      read({ text: targetOf(source), where: () => ({ file }) }, variables, partials);
      const raw = rulesFor(source, part, keys.into ?? '').some((rule) => rule.raw);
      try {
        if (entry.kind === 'file' && file.endsWith('.hbs') && !raw)
          read(templateOf(source, entry).template, variables, partials);
      } catch (error) {
        note(error);
      }
    }
    findings.push(...idleRules(part));
  }
  return findings;
}

function textsIn(data: Data | undefined, path: KeyPath): [KeyPath, string][] {
  if (typeof data === 'string') return data.includes('{{') && path.at(-1) !== 'pattern' ? [[path, data]] : [];
  if (Array.isArray(data)) return data.flatMap((element, index) => textsIn(element, [...path, index]));
  return isDataMap(data) ? Object.entries(data).flatMap(([key, value]) => textsIn(value, [...path, key])) : [];
}

/** A rule may also match a path once it is rendered, so this is only a warning. */
function idleRules(part: Part): Finding[] {
  const used = new Set(part.files.flatMap((source) => rulesFor(source, part, part.keys.into ?? '')));
  return rulesOf(part)
    .filter((rule) => !used.has(rule))
    .map(({ index, match }) => ({
      severity: 'warning',
      message: `The rule for ${match.join(', ')} matches none of the files beside this manifest.`,
      hint: 'A * stays within one folder, and ** crosses folders.',
      where: part.placeOf(['rules', index]),
    }));
}
