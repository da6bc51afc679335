// Each function writes a value as a complete literal of one format, on one line.
import { shellWord } from '../../../catalog/command-text.js';
import { holdsPlaceholder } from '../../../catalog/secret.js';
import type { Data } from '../../../tree/data.js';
import { Fault } from './syntax.js';

type Scalar = string | number | boolean | null;

function flow(value: Data, scalar: (value: Scalar) => string, keyed: (key: string) => string): string {
  if (typeof value !== 'object' || value === null) return scalar(value);
  if (Array.isArray(value)) return `[${value.map((element) => flow(element, scalar, keyed)).join(', ')}]`;
  const pairs = Object.entries(value).map(([key, member]) => keyed(key) + flow(member, scalar, keyed));
  return pairs.length > 0 ? `{ ${pairs.join(', ')} }` : '{}';
}

/** As JSON has it, and without the characters that YAML and TOML do not take as they are. */
function quoted(value: Scalar): string {
  return JSON.stringify(value).replace(
    /[\u007F-\u009F\u2028\u2029\uFEFF\uFFFE\uFFFF]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function json(value: Data): string {
  return flow(value, quoted, (key) => `${quoted(key)}: `);
}

/** Text goes bare only where YAML 1.1 and 1.2 both read it back. A secret's text is not known, so it is quoted. */
export function yaml(value: Data): string {
  const isPlain = (text: string) =>
    /^[A-Za-z](?:[\w./ -]*[\w./-])?$/.test(text) &&
    !/^(y|n|yes|no|on|off|true|false|null|e-?\d+)$/i.test(text) &&
    !holdsPlaceholder(text);
  const scalar = (each: Scalar) => (typeof each === 'string' && isPlain(each) ? each : quoted(each));
  return flow(value, scalar, (key) => `${scalar(key)}: `);
}

export function toml(value: Data): string {
  const scalar = (each: Scalar) => {
    if (each === null) throw new Fault('TOML has no null.');
    return quoted(each);
  };
  return flow(value, scalar, (key) => `${/^[\w-]+$/.test(key) ? key : quoted(key)} = `);
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

/** Fit for an element's text, and for an attribute between either kind of quotes. */
export function xml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => ENTITIES[character] ?? character);
}

export function shell(words: string[]): string {
  return words
    .map((word) => (holdsPlaceholder(word) ? `'${word.replaceAll("'", `'\\''`)}'` : shellWord(word)))
    .join(' ');
}
