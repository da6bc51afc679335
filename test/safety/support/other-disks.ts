import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { dirname } from 'node:path';
import { onTestFinished } from 'vitest';

const real = { ...fs };
const asIs = (name) => name;
const upper = (name) => name.toUpperCase();
const decomposed = (name) => name.normalize('NFD');

/**
 * How other file systems treat names and modes. `key` is equal for names of one file, `stores` is the name that is then
 * listed, and `modes` are those that every file and folder shows, whatever is asked for.
 */
export const DISKS = {
  ext4: { key: asIs },
  NTFS: { key: upper },
  APFS: { key: (name) => decomposed(upper(name)) },
  'APFS that tells case apart': { key: decomposed },
  'HFS+': { key: (name) => decomposed(upper(name)), stores: decomposed },
  'FAT on Linux': { key: upper, keepsName: true, modes: { file: 0o755, folder: 0o755 }, type: 0x4d44 },
  'a share with no executable files': { key: asIs, modes: { file: 0o644, folder: 0o755 }, type: 0xff534d42 },
  'a mount of unknown kind with no modes': { key: asIs, modes: { file: 0o777, folder: 0o777 } },
};

/**
 * Until the test ends, what is below `folder` behaves as that disk does in each synchronous call of node:fs. Setting
 * `changesLeft` on the result stops the process dead, as far as the disk can tell, after so many changes.
 */
export function mount(folder, { key, stores = asIs, keepsName = false, modes, type }) {
  const disk = { changesLeft: Number.POSITIVE_INFINITY };
  const isOn = (path) => typeof path === 'string' && `${path}/`.startsWith(`${folder}/`);
  const opened = new Set();
  let inside = false;

  function find(path) {
    let found = folder;
    for (const name of path.slice(folder.length).split('/').filter(Boolean)) {
      const listed = real.existsSync(`${found}/.`) ? real.readdirSync(found) : [];
      found += `/${listed.find((other) => key(other) === key(name)) ?? stores(name)}`;
    }
    return found;
  }

  function call(name, words) {
    const isPath = (index) =>
      name === 'symlinkSync' ? index === 1 : index < (/^(rename|link|copyFile)S/.test(name) ? 2 : 1);
    const onDisk = words.some((word, index) => isPath(index) && (isOn(word) || opened.has(word)));
    if (!onDisk) return real[name](...words);
    if (/^(write|mkdir|rename|link|symlink|unlink|rm|copy|chmod)/.test(name)) disk.changesLeft--;
    if (disk.changesLeft < 0 && name !== 'closeSync') throw failure('EIO');
    if (name === 'fsyncSync') return undefined;
    if (modes && /^(f?chmod|link|symlink)Sync$/.test(name)) throw failure('EPERM');

    const found = words.map((word, index) => (isPath(index) && isOn(word) ? find(word) : word));
    if (name === 'renameSync' && found[0] === found[1] && !keepsName)
      found[1] = `${dirname(found[1])}/${stores(words[1].split('/').at(-1))}`;
    const result = real[name](...found);
    if (name === 'openSync') opened.add(result);
    if (name === 'closeSync') opened.delete(words[0]);
    if (name === 'statfsSync' && type) result.type = type;
    if (modes && /^[lf]?statSync$/.test(name) && typeof result?.mode === 'number')
      result.mode = (result.mode & ~0o7777) | (result.isDirectory() ? modes.folder : modes.file);
    return result;
  }

  const names = Object.keys(real).filter((name) => /^[a-z]+\w*Sync$/.test(name) && name !== 'realpathSync');
  for (const name of names) {
    fs[name] = (...words) => {
      if (inside) return real[name](...words);
      inside = true;
      try {
        return call(name, words);
      } finally {
        inside = false;
      }
    };
  }
  syncBuiltinESMExports();
  onTestFinished(() => {
    for (const name of names) fs[name] = real[name];
    syncBuiltinESMExports();
  });
  return disk;
}

function failure(code) {
  return Object.assign(new Error(`${code}: refused by the disk, call`), { code });
}
