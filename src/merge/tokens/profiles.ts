import { scanCode } from './code.js';
import { scanCss } from './css.js';
import { c, go, java, json, jsx, type Language, python, rust, typescript } from './language.js';
import { scanLines, scanProse, scanShell, scanYaml } from './lines.js';
import { scanMarkdown } from './markdown.js';
import { scanMarkup } from './markup.js';
import type { Scanner } from './token.js';

export interface Profile {
  name: string;
  scan: Scanner;
  /** For code with brackets and operators. */
  language?: Language;
}

const code = (name: string, language: Language): Profile => ({
  name,
  language,
  scan: (text) => scanCode(text, language),
});

/** Each pattern sees the path in lower case after a `/`. The first that matches counts. */
const PROFILES: [RegExp, Profile][] = [
  [/\.[cm]?ts$/, code('script', typescript)],
  [/\.([cm]?js|[jt]sx)$/, code('script', jsx)],
  [/\.(pyi?|pyw|bzl|bazel|star)$/, code('python', python)],
  [/\.(c|cc|cpp|cxx|h|hh|hpp|hxx|inl|ipp|cu|cuh|ino|mm|proto|glsl)$/, code('c', c)],
  [/\.java$/, code('java', java)],
  [/\.(cs|dart)$/, code('braces', java)],
  [/\.rs$/, code('rust', rust)],
  [/\.(go|kts?|swift|gradle|groovy)$/, code('go', go)],
  [/\.(json[c5]?|webmanifest|code-workspace)$/, code('json', json)],
  [/\.(css|scss|less|pcss)$/, { name: 'css', scan: scanCss }],
  [/\.(md|markdown)$/, { name: 'markdown', scan: (text) => scanMarkdown(text, embedded) }],
  [/\.(html?|vue|svelte|xml|svg|xaml|props|targets|[a-z]+proj)$/, { name: 'markup', scan: scanMarkup }],
  [/\.(ya?ml|cff)$/, { name: 'yaml', scan: scanYaml }],
  [/\.(sh|bash|zsh|dockerfile)$|\/(docker|container)file(\.[^/]*)?$/, { name: 'shell', scan: scanShell }],
  [/\.(rst|adoc)$|\/(licen[cs]e|copying|notice|readme)([-_][a-z]+)?(\.txt)?$/, { name: 'prose', scan: scanProse }],
];

/** The code in Markdown that formatters format. */
function embedded(language: string): Scanner | undefined {
  const extension = { javascript: 'js', typescript: 'ts', python: 'py' }[language] ?? language;
  return /^(?:[jt]sx?|jsonc?|s?css|ya?ml|py)$/.test(extension) ? profileOf(`.${extension}`).scan : undefined;
}

const LINES: Profile = { name: 'lines', scan: scanLines };

/** The language that a file's name tells. */
export function profileOf(path: string): Profile {
  const name = `/${path.replaceAll('\\', '/').toLowerCase()}`;
  return PROFILES.find(([pattern]) => pattern.test(name))?.[1] ?? LINES;
}
