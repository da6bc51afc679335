import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { dirname, join } from 'node:path';

const real = { ...fs };
const NEEDS_SPACE = /^(writeFile|write|appendFile|mkdir|mkdtemp|symlink|link|rename|copyFile)Sync$/;
const CHANGES = /^(rm|rmdir|unlink|chmod|chown|lchown|utimes|truncate)Sync$/;
const REASONS = { ENOSPC: 'no space left on device', EACCES: 'permission denied', EXDEV: 'cross-device link' };

/** How the calls that are several system calls in one get half-way. */
const HALVES = {
  writeFileSync: (file, data, options) => real.writeFileSync(file, data.slice(0, data.length >> 1), options),
  copyFileSync: (from, to) => HALVES.writeFileSync(to, real.readFileSync(from)),
  mkdirSync: (folder) => real.mkdirSync(dirname(folder), { recursive: true }),
  rmSync(folder) {
    if (!real.lstatSync(folder, { throwIfNoEntry: false })?.isDirectory()) return;
    for (const name of real.readdirSync(folder).filter((_, index) => index % 2 === 0)) {
      real.rmSync(join(folder, name), { recursive: true });
    }
  },
};

export function systemError(code, { name, paths }) {
  return Object.assign(new Error(`${code}: ${REASONS[code]}, ${name} '${paths[0]}'`), { code });
}

/**
 * Shows `before` each synchronous call of node:fs on something within `folder`, until the function that it returns is
 * called. If `before` throws, the call fails so. The product has no part in this.
 */
export function watchFileCalls(folder, before) {
  const opened = new Map();
  let inside = false;
  const names = Object.keys(real).filter((name) => /^[a-z]+\w*Sync$/.test(name) && name !== 'realpathSync');
  for (const name of names) {
    fs[name] = (...words) => {
      const places = words.slice(0, /^(rename|link|symlink|copyFile)Sync$/.test(name) ? 2 : 1);
      const paths = places.map((place) => opened.get(place) ?? String(place)).filter((path) => path.startsWith(folder));
      if (inside || paths.length === 0) return real[name](...words);
      inside = true;
      try {
        const needsSpace = NEEDS_SPACE.test(name) || (name === 'openSync' && /[wa]/.test(words[1]));
        const several = name in HALVES && (!/^(mkdir|rm)Sync$/.test(name) || words[1]?.recursive);
        const half = several ? () => HALVES[name](...words) : undefined;
        try {
          before({ name, paths, needsSpace, changes: needsSpace || CHANGES.test(name), half });
        } catch (error) {
          if (name === 'existsSync') return false;
          if (name === 'closeSync') real.closeSync(words[0]);
          throw error;
        }
        // No test cuts the power, and waiting for the disk would take most of their time.
        const result = name === 'fsyncSync' ? undefined : real[name](...words);
        if (name === 'openSync') opened.set(result, paths[0]);
        return result;
      } finally {
        if (name === 'closeSync') opened.delete(words[0]);
        inside = false;
      }
    };
  }
  syncBuiltinESMExports();
  return () => {
    for (const name of names) fs[name] = real[name];
    syncBuiltinESMExports();
  };
}
