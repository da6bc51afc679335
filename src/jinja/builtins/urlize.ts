import { spend } from '../budget.js';
import { truthy } from '../compare.js';
import { str } from '../print.js';
import { iterate } from '../python/iterate.js';
import { escapeValue, replaceEach } from '../python/markup.js';
import { asInteger } from '../python/numbers.js';
import { split } from '../python/strings.js';
import type { Run } from '../values.js';
import { Markup, type Value } from '../values.js';

const longestAddress = 2000;
const hosts = [
  /(https?:\/\/|www\.)([\w%-]+\.)*([a-z]{2,63}|xn--[\w%]{2,59})/,
  /([\w%-]{2,63}\.)+(com|net|org|edu|gov|mil|int|info)/,
  /https?:\/\/(\d{1,3}(\.\d{1,3}){3}|\[[\da-f:]+\])/,
];
const isWebAddress = new RegExp(`^(${hosts.map(({ source }) => source).join('|')})(:\\d{1,5})?([/?#].*)?$`, 'i');
const isMailAddress = /^.+@\w[\w.-]*\.\w+$/;
const brackets = [
  ['(', ')'],
  ['&lt;', '&gt;'],
] as const;

/** A word without the punctuation around it. A closing bracket stays if the address opened it. */
function peel(word: string): [before: string, address: string, after: string] {
  const before = /^(\(|&lt;)*/.exec(word)?.[0] ?? '';
  let after = /([).,]|&gt;)*$/.exec(word.slice(before.length))?.[0] ?? '';
  let address = word.slice(before.length, word.length - after.length);
  for (const [opener, closer] of brackets) {
    while (address.split(opener).length > address.split(closer).length && after.includes(closer)) {
      const end = after.indexOf(closer) + closer.length;
      [address, after] = [address + after.slice(0, end), after.slice(end)];
    }
  }
  return [before, address, after];
}

/** Escapes text for HTML, and makes links of its web and mail addresses. */
export function urlize(
  run: Run,
  value: Value,
  limit: Value = null,
  nofollow: Value = false,
  target: Value = null,
  rel: Value = null,
  schemes: Value = null,
): Value {
  const relations = new Set([
    ...split(str(rel ?? ''), undefined, -1),
    'noopener',
    ...(truthy(nofollow) ? ['nofollow'] : []),
  ]);
  const attribute = (name: string, content: Value) =>
    truthy(content) ? ` ${name}="${escapeValue(content).text}"` : '';
  const extras = attribute('rel', [...relations].sort().join(' ')) + attribute('target', target);
  const link = (address: string): string => {
    if (isWebAddress.test(address)) {
      const label =
        limit !== null && address.length > asInteger(limit) ? `${address.slice(0, asInteger(limit))}...` : address;
      return `<a href="${/^https?:\/\//.test(address) ? '' : 'https://'}${address}"${extras}>${label}</a>`;
    }
    const mail = address.replace(/^mailto:/, '');
    if (isMailAddress.test(mail) && (mail !== address || !/^www\.|^@|:/.test(mail)))
      return `<a href="mailto:${mail}">${mail}</a>`;
    const hasScheme = iterate(schemes ?? [])
      .map(str)
      .some((scheme) => address !== scheme && address.startsWith(scheme));
    return hasScheme ? `<a href="${address}"${extras}>${address}</a>` : address;
  };
  const html = replaceEach(escapeValue(value).text, /\S+/g, (word) => {
    if (word.length > longestAddress) return word;
    spend(4 + word.length ** 2 / 64);
    const [before, address, after] = peel(word);
    return before + link(address) + after;
  });
  return run.autoescape ? new Markup(html) : html;
}
