import { crc32, deflateRawSync, gzipSync } from 'node:zlib';
import { Header } from 'tar/header';

/** Entries are name → text, or → `{ text, mode, link, type, size }`; a wrong `size` makes a header that lies. */
function listed(entries) {
  return Object.entries(entries).map(([path, entry]) => ({
    path,
    ...(typeof entry === 'string' ? { text: entry } : entry),
  }));
}

export function tar(entries) {
  const blocks = listed(entries).flatMap(({ path, text = '', mode = 0o644, link, type, size }) => {
    const body = Buffer.from(text);
    const plain = path.endsWith('/') ? 'Directory' : 'File';
    const header = new Header({
      path,
      mode,
      size: size ?? body.length,
      linkpath: link,
      type: type ?? (link ? 'SymbolicLink' : plain),
    });
    header.encode();
    return [header.block, body, Buffer.alloc(-body.length & 511)];
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}

export function tarGz(entries) {
  return gzipSync(tar(entries));
}

function fields(...pairs) {
  return Buffer.concat(
    pairs.map(([width, value]) => {
      const field = Buffer.alloc(width);
      field.writeUIntLE(value, 0, width);
      return field;
    }),
  );
}

export function zip(entries) {
  const bodies = [];
  const index = [];
  let offset = 0;
  for (const { path, text = '', mode = 0o644, link, size, checksum, flags = 0, encoding, level } of listed(entries)) {
    const name = Buffer.from(path, encoding);
    const bytes = Buffer.from(link ?? text);
    const packed = deflateRawSync(bytes, { level });
    const facts = Buffer.concat([
      fields([2, 20], [2, flags], [2, 8], [4, 0], [4, checksum ?? crc32(bytes)]),
      fields([4, packed.length], [4, size ?? bytes.length], [2, name.length], [2, 0]),
    ]);
    const attributes = ((link ? 0o120000 : 0) | mode) * 2 ** 16;
    index.push(fields([4, 0x02014b50], [2, 0x314]), facts, fields([6, 0], [4, attributes], [4, offset]), name);
    bodies.push(Buffer.concat([fields([4, 0x04034b50]), facts, name, packed]));
    offset += bodies.at(-1).length;
  }
  const directory = Buffer.concat(index);
  const count = [2, bodies.length];
  const end = fields([4, 0x06054b50], [4, 0], count, count, [4, directory.length], [4, offset], [2, 0]);
  return Buffer.concat([...bodies, directory, end]);
}
