import type { Format } from '../formats/format.js';
import type { Scalar } from './nodes.js';

/** What YAML reads as this very string without quotes, in any version and also between brackets. */
const BARE = /^(?!(?:y|n|yes|no|on|off|true|false|null)$)[a-z][\w./@-]*(?: [\w./@-]+)*$/i;

/** The quote around a string of one line that has no backslash, and '' for none. Any other value has no such style. */
export function quoteOf({ text, data }: Scalar): string | undefined {
  if (typeof data !== 'string' || /["\\\n]/.test(data)) return undefined;
  const within = (quote: string) => (quote === "'" ? data.replaceAll("'", "''") : data);
  return ['', '"', "'"].find((quote) => text.trimStart() === quote + within(quote) + quote);
}

/** Whether the string means the same within these quotes as within its own. */
export function takesQuote(node: Scalar, quote: string, format: Format): boolean {
  const own = quoteOf(node);
  if (!format.quotes || own === undefined || (quote === "'" && String(node.data).includes(quote))) return false;
  return (own !== '' && quote !== '') || (format.quotes === 'optional' && BARE.test(node.data as string));
}

export function requoted(node: Scalar, quote: string, format: Format): Scalar {
  if (quoteOf(node) === quote || !takesQuote(node, quote, format)) return node;
  const space = node.text.slice(0, -node.text.trimStart().length);
  return { ...node, text: space + quote + node.data + quote };
}

/** A new value with the quotes, and the space before it, that the user gave the old one. */
export function spelledLike(node: Scalar, old: Scalar, mine: Scalar, format: Format): Scalar {
  const quote = quoteOf(mine);
  const quoted = quote === undefined || quote === quoteOf(old) ? node : requoted(node, quote, format);
  const [was, now, own] = [old, node, mine].map(({ text }) => /^[ \t]*(?=\S)/.exec(text)?.[0]);
  if (was === undefined || own === undefined || now !== was) return quoted;
  return { ...quoted, text: own + quoted.text.slice(was.length) };
}
