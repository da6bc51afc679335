import { type Alias, isAlias, isMap, isScalar, type ParsedNode, type Scalar, type YAMLMap } from 'yaml';
import { TemplateError } from '../../errors.js';
import { limits } from '../../limits.js';
import { checkNesting, fail } from '../budget.js';
import { bytes } from '../python/bytes.js';
import { pairs, setOf } from '../python/collection-methods.js';
import type { Source } from '../syntax/ast.js';
import { located } from '../syntax/place.js';
import type { YamlOptions } from '../types.js';
import { Dict, type Value } from '../values.js';
import { parseYaml } from './parse-yaml.js';
import { plainType, scalarValue } from './yaml-scalars.js';

const standardTag = 'tag:yaml.org,2002:';

/** Each document of a YAML 1.1 text, as PyYAML's safe loader reads it. */
export function readYamlDocuments(source: string, file: string, options: YamlOptions = {}): Value[] {
  const { documents, text } = parseYaml(source, file);
  return documents.map(({ contents }) => new Builder({ file, text }, options).build(contents, 0));
}

/** The same for a text with one document. An empty text is None. */
export function readYaml(source: string, file: string, options: YamlOptions = {}): Value {
  const [first = null, ...others] = readYamlDocuments(source, file, options);
  if (others.length > 0) throw new TemplateError('Expected one YAML document, but found several.', { where: { file } });
  return first;
}

class Builder {
  readonly #anchors = new Map<string, { value: Value; size: number }>();
  #aliases = 0;
  /** How many values there are so far, with each alias written out. */
  #size = 0;

  constructor(
    private readonly source: Source,
    private readonly options: YamlOptions,
  ) {}

  build(node: ParsedNode | null, depth: number): Value {
    if (node === null) return null;
    try {
      checkNesting(depth);
      if (isAlias(node)) return this.#follow(node.source);
      const before = this.#size++;
      const value = this.#construct(node, depth);
      if (node.anchor) this.#anchors.set(node.anchor, { value, size: this.#size - before });
      return value;
    } catch (error) {
      throw located(error, this.source, node.range[0]);
    }
  }

  #follow(name: string): Value {
    const { value, size } =
      this.#anchors.get(name) ??
      fail(`No anchor "&${name}" ends before this alias.`, 'If it is text, put it in quotes.');
    this.#size += size;
    if (++this.#aliases > limits.yamlAliases) fail(`This YAML has more than ${limits.yamlAliases} aliases.`);
    if (this.#size > limits.steps) fail(`The aliases of this YAML stand for more than ${limits.steps} values.`);
    return value;
  }

  #construct(node: Exclude<ParsedNode, Alias>, depth: number): Value {
    const tag = node.tag?.replace(standardTag, '!!');
    const unknown = () => fail(`The YAML tag ${tag} is not supported here.`, 'If it is text, put it in quotes.');
    if (isScalar(node)) {
      const text = this.#text(node);
      if (tag === undefined) return node.type === 'PLAIN' ? scalarValue(plainType(text), text) : text;
      if (tag === '!include' && this.options.include) return this.options.include(text);
      if (tag === '!!binary') return bytes(Buffer.from(text, 'base64'));
      if (tag === '!') return scalarValue(plainType(text), text);
      return /^!!(str|int|float|bool|null|timestamp)$/.test(tag) ? scalarValue(tag.slice(2), text) : unknown();
    }
    if (isMap(node)) {
      const map = this.#map(node, depth);
      return tag === undefined || tag === '!!map' ? map : tag === '!!set' ? setOf(map.keys()) : unknown();
    }
    const items = node.items.map((item) => this.build(item, depth + 1));
    if (tag === undefined || tag === '!!seq') return items;
    return tag === '!!omap' || tag === '!!pairs' ? items.flatMap((item) => pairs(asMap(item))) : unknown();
  }

  /** A block that ends the file without a line break has none in its value either. */
  #text(node: Scalar.Parsed): string {
    const [text, whole] = [String(node.value ?? ''), this.source.text];
    if (!node.type?.startsWith('BLOCK') || node.range[1] < whole.length) return text;
    return whole.slice(whole.lastIndexOf('\n') + 1).trim() === '' ? text : text.replace(/\n$/, '');
  }

  #map(node: YAMLMap.Parsed, depth: number): Dict {
    const merged: [Value, Value][] = [];
    const own: [Value, Value][] = [];
    for (const pair of node.items) {
      const [key, value] = [this.build(pair.key, depth + 1), this.build(pair.value, depth + 1)];
      if (key instanceof Dict || Array.isArray(key)) {
        fail('A key cannot be a map or a list.', 'Put a value that starts with "{{" in quotes.');
      }
      if (key !== '<<' || !isScalar(pair.key) || pair.key.type !== 'PLAIN') own.push([key, value]);
      // Of several merged maps the first wins, so it is applied last.
      else
        for (const map of Array.isArray(value) ? value.toReversed() : [value])
          for (const entry of asMap(map).entries()) merged.push(entry);
    }
    return new Dict([...merged, ...own]);
  }
}

const asMap = (value: Value) => (value instanceof Dict ? value : fail('Expected a map here.'));
