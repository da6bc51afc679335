import { checkNesting, fail, spend } from '../budget.js';
import { numeric } from '../compare.js';
import { floatText, repr } from '../print.js';
import { lengthOf } from '../python/characters.js';
import { sortBy } from '../python/collection-methods.js';
import { isoText } from '../python/datetime.js';
import { Dict, Float, sequence, Tuple, text, typeName, Undefined, type Value } from '../values.js';
import { YamlPage } from './yaml-page.js';
import { plainType } from './yaml-scalars.js';
import {
  chooseStyle,
  lineBreak,
  type ScalarStyle,
  writeDoubleQuoted,
  writeFolding,
  writeLiteral,
} from './yaml-strings.js';

export interface YamlFormat {
  /** From 2 to 9. Default: 2. */
  indent?: number;
  /** Default: 80. */
  width?: number;
  /** Brackets for every collection, for none (the default), or with `null` for those that hold only scalars. */
  flow?: boolean | null;
  /** Default: true. */
  sortKeys?: boolean;
  /** Default: false, which writes escapes. */
  allowUnicode?: boolean;
  style?: ScalarStyle;
  explicitStart?: boolean;
  explicitEnd?: boolean;
}

/** The text that PyYAML's `safe_dump` gives. */
export function writeYaml(root: Value, format: YamlFormat = {}): string {
  return new Writer(root, format).document();
}

interface Position {
  /** That of the collection around the value. The root has none. */
  indent?: number;
  inFlow: boolean;
  inMap?: boolean;
  isKey?: boolean;
}

const isCollection = (value: Value) => value instanceof Dict || sequence(value) !== undefined;
const longestKey = 128;

class Writer {
  readonly #page: YamlPage;
  readonly #step: number;
  /** The collections that appear more than once. */
  readonly #anchors = new Map<Value, string>();
  readonly #written = new Set<Value>();
  /** Whether more text could be taken for part of the last scalar, so that the document needs its `...`. */
  #isOpen = false;

  constructor(
    private readonly root: Value,
    private readonly format: YamlFormat,
  ) {
    const { indent = 2, width = 80 } = format;
    this.#step = indent > 1 && indent < 10 ? indent : 2;
    this.#page = new YamlPage(width > this.#step * 2 ? width : 80);
  }

  document(): string {
    const page = this.#page;
    this.#findAnchors(this.root, new Set(), 0);
    if (this.format.explicitStart) page.word('---');
    this.#node(this.root, { inFlow: false });
    page.indent(0);
    return this.#isOpen || this.format.explicitEnd ? `${page.text}...\n` : page.text;
  }

  #entries(dict: Dict): [Value, Value][] {
    const keys = dict.keys();
    const comparable = keys.every((key) => text(key) !== undefined) || keys.every((key) => numeric(key) !== undefined);
    return comparable && this.format.sortKeys !== false ? sortBy(dict.entries(), ([key]) => key) : dict.entries();
  }

  #children(value: Value): readonly Value[] {
    return value instanceof Dict ? this.#entries(value).flat() : (sequence(value) ?? []);
  }

  #findAnchors(value: Value, seen: Set<Value>, depth: number): void {
    spend(1);
    checkNesting(depth);
    if (!isCollection(value) || (value instanceof Tuple && value.items.length === 0)) return;
    if (!seen.has(value)) {
      seen.add(value);
      for (const child of this.#children(value)) this.#findAnchors(child, seen, depth + 1);
    } else if (!this.#anchors.has(value))
      this.#anchors.set(value, `id${String(this.#anchors.size + 1).padStart(3, '0')}`);
  }

  #node(value: Value, position: Position): void {
    const anchor = this.#anchors.get(value);
    this.#isOpen = false;
    if (anchor) {
      this.#page.word((this.#written.has(value) ? '*' : '&') + anchor);
      if (this.#written.has(value)) return;
      this.#written.add(value);
    }
    if (!isCollection(value)) {
      this.#scalar(value, position);
      return;
    }
    const { flow = false, style } = this.format;
    const children = this.#children(value);
    const inFlow = position.inFlow || children.length === 0 || (flow ?? (!style && !children.some(isCollection)));
    if (inFlow) this.#flow(value, (position.indent ?? 0) + this.#step);
    else this.#block(value, position);
  }

  #flow(value: Value, indent: number): void {
    const page = this.#page;
    const isMap = value instanceof Dict;
    page.bracket(isMap ? '{' : '[');
    for (const [index, item] of (isMap ? this.#entries(value) : this.#children(value)).entries()) {
      if (index > 0) page.write(',');
      if (page.isFull) page.indent(indent);
      if (isMap) this.#pair(item as [Value, Value], indent, true);
      else this.#node(item, { indent, inFlow: true });
    }
    page.write(isMap ? '}' : ']');
  }

  #block(value: Value, position: Position): void {
    const page = this.#page;
    // A list under a key stands at that key's own indentation.
    const step = position.inMap && !(value instanceof Dict) ? 0 : this.#step;
    const indent = position.indent === undefined ? 0 : position.indent + step;
    for (const item of value instanceof Dict ? this.#entries(value) : this.#children(value)) {
      page.indent(indent);
      if (value instanceof Dict) this.#pair(item as [Value, Value], indent, false);
      else {
        page.mark('-');
        this.#node(item, { indent, inFlow: false });
      }
    }
  }

  #pair([key, value]: [Value, Value], indent: number, inFlow: boolean): void {
    const page = this.#page;
    const scalar = isCollection(key) ? undefined : describe(key);
    const fits = scalar && lengthOf(`!!${scalar.type}${scalar.content}`) < longestKey;
    const isKey = Boolean(fits && scalar.content !== '' && !lineBreak.test(scalar.content));
    if (!isKey) page.mark('?');
    this.#node(key, { indent, inFlow, isKey });
    if (!isKey && (!inFlow || page.isFull)) page.indent(indent);
    if (isKey) page.write(':');
    else page.mark(':');
    this.#node(value, { indent, inFlow, inMap: isKey });
  }

  #scalar(value: Value, { indent: outer, inFlow, isKey = false }: Position): void {
    const page = this.#page;
    const { type, content } = describe(value);
    spend(2 + content.length / 8);
    const setting = {
      inFlow,
      isKey,
      indent: (outer ?? 0) + this.#step,
      allowUnicode: this.format.allowUnicode ?? false,
    };
    const style = chooseStyle(content, this.format.style ?? '', plainType(content) === type, setting);
    if (style !== '' && type !== 'str') page.word(`!!${type}`);
    if (style === '"') writeDoubleQuoted(page, content, setting);
    else if (style === '|') this.#isOpen = writeLiteral(page, content, setting.indent, this.#step);
    else writeFolding(page, content, style, setting);
    this.#isOpen ||= style === '' && outer === undefined;
  }
}

function describe(value: Value): { type: string; content: string } {
  const content = text(value);
  if (content !== undefined) return { type: 'str', content };
  if (value === null) return { type: 'null', content: 'null' };
  if (typeof value === 'boolean') return { type: 'bool', content: String(value) };
  if (value instanceof Float) {
    return {
      type: 'float',
      content: floatText(value.value)
        .replace(/inf|nan/, '.$&')
        .replace(/^(-?\d)e/, '$1.0e'),
    };
  }
  if (numeric(value) !== undefined) return { type: 'int', content: repr(value) };
  if (value instanceof Undefined) value.fail();
  return {
    type: 'timestamp',
    content: isoText(value, ' ') ?? fail(`YAML cannot hold a value of type ${typeName(value)}.`),
  };
}
