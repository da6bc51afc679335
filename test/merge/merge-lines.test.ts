import { execaSync } from 'execa';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { encodeText } from '../../src/tree/text.js';
import { folderWith, writeFiles } from '../support/folder.js';
import { conflict, merge, merged } from './support.js';

test('changes apart merge, and changes that touch conflict', () => {
  expect(merged('a.txt', 'a\nb\nc\n', 'A\nb\nc\n', 'a\nb\nC\n')).toBe('A\nb\nC\n');
  expect(merged('a.txt', 'a\nb\n', 'A\nb\n', 'a\nB\n')).toBe(conflict('A\nb\n', 'a\nb\n', 'a\nB\n'));
});

test('a conflict leaves out the lines that both sides agree on', () => {
  expect(merged('a.txt', 'a\n', 'x\nm\ny\n', 'x\nt\ny\n')).toBe(`x\n${conflict('m\n', 'a\n', 't\n')}y\n`);
});

test('without a base, each difference is a conflict of its own', () => {
  expect(merged('a.txt', '', 'm\nsame\n', 'same\nt\n')).toBe(
    `${conflict('m\n', '', '')}same\n${conflict('', '', 't\n')}`,
  );
});

test("where git merges, the bytes are git's, and where it does not, neither do we", () => {
  const line = fc.constantFrom('a\n', 'b\n', '}\n', '\n');
  const change = fc.tuple(fc.nat(24), fc.nat(2), fc.array(line, { maxLength: 3 }));
  const changes = fc.array(change, { minLength: 1, maxLength: 2 });
  const cwd = folderWith();
  let clean = 0;
  for (const [lines, ...sides] of fc.sample(
    fc.tuple(fc.array(line, { minLength: 24, maxLength: 24 }), changes, changes),
    { seed: 3, numRuns: 120 },
  )) {
    const [mine, template] = sides.map((side) =>
      side.reduce((text, [at, gone, added]) => text.toSpliced(at, gone, ...added), lines).join(''),
    );
    writeFiles(cwd, { base: lines.join(''), mine, template });
    const git = execaSync('git', ['merge-file', '-p', 'mine', 'base', 'template'], {
      cwd,
      reject: false,
      stripFinalNewline: false,
    });
    if (git.exitCode === 0) expect(merged('a.txt', lines.join(''), mine, template)).toBe(git.stdout);
    else expect(merge('a.txt', lines.join(''), mine, template).kind).toBe('conflict');
    clean += Number(git.exitCode === 0);
  }
  expect(clean).toBeGreaterThan(40);
});

describe("the user's way of saving", () => {
  const forms = ['utf8', 'utf16le', 'utf16be', 'latin1'].flatMap((encoding) =>
    ['\n', '\r\n'].flatMap((eol) =>
      (encoding === 'latin1' ? [false] : [false, true]).map((bom) => ({ encoding, bom, eol })),
    ),
  );
  test.each(forms)('is kept: %j', (form) => {
    const result = merge('a.ini', 'a = é\nb = 1\n', encodeText('a = é\nb = 2\n', form), 'a = é\nb = 1\nc = ü\n');
    expect(result).toEqual({ kind: 'clean', bytes: encodeText('a = é\nb = 2\nc = ü\n', form) });
  });

  test.each([
    ['no final newline', 'a\nb\n', 'a\nb', 'a\nb\nc\n', 'a\nb\nc'],
    ['a final newline that the template adds', 'a\nb', 'A\nb', 'a\nb\n', 'A\nb\n'],
    ['mixed line ends', 'a\nb\nc\nd\n', 'a\r\nb\nc\r\nd\r\n', 'a\nb\nc\nD\n', 'a\r\nb\nc\r\nD\r\n'],
    ['bare carriage returns', 'a\nb\nc\n', 'A\rb\rc\r', 'a\nb\nC\n', 'A\rb\rC\r'],
    ['LF against a template that went to CRLF', 'a\nb\nc\n', 'A\nb\nc\n', 'a\r\nb\r\nC\r\n', 'A\nb\nC\n'],
    ['a carriage return that the template means', 'a\nb\n', 'A\nb\n', 'a\nb\nIcon\r\r\n', 'A\nb\nIcon\r\r\n'],
  ])('is kept: %s', (_, base, mine, template, result) => {
    expect(merged('a.txt', base, mine, template)).toBe(result);
  });

  test('comes with a conflict', () => {
    expect(merge('a.txt', 'a\n', '\uFEFFm\r\n', 't\n')).toEqual({
      kind: 'conflict',
      regions: [{ kind: 'conflict', mine: 'm\n', base: 'a\n', template: 't\n' }],
      form: { encoding: 'utf8', bom: true, eol: '\r\n' },
    });
  });

  test('keeps bytes of an unknown code page, also beside UTF-8', () => {
    const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
    expect(merge('a.txt', 'a\nb\n', bytes([0xcf], '\na\nb\n'), 'a\nb\n→\n').bytes).toEqual(
      bytes([0xcf], '\na\nb\n→\n'),
    );
    expect(merge('a.txt', 'a\né\n', bytes([0xcf], '\na\né\n'), 'a\nü\n').bytes).toEqual(bytes([0xcf], '\na\nü\n'));
  });
});

test('a binary file that both changed is not merged', () => {
  expect(merge('a.bin', [0, 1, 2], [0, 1, 3], [0, 1, 4])).toEqual({ kind: 'binary' });
});

describe('slot lines', () => {
  const options = { slotLines: ['one();', 'two();'] };
  test.each([
    [
      'go in beside the same slot',
      '{\none();\n}\n',
      '{\none();\nown();\n}\n',
      '{\none();\ntwo();\n}\n',
      '{\none();\ntwo();\nown();\n}\n',
    ],
    ['go into an empty slot', '{\n}\n', '{\nown();\n}\n', '{\none();\n}\n', '{\nown();\none();\n}\n'],
    ['go in beside a changed line', 'a\nb\n', 'A\nB\n', 'a\none();\nb\n', 'A\none();\nB\n'],
    [
      'conflict when their surroundings are gone',
      '{\n}\n',
      'x\n',
      '{\none();\n}\n',
      conflict('x\n', '{\n}\n', '{\none();\n}\n'),
    ],
    ['go out', '{\none();\n}\n', '{\nown();\none();\nown2();\n}\n', '{\n}\n', '{\nown();\nown2();\n}\n'],
    ['go out when the user indented them', '{\none();\n}\n', '{\n  one();\n}\n', '{\n}\n', '{\n}\n'],
    ['are not added twice', '{\n}\n', '{\nown();\none();\n}\n', '{\none();\n}\n', '{\nown();\none();\n}\n'],
    [
      'conflict when the user changed them',
      'one();\n',
      'one(1);\n',
      'two();\n',
      conflict('one(1);\n', 'one();\n', 'two();\n'),
    ],
    [
      'do not excuse other lines',
      'a\n',
      'a\nown();\n',
      'a\none();\nb\n',
      `a\n${conflict('own();\n', '', 'one();\nb\n')}`,
    ],
  ])('%s', (_, base, mine, template, result) => {
    expect(merged('a.ts', base, mine, template, options)).toBe(result);
  });
});
