const SYNTAXES: [RegExp, string, string][] = [
  [/\.(md|markdown|html?|xml|svg|vue|svelte|astro|xaml|plist|props|targets|[a-z]+proj)$/, '<!-- ', ' -->'],
  [/\.mdx$/, '{/* ', ' */}'],
  [/\.css$/, '/* ', ' */'],
  [
    /\.([cm]?[jt]sx?|json[c5]?|c|cc|cpp|cxx|h|hh|hpp|hxx|cs|fs|go|rs|java|kts?|scala|swift|dart|php|zig|mm?)$/,
    '// ',
    '',
  ],
  [
    /\.(proto|prisma|scss|sass|less|gradle|groovy|adoc|glsl|sol|code-workspace)$|(^|\/)(jenkinsfile|go\.mod)$/,
    '// ',
    '',
  ],
  [/\.(sql|lua|hs|elm)$/, '-- ', ''],
  [/\.(clj[sc]?|edn|el|lisp|scm|asm)$/, ';; ', ''],
  [/\.(tex|erl)$/, '% ', ''],
  [/\.(bat|cmd)$/, 'REM ', ''],
  [/\.rst$/, '.. ', ''],
  [/\.(hbs|handlebars|mustache)$/, '{{! ', ' }}'],
  [/\.(j2|jinja2?|njk|twig)$/, '{# ', ' #}'],
  [/\.mli?$/, '(* ', ' *)'],
];

/** A comment in the language of the file at `path`. Where the name tells none, `#` is the likeliest. */
export function commentIn(path: string, text: string): string {
  const [, open = '# ', close = ''] = SYNTAXES.find(([pattern]) => pattern.test(path.toLowerCase())) ?? [];
  return open + text + close;
}
