import { TemplateError } from '../../errors.js';
import type { Data } from '../../tree/data.js';
import { decodeText, encodeText, isBinary, type TextForm } from '../../tree/text.js';
import { type Entry, type FileEntry, type TreeEntry, withExecutable } from '../../tree/tree.js';
import { renderText, type Template } from './handlebars/template.js';
import type { SourceFile } from './model.js';
import { hideSlashes, intoOf, joinSegments, segmentsOf } from './places.js';
import { type Rule, rulesFor, rulesOf, targetOf } from './rules.js';
import { holdsIn, type Scope, textAt, turnsOf, withVariable } from './scope.js';
import type { Fill } from './variables.js';

/** One path that a block gives, before any edits. */
export interface Product {
  path: string;
  entry: TreeEntry;
  source: SourceFile;
  /** `changed`: its text was rendered, and must parse. `never`: a rule says that it need not. */
  validate: 'changed' | 'if-edited' | 'never';
}

/** What one of a block's files turns into: nothing, one path, or one for each element of a list. */
export function productsOf(source: SourceFile, scope: Scope, fills: Fill[]): Product[] {
  const into = intoOf(scope);
  const rules = rulesFor(source, scope.part, into);
  const repeated = rules.findLast((rule) => rule.each);
  const turns: (Data | undefined)[] = repeated?.each
    ? turnsOf(scope, repeated.each, ['rules', repeated.index])
    : [undefined];
  return turns.flatMap((turn) => {
    const inner = turn === undefined ? scope : withVariable(scope, 'each', turn);
    return productOf(source, inner, into, rules, fills) ?? [];
  });
}

function productOf(source: SourceFile, scope: Scope, into: string, early: Rule[], fills: Fill[]): Product | undefined {
  if (!early.every((rule) => holdsIn(scope, rule.when))) return undefined;
  const raw = early.findLast((rule) => typeof rule.raw === 'boolean')?.raw ?? false;
  const target = targetOf(source, raw);
  const template: Template = { text: target, where: () => ({ file: source.file }) };
  const segments = segmentsOf(template, scope, swapper(scope, hideSlashes));
  if (segments.includes('')) return undefined;
  const path = joinSegments(into, segments, template);
  if (path === into) return undefined;

  const relative = into ? path.slice(into.length + 1) : path;
  const late = (rule: Rule) => relative !== target && rule.matches(relative, path);
  const rules = rulesOf(scope.part).filter((rule) => early.includes(rule) || late(rule));
  if (!rules.every((rule) => early.includes(rule) || holdsIn(scope, rule.when))) return undefined;
  const setting = <Key extends keyof Rule>(key: Key) =>
    rules.findLast((rule) => rule[key] !== undefined && rule[key] !== null)?.[key] ?? undefined;

  const content = raw ? source.entry : contentOf(source, scope);
  if (!content) return undefined;
  const entry: TreeEntry = {
    ...content,
    blocks: [...new Set([scope.ref, ...fills.map(({ block }) => block)])].filter(Boolean),
  };
  const [executable, policy] = [setting('executable'), setting('policy')];
  if (entry.kind === 'file' && executable !== undefined) entry.mode = withExecutable(entry.mode, executable);
  if (policy) entry.policy = policy;
  if (fills.length > 0) entry.slotLines = linesOf(fills.map(({ text }) => text));
  const validate = setting('validate') === false ? 'never' : content === source.entry ? 'if-edited' : 'changed';
  return { path, entry, source, validate };
}

export function linesOf(texts: string[]): string[] {
  return [...new Set(texts.flatMap((text) => text.split('\n').map((line) => line.trim())))].filter(Boolean);
}

function contentOf(source: SourceFile, scope: Scope): Entry | undefined {
  const { entry, file } = source;
  const text = swapper(scope);
  if (entry.kind === 'link') {
    return { ...entry, target: renderText({ text: entry.target, where: () => ({ file }) }, scope, { text }) };
  }
  if (entry.kind === 'folder') return entry;
  if (!source.path.endsWith('.hbs')) {
    const decoded = text && !isBinary(entry.bytes) ? decodeText(entry.bytes) : undefined;
    const swapped = decoded && text?.(decoded.text);
    return decoded && swapped !== undefined && swapped !== decoded.text
      ? withText(entry, swapped, decoded.form)
      : entry;
  }
  const { template, form } = templateOf(source, entry);
  const rendered = renderText(template, scope, { text, value: form.eol === '\n' ? undefined : withPlainEnds });
  return /\S/.test(rendered) ? withText(entry, rendered, form) : undefined;
}

export function templateOf(source: SourceFile, { bytes }: FileEntry): NonNullable<SourceFile['content']> {
  if (source.content) return source.content;
  const { file } = source;
  const decoded = decodeText(bytes);
  if (!decoded) {
    throw new TemplateError('This is not a text file.', {
      where: { file },
      hint: 'Take .hbs off its name to copy it.',
    });
  }
  source.content = { template: { text: decoded.text, where: (line) => ({ file, line }) }, form: decoded.form };
  return source.content;
}

function withText(entry: FileEntry, text: string, form: TextForm): FileEntry {
  return { ...entry, bytes: encodeText(text, form) };
}

const withPlainEnds = (value: string) => value.replaceAll('\r\n', '\n');

const tokenPatterns = new WeakMap<object, RegExp>();

/** Swaps the block's tokens in one pass, the longest first. It is given only the template's text, never an answer. */
function swapper(scope: Scope, guard = (value: string) => value): ((text: string) => string) | undefined {
  const { tokens } = scope.part.keys;
  if (!tokens || Object.keys(tokens).length === 0) return undefined;
  const pattern = tokenPatterns.get(tokens) ?? anyOf(Object.keys(tokens));
  tokenPatterns.set(tokens, pattern);
  return (text) => text.replace(pattern, (token) => guard(textAt(scope, tokens[token] ?? '', ['tokens', token])));
}

/** Finds each of some literal texts, the longest first. */
export function anyOf(texts: string[]): RegExp {
  const escaped = texts
    .toSorted((a, b) => b.length - a.length)
    .map((text) => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
  return new RegExp(escaped.join('|'), 'g');
}
