import { lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeText } from '../tree/text.js';
import { namesIn } from './cache.js';
import { compareVersions } from './versions.js';

const NAME = /^(?:change(?:log|s)|history|news|release[-_]?notes|releases)(?:\.(?:md|markdown|rst|txt|adoc))?$/i;
/** A line that starts a release's entry: `## [1.2.0] - 2026-03-01`, `Version 1.2`, `v1.2.0 (2026-03-01)`. */
const HEADING =
  /^(?:[#=]+ +(?:[a-z][\w-]* )?|(?:version|release) +)?[[`*]*v?(\d+(?:\.\d+)+(?:-[a-z][\w.]*)?)(?![\w.])/i;

/** The name of the changelog in a template's folder. A link is none, since it may lead anywhere. */
export function changelogIn(folder: string): string | undefined {
  return namesIn(folder)
    .sort()
    .find((name) => NAME.test(name) && lstatSync(join(folder, name)).isFile());
}

/** The entries of the releases after `from`, up to and with `to`. */
export function entriesBetween(file: string, from: string, to: string): string {
  const lines = decodeText(readFileSync(file))?.text.split(/\r\n?|\n/) ?? [];
  const isAbove = (a: string, b: string) => (compareVersions(a, b) ?? 0) > 0;
  let isWanted = false;
  const wanted = lines.filter((line) => {
    const version = HEADING.exec(line)?.[1];
    if (version) isWanted = isAbove(version, from) && !isAbove(version, to);
    else if (/^(?:#+ +)?\[?unreleased\b/i.test(line)) isWanted = false;
    return isWanted && !/^\[[^\]]+\]: /.test(line);
  });
  return wanted.join('\n').trim();
}
