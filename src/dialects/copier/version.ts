import { order } from '../../jinja/compare.js';
import { HostObject, Tuple, type Value } from '../../jinja/values.js';

const PEP_440 =
  /^v?(?:(\d+)!)?(\d+(?:\.\d+)*)(?:[._-]?(alpha|beta|preview|pre|rc|a|b|c)[._-]?(\d*))?(?:-(\d+)|[._-]?(?:post|rev|r)[._-]?(\d*))?(?:[._-]?dev[._-]?(\d*))?(?:\+([a-z\d._-]+))?$/;
const PHASES: Record<string, string> = { alpha: 'a', beta: 'b', c: 'rc', pre: 'rc', preview: 'rc' };
const LAST = Number.MAX_SAFE_INTEGER;

const ranks = new WeakMap<HostObject, Value>();

/** A tag or commit description as `packaging.version.Version`; any other text stays as it is. */
export function pep440(written: string): Value {
  const match = PEP_440.exec(written.toLowerCase().replace(/-(\d+)-g([\da-f]+)$/, '.post$1.dev0+$2'));
  if (!match) return written;
  const [, epoch = '0', digits = '', word, count, shortPost, longPost, devDigits, local = null] = match;
  const release = digits.split('.').map(Number);
  const phase = word && (PHASES[word] ?? word);
  const [post = null, dev = null] = [shortPost ?? longPost, devDigits].map((each) =>
    each === undefined ? null : Number(each),
  );
  const base = (Number(epoch) ? `${Number(epoch)}!` : '') + release.join('.');
  const endings = [phase && phase + Number(count), post !== null && `.post${post}`, dev !== null && `.dev${dev}`];
  const open = base + endings.filter(Boolean).join('');
  const attributes = {
    epoch: Number(epoch),
    release: new Tuple(release),
    major: release[0] ?? 0,
    minor: release[1] ?? 0,
    micro: release[2] ?? 0,
    pre: phase ? new Tuple([phase, Number(count)]) : null,
    post,
    dev,
    local,
    public: open,
    base_version: base,
    is_prerelease: Boolean(phase) || dev !== null,
    is_postrelease: post !== null,
    is_devrelease: dev !== null,
  };
  const significant = digits
    .replace(/(\.0+)+$/, '')
    .split('.')
    .map(Number);
  const stage = phase ?? (post === null && dev !== null ? '' : 'z');
  const rank = [Number(epoch), significant, stage, Number(count ?? 0), post ?? -1, dev ?? LAST, local ?? ''];
  const version = new HostObject({
    type: 'Version',
    attributes: new Map(Object.entries(attributes)),
    str: () => (local ? `${open}+${local}` : open),
    operate(operator, other, reversed) {
      const otherRank = other instanceof HostObject ? ranks.get(other) : undefined;
      if (otherRank === undefined) return undefined;
      const sign = reversed ? order(otherRank, rank) : order(rank, otherRank);
      return { '==': sign === 0, '<': sign < 0, '<=': sign <= 0, '>': sign > 0, '>=': sign >= 0 }[operator];
    },
  });
  ranks.set(version, rank);
  return version;
}
