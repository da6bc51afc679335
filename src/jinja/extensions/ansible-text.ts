import { fail, spend } from '../budget.js';
import { printed } from '../builtins/text-filters.js';
import { truthy } from '../compare.js';
import { str } from '../print.js';
import { bytesOf, decode, encode } from '../python/bytes.js';
import { inZone } from '../python/clock.js';
import { dateTime } from '../python/datetime.js';
import { asText } from '../python/iterate.js';
import { asInteger, parseFloating } from '../python/numbers.js';
import { uuidText } from '../python/random.js';
import { strftime } from '../python/strftime.js';
import { repeatText, replace } from '../python/strings.js';
import { strptime } from '../python/strptime.js';
import { define, defineWithRun } from '../signature.js';
import type { Callable, Dict, Value } from '../values.js';

const toBytes = (value: Value, encoding = 'utf-8') =>
  bytesOf(value) ?? (bytesOf(encode(printed(value), encoding)) as Buffer);

const algorithms = /^(md5|sha(1|224|256|384|512)|sha3-(224|256|384|512)|blake2b512|blake2s256)$/;

function digest(content: Buffer, name: string): Buffer {
  spend(10);
  const algorithm = name.toLowerCase().replace('_', '-').replace(/2b$/, '2b512').replace(/2s$/, '2s256');
  if (!algorithms.test(algorithm))
    fail(`There is no hash "${name}".`, 'Known: md5, sha1, sha256, sha512, sha3_256, blake2b and their kin.');
  return process.getBuiltinModule('node:crypto').createHash(algorithm).update(content).digest();
}

const hashing = (name: string) => define('data', (value) => digest(toBytes(value), name).toString('hex'));

const ansibleNamespace = '361e6d51-faec-444a-9079-341386da8e2e';

function toUuid(value: Value, namespace: Value = ansibleNamespace): string {
  const prefix = Buffer.from(asText(namespace).replaceAll('-', ''), 'hex');
  if (prefix.length !== 16) fail('The namespace must be a UUID.');
  return uuidText(digest(Buffer.concat([prefix, toBytes(value)]), 'sha1'), 5);
}

const commentStyles = new Map([
  ['plain', ['', '# ', '']],
  ['erlang', ['', '% ', '']],
  ['c', ['', '// ', '']],
  ['cblock', ['/*', ' * ', ' */']],
  ['xml', ['<!--', ' - ', '-->']],
]);

function comment(value: Value, style: Value = 'plain', named: Value = null): string {
  const option = (name: string, fallback = '') => str((named as Dict).get(name) ?? fallback);
  const marks =
    commentStyles.get(str(style)) ??
    fail(`There is no comment style "${str(style)}".`, `Known: ${[...commentStyles.keys()].join(', ')}.`);
  const [newline, beginning, end] = [option('newline', '\n'), option('beginning', marks[0]), option('end', marks[2])];
  const decoration = option('decoration', marks[1]);
  const bare = decoration.trimEnd();
  const times = (name: string, line: string) => repeatText(line, asInteger((named as Dict).get(name) ?? 1));
  const prefix = option('prefix', bare);
  const body = decoration + replace(asText(value), newline, newline + decoration);
  return [
    beginning && beginning + newline,
    prefix && times('prefix_count', prefix === newline ? newline : prefix + newline),
    replace(body, decoration + newline, bare + newline),
    times('postfix_count', newline + option('postfix', bare)),
    end && newline + end,
  ].join('');
}

export const textFilters: Record<string, Callable> = {
  b64encode: define('string encoding?', (value, encoding = 'utf-8') =>
    asText(toBytes(value, str(encoding)).toString('base64')),
  ),
  b64decode: define('string encoding?', (value, encoding = 'utf-8') =>
    decode(Buffer.from(printed(value), 'base64'), str(encoding)),
  ),
  hash: define('data hashtype?', (value, name = 'sha1') => digest(toBytes(value), str(name)).toString('hex')),
  checksum: hashing('sha1'),
  sha1: hashing('sha1'),
  md5: hashing('md5'),
  to_uuid: define('string namespace?', toUuid),
  quote: define('a', (value) => {
    const word = printed(value ?? '');
    return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${replace(word, "'", `'"'"'`)}'`;
  }),
  comment: define('text style? **options', comment),
  strftime: defineWithRun('string_format second? utc?', ({ frozen }, format, seconds = null, utc = false) => {
    const time =
      seconds === null
        ? frozen.now.getTime()
        : 1000 * (parseFloating(str(seconds)) ?? fail(`"${str(seconds)}" is not a number of seconds.`));
    return strftime(asText(format), inZone(time, truthy(utc) ? 'utc' : 'local', frozen));
  }),
  to_datetime: define('string format?', (value, format = '%Y-%m-%d %H:%M:%S') =>
    dateTime(strptime(asText(value), asText(format))),
  ),
};
