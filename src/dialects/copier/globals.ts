import { str } from '../../jinja/print.js';
import { inZone } from '../../jinja/python/clock.js';
import { dateTime } from '../../jinja/python/datetime.js';
import { define, defineWithRun } from '../../jinja/signature.js';
import type { Extension } from '../../jinja/types.js';
import { Dict } from '../../jinja/values.js';
import { joinParts } from './pure-path.js';

/** The functions that Copier adds to Jinja. */
export const copierGlobals: Extension = {
  globals: {
    pathjoin: define('*parts **options', (parts, options) => {
      const path = joinParts([parts].flat().map(str));
      const mode = options instanceof Dict ? options.get('mode') : undefined;
      const backwards = mode === 'windows' || (mode === 'native' && process.platform === 'win32');
      return backwards ? path.replaceAll('/', '\\') : path;
    }),
    now: defineWithRun('', ({ frozen }) => dateTime(inZone(frozen.now.getTime(), 'utc', frozen))),
    make_secret: defineWithRun('', (run) => Buffer.from(run.randomBytes(64)).toString('hex')),
  },
};
