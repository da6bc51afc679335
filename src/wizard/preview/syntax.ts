import type { LanguageFn } from 'highlight.js';
import type { createLowlight } from 'lowlight';
import type { Span } from '../kit/line.js';
import type { Tone } from '../kit/theme.js';

/** By highlight.js's name: the files that are written in it, and its grammar, which is a chunk of its own. */
const LANGUAGES: Record<string, [RegExp, () => Promise<{ default: LanguageFn }>]> = {
  typescript: [/\.[cm]?[jt]sx?$/, () => import('highlight.js/lib/languages/typescript')],
  json: [/\.json[c5]?$/, () => import('highlight.js/lib/languages/json')],
  yaml: [/\.ya?ml$|^\.clang-(format|tidy)$/, () => import('highlight.js/lib/languages/yaml')],
  markdown: [/\.md$/, () => import('highlight.js/lib/languages/markdown')],
  python: [/\.pyi?$/, () => import('highlight.js/lib/languages/python')],
  ini: [/\.(toml|ini|cfg)$|^\.(env|editorconfig|npmrc)/, () => import('highlight.js/lib/languages/ini')],
  bash: [/\.(ba|z)?sh$|ignore$/, () => import('highlight.js/lib/languages/bash')],
  dockerfile: [/^Dockerfile/, () => import('highlight.js/lib/languages/dockerfile')],
  makefile: [/^Makefile$|\.mk$/, () => import('highlight.js/lib/languages/makefile')],
  cmake: [/^CMakeLists\.txt$|\.cmake$/, () => import('highlight.js/lib/languages/cmake')],
  cpp: [/\.(c|cc|cpp|cxx|h|hpp)$/, () => import('highlight.js/lib/languages/cpp')],
  xml: [/\.(html?|xml|svg|vue|svelte|csproj)$/, () => import('highlight.js/lib/languages/xml')],
  css: [/\.s?css$/, () => import('highlight.js/lib/languages/css')],
  go: [/\.go$/, () => import('highlight.js/lib/languages/go')],
  rust: [/\.rs$/, () => import('highlight.js/lib/languages/rust')],
  java: [/\.java$/, () => import('highlight.js/lib/languages/java')],
  ruby: [/\.rb$|^Gemfile$/, () => import('highlight.js/lib/languages/ruby')],
  sql: [/\.sql$/, () => import('highlight.js/lib/languages/sql')],
};

const TONES: [RegExp, Tone][] = [
  [/comment|quote/, 'muted'],
  [/keyword|meta|selector|bullet/, 'keyword'],
  [/string|regexp|code|link/, 'string'],
  [/number|literal|variable/, 'number'],
  [/title|section|attr|name|type|built_in/, 'name'],
];

type Lowlight = ReturnType<typeof createLowlight>;
type Node = ReturnType<Lowlight['highlight']>['children'][number];
let lowlight: Lowlight | undefined;

export function languageOf(path: string): string | undefined {
  const name = path.slice(path.lastIndexOf('/') + 1);
  return Object.keys(LANGUAGES).find((language) => LANGUAGES[language]?.[0].test(name));
}

/** Loads a language, and gives a function that colours lines of it. */
export async function loadColours(language: string): Promise<(lines: string[]) => Span[][]> {
  const [{ createLowlight }, grammar] = await Promise.all([import('./lowlight.js'), LANGUAGES[language]?.[1]()]);
  lowlight ??= createLowlight();
  const highlighter = lowlight;
  if (grammar && !highlighter.registered(language)) highlighter.register(language, grammar.default);
  return (lines) => {
    const rows: Span[][] = [[]];
    const walk = (node: Node, tone?: Tone) => {
      if (node.type === 'element') {
        const scope = String(node.properties.className);
        const own = TONES.find(([pattern]) => pattern.test(scope))?.[1];
        for (const child of node.children) walk(child, own);
      } else if (node.type === 'text') {
        for (const [index, text] of node.value.split('\n').entries()) {
          if (index > 0) rows.push([]);
          rows.at(-1)?.push({ text, tone });
        }
      }
    };
    for (const node of highlighter.highlight(language, lines.join('\n')).children) walk(node);
    return rows;
  };
}
