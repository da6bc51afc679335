import { oneSided, type Settle } from './merge-lines.js';
import { eachSide } from './regions.js';

const MAKEFILE = /(?:^|[\\/])(?:gnu)?makefile$|\.mk$/i;
/** With plain names only, on one line or continued. */
const PHONY = /(?<!\\\n)^(\.PHONY *:)((?:[\w./ \t-]|\\\n)*)\n/m;
const NAME = /[\w./-]+/g;

/** Settles a clash over a Makefile's `.PHONY` line. Its names are a set, so what each side added or removed counts. */
export function settlePhony(path: string): Settle {
  return (clash, before) => {
    if (!MAKEFILE.test(path) || before?.endsWith('\\\n')) return undefined;
    const parts = eachSide(clash, (lines) => lines.join('').split(PHONY));
    if (Object.values(parts).some(({ length }) => length !== 4)) return undefined;
    const [above, below] = [0, 3].map((at) => oneSided(eachSide(parts, (part) => part[at])));
    if (above === undefined || below === undefined) return undefined;

    const [, head, list = ''] = parts.mine;
    const { base, mine, template } = eachSide(parts, (part): string[] => part[2]?.match(NAME) ?? []);
    const isDropped = (name: string) => base.includes(name) && !template.includes(name);
    const added = template.filter((name) => !base.includes(name) && !mine.includes(name));
    /** A new name follows the nearest one before it that the owner has. */
    const after = (anchor?: string) =>
      added
        .filter((name) => template.slice(0, template.indexOf(name)).findLast((each) => mine.includes(each)) === anchor)
        .map((name) => ` ${name}`)
        .join('');
    const names = list.replace(/[ \t]*([\w./-]+)/g, (text, name) => (isDropped(name) ? '' : text) + after(name));
    const first = after();
    return `${above}${head}${first}${first && /^\S/.test(names) ? ' ' : ''}${names}\n${below}`;
  };
}
