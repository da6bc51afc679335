import type { XmlElement } from '@rgrove/parse-xml';
import { checkDepth, Malformed, type Outline, type Part, textValue } from '../syntax/outline.js';
import { type Folding, type Format, indentOf } from './format.js';
import { between, elementsIn, holdsText, rootOf, xml } from './xml.js';

const byElements = xml.folding as Folding;

/** A property list: XML in which a `<key>` names the element after it. */
export const plist: Format = {
  name: 'XML',
  comment: xml.comment,
  folding: {
    ...byElements,
    startsEntry: (line) => /^\s*<key>/.test(line),
    frameOf: (line) => (line.includes('<key>') ? undefined : byElements.frameOf(line)),
    standIn: (line, name) => `${indentOf(line)}<key>${name}</key><true/>\n`,
  },
  outline: (source) => ({ kind: 'map', parts: [item(rootOf(source), source, 0)], flowing: true }),
};

function item(element: XmlElement, source: string, depth: number): Part {
  return { path: [], head: [element.start, element.start], value: outlineOf(element, source, depth) };
}

function outlineOf(element: XmlElement, source: string, depth: number): Outline {
  const { name, start, end } = element;
  checkDepth(depth, start);
  if (!['plist', 'array', 'dict'].includes(name) || holdsText(element)) {
    const value = textValue(element.text || name, end);
    return { ...value, meaning: name + value.meaning, indented: !element.text.includes('\n') };
  }
  const children = elementsIn(element);
  const parts: Part[] = [];
  for (let index = 0; index < children.length; index++) {
    const child = children[index] as XmlElement;
    if (name !== 'dict') {
      parts.push(item(child, source, depth + 1));
      continue;
    }
    const value = children[++index];
    if (child.name !== 'key' || !value || value.name === 'key') {
      throw new Malformed('A <dict> must hold a value after each <key>.', child.start);
    }
    parts.push({ path: [child.text], head: [child.start, child.end], value: outlineOf(value, source, depth + 1) });
  }
  return between(element, source, name === 'array' ? 'list' : 'map', parts);
}
