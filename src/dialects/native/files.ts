import { TemplateError } from '../../errors.js';
import type { SizeMeter } from '../../tree/size-meter.js';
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
  ref: string;
  /** `changed`: its text was rendered, and must parse. `never`: a rule says that it need not. */
  validate: 'changed' | 'if-edited' | 'never';
}

/** What one of a block's files turns into: nothing, one path, or one for each element of a list. */
export function productsOf(source: SourceFile, scope: Scope, fills: Fill[], measure: SizeMeter): Product[] {
  const into = intoOf(scope);
  const rules = rulesFor(source, scope.part, into);
  const repeated = rules.findLast((rule) => rule.each);
  const measured = (inner: Scope) => {
    const products = productOf(source, inner, into, rules, fills);
    if (products[0]) measure(products[0].entry, source.entry, source.file);
    return products;
  };
  if (!repeated?.each) return measured(scope);
  return turnsOf(scope, repeated.each, ['rules', repeated.index]).flatMap((turn) =>
    measured(withVariable(scope, 'each', turn)),
  );
}

function productOf(source: SourceFile, scope: Scope, into: string, early: Rule[], fills: Fill[]): Product[] {
  const { ref, part } = scope;
  if (!allHold(early, scope)) return [];
  const raw = settingOf(early, 'raw') ?? false;
  const target = targetOf(source, raw);
  const relative = part.keys.tokens || target.includes('{{') ? renderPath(target, source, scope) : target;
  if (!relative) return [];
  const path = into ? `${into}/${relative}` : relative;
  const rules =
    relative === target ? early : rulesOf(part).filter((rule) => early.includes(rule) || rule.matches(relative, path));
  if (rules !== early && !allHold(rules, scope)) return [];

  const content = raw ? source.entry : contentOf(source, scope);
  if (!content) return [];
  const blocks = ref ? [ref] : [];
  for (const { block } of fills) if (block && !blocks.includes(block)) blocks.push(block);
  let entry: TreeEntry;
  if (content.kind === 'file') {
    const executable = settingOf(rules, 'executable');
    const mode = executable === undefined ? content.mode : withExecutable(content.mode, executable);
    entry = { kind: 'file', bytes: content.bytes, mode, blocks };
  } else entry = { ...content, blocks };
  const policy = settingOf(rules, 'policy');
  if (policy) entry.policy = policy;
  if (fills.length > 0) entry.slotLines = linesOf(fills.map(({ text }) => text));
  const validate =
    settingOf(rules, 'validate') === false ? 'never' : content === source.entry ? 'if-edited' : 'changed';
  return [{ path, entry, source, ref, validate }];
}

function renderPath(target: string, { file }: SourceFile, scope: Scope): string | undefined {
  const template: Template = { text: target, where: () => ({ file }) };
  const segments = segmentsOf(template, scope, swapper(scope, hideSlashes));
  return segments.includes('') ? undefined : joinSegments('', segments, template);
}

function allHold(rules: Rule[], scope: Scope): boolean {
  return rules.every((rule) => holdsIn(scope, rule.when));
}

/** The last rule that sets a key decides. */
function settingOf<Key extends keyof Rule>(rules: Rule[], key: Key): NonNullable<Rule[Key]> | undefined {
  return rules.findLast((rule) => rule[key] !== undefined && rule[key] !== null)?.[key] ?? undefined;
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
  return { kind: 'file', bytes: encodeText(text, form), mode: entry.mode };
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
