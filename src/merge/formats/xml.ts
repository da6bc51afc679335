import type { XmlElement } from '@rgrove/parse-xml';
import type { Identity } from '../syntax/nodes.js';
import { checkDepth, type GroupOutline, Malformed, type Outline, type Part, textValue } from '../syntax/outline.js';
import { type Folding, type Format, indentOf } from './format.js';
import { xmlLibrary } from './libraries.js';

/** The key of what an element holds, beside the keys of its attributes. */
export const CONTENT = '#content';

const ATTRIBUTE = /(\s+)([^\s=/>]+)(\s*=)\s*(?:"[^"]*"|'[^']*')/y;
const MARKUP = /<!--[\s\S]*?-->|<!\[CDATA\[[\s\S]*?\]\]>|<\?[\s\S]*?\?>|<(?:"[^"]*"|'[^']*'|[^<>"'])*>|</g;

/** The attributes that tell elements of one tag apart, without their prefix. The first that an element has counts. */
const NAMING = 'include update remove key name id property targettype project path ref href src'.split(' ');
/** Failing that, these children do. Of the first set that an element has any of, all count. */
const NAMING_CHILDREN = [/^(?:groupId|artifactId|classifier)$/, /^(?:id|key|loc)$/i, /^(?:\w+-)?name$/i];
/** There is only one of these, so a name in it is a plain value. */
const SINGLE = new Set(['application', 'parent', 'metadata', 'organization']);

const folding: Folding = {
  depthOf: (line) => (/^\s*<[^!?]/.test(line) ? indentOf(line).length : undefined),
  startsEntry: (line) => /^\s*<[^/]/.test(line),
  frameOf(line) {
    if (!/^\s*<\w[^<>]*>(?:[^<>]+<\/[^<>]+>)?\n/.test(line)) return undefined;
    const blank = (whole: string, key: string) => (NAMING.includes(key.toLowerCase()) ? whole : key);
    return line.replace(/\b(\w+)="[^"]*"/g, blank).replace(/>[^<>]+</, '><');
  },
  isWhole(run) {
    let depth = 0;
    for (const tag of run.match(MARKUP) ?? []) {
      if (tag[1] === '/') depth--;
      else if (tag[1] !== '!' && tag[1] !== '?' && !tag.endsWith('/>')) depth++;
      if (depth < 0 || tag === '<') return false;
    }
    return depth === 0;
  },
  standIn: (line, name) => `${indentOf(line)}<${name}/>\n`,
};

/** An element is a map of its attributes and its content, which is a text or a list of elements. */
export const xml: Format = {
  name: 'XML',
  comment: /<!--[\s\S]*?-->/y,
  quotes: 'required',
  folding,
  outline: (source) => ({ kind: 'map', parts: [elementPart(rootOf(source), source, 0)], flowing: true }),
};

/** Entities are never expanded or fetched. */
export function rootOf(source: string): XmlElement {
  const { parseXml, XmlError } = xmlLibrary();
  // The declaration has to come first, so it changes places with the source's opening `\n`, which keeps all offsets.
  const text = source.replace(/^\n(<\?xml\s[^>]*>)/, '$1\n');
  try {
    const options = {
      includeOffsets: true,
      ignoreUndefinedEntities: true,
      preserveComments: true,
      preserveCdata: true,
    };
    return parseXml(text, options).root as XmlElement;
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    throw new Malformed(error.message.replace(/(?: \(line \d+[\s\S]*)?$/, '.'), error.pos);
  }
}

export function elementsIn({ children }: XmlElement): XmlElement[] {
  return children.filter((child): child is XmlElement => child.type === 'element');
}

export function holdsText({ children }: XmlElement): boolean {
  return children.some((child) => 'text' in child && child.type !== 'element' && /[^ \t\n]/.test(child.text));
}

/** The group between an element's two tags. It has none if it closes itself. */
export function between(element: XmlElement, source: string, kind: 'map' | 'list', parts: Part[]): Outline {
  const { end } = element;
  if (source[end - 2] === '/') return { kind: 'scalar', end, data: null, meaning: kind === 'map' ? '{}' : '[]' };
  const closing: GroupOutline['closing'] = [source.lastIndexOf('<', end - 1), end];
  return { kind, parts, inner: element.children[0]?.start ?? closing[0], closing, flowing: true };
}

export function elementPart(element: XmlElement, source: string, depth: number): Part {
  const { name, start } = element;
  checkDepth(depth, start);
  const headEnd = start + 1 + name.length;
  const parts: Part[] = [];
  let at = headEnd;
  for (;;) {
    ATTRIBUTE.lastIndex = at;
    const [whole, space = '', key = '', sign = ''] = ATTRIBUTE.exec(source) ?? [];
    if (!whole) break;
    const from = at + space.length;
    at += whole.length;
    const value = textValue(element.attributes[key] ?? '', at);
    parts.push({ path: [`@${key}`], head: [from, from + key.length + sign.length], value });
  }
  parts.push({ path: [CONTENT], head: [at, at], value: contentOf(element, source, depth), section: true });
  return {
    path: [name],
    head: [start, headEnd],
    value: { kind: 'map', parts, flowing: true, indent: null },
    identity: identityOf(element),
  };
}

function contentOf(element: XmlElement, source: string, depth: number): Outline {
  const { children, end } = element;
  if (!holdsText(element)) {
    const parts = elementsIn(element).map((child) => elementPart(child, source, depth + 1));
    return between(element, source, 'list', parts);
  }
  const isPlain = children.every((child) => child.type === 'text' || child.type === 'cdata');
  return textValue(isPlain ? element.text : source.slice(children[0]?.start, children.at(-1)?.end), end);
}

function identityOf(element: XmlElement): Identity {
  const { name: kind, attributes } = element;
  if (element.isRootNode || SINGLE.has(kind)) return { kind, firm: true };
  const children = elementsIn(element);
  const keys = Object.keys(attributes);
  const plain = keys.map((key) => key.slice(key.indexOf(':') + 1).toLowerCase());
  const naming = keys[plain.indexOf(NAMING.find((each) => plain.includes(each)) ?? '')];
  const condition = attributes.Condition?.replace(/\s/g, '') ?? '';
  if (naming) {
    const firm = children.every((child) => elementsIn(child).length === 0);
    // MSBuild and NuGet ignore case.
    const name = /^(?:Include|Update)$/.test(naming) ? attributes[naming]?.toLowerCase() : attributes[naming];
    return { kind, name: name + condition, firm };
  }
  if (condition) return { kind, name: condition };
  // An item of `<modules>` is its text, even while it is the only one.
  const parent = element.parent?.type === 'element' ? (element.parent as XmlElement).name : '';
  const isItem = parent === `${kind}s` || parent === kind.replace(/y$/, 'ies') || /^(?:item|li)$/.test(kind);
  if (isItem && children.length === 0 && keys.length === 0) return { kind, name: element.text.trim(), firm: true };
  // The settings in `<properties>` may have any name.
  if (/(?:properties|Group|configuration)$/.test(kind)) return { kind, firm: true };
  for (const pattern of NAMING_CHILDREN) {
    const names = children.filter((child) => pattern.test(child.name) && holdsText(child));
    if (names.length > 0) return { kind, name: String(names.map((child) => child.text.trim()).sort()), firm: isItem };
  }
  // Two sides that each add `<build>` mean one element. Two that each add a `<Button>` or a filter do not.
  return { kind, firm: keys.length === 0 && !isItem && !/filter$|rule$/i.test(kind) };
}
