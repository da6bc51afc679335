import { truthy } from '../compare.js';
import { writeJson } from '../data/write-json.js';
import { asInteger } from '../python/numbers.js';
import { choose, fractions, uuidText } from '../python/random.js';
import { define, defineWithRun } from '../signature.js';
import type { Extension } from '../types.js';
import { text } from '../values.js';
import { slugifyFilter } from './slugify.js';

const letters = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
const punctuation = '!"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~';

/** What Cookiecutter gives every template. */
export const cookiecutterExtension: Extension = {
  tags: ['now'],
  filters: {
    jsonify: define('obj indent?', (value, indent = 4) =>
      writeJson(value, { sortKeys: true, indent: indent === null ? undefined : (text(indent) ?? asInteger(indent)) }),
    ),
    slugify: slugifyFilter,
  },
  globals: {
    random_ascii_string: defineWithRun('length punctuation?', (run, length, withPunctuation = false) => {
      const alphabet = truthy(withPunctuation) ? letters + punctuation : letters;
      return fractions(run, Math.max(0, asInteger(length)))
        .map((fraction) => choose(alphabet, fraction))
        .join('');
    }),
    uuid4: defineWithRun('', (run) => uuidText(run.randomBytes(16), 4)),
  },
};
