export interface Pin {
  name: string;
  version: string;
  /** The version as written, with a commit that stands for it. */
  text: string;
  start: number;
  end: number;
}

const NUMBER = String.raw`v?\d+(?:\.\d+)*(?:[-.]?(?:alpha|beta|rc|dev|a|b)\.?\d*)?`;
const VERSION = String.raw`(?<text>${NUMBER})(?![\w.*+-])`;
const DOTTED = String.raw`(?=v?\d+\.\d)${VERSION}`;
const FULL = String.raw`(?=v?\d+\.\d+\.\d)${VERSION}`;
/** A tag, or a commit with the tag that it stands for in a comment. */
const REF = String.raw`(?<text>[\da-f]{40}["']?[ \t]+#[ \t]*(?:frozen: |tag=)?${NUMBER}|${NUMBER})(?![\w.*+-])`;
const PACKAGE = String.raw`(?<name>[A-Za-z][\w.-]*)(?:\[[\w, -]*\])?`;
/** Such a version is a bound, or the project's own. */
const NO_PIN = /min|max|required|current|target|app|project|package|release|schema|api|config|format/i;

const YAML = /\.ya?ml$/;
const SETTINGS =
  /\.(?:ya?ml|toml|cfg|ini|txt|in|json|sh|mk|env)$|(?:^|\/)(?:(?:docker|container|make|just)file|\.env)[^/]*$/;

/** Where an exact pin stands. A pattern without a `name` takes the last `above` before it. */
// biome-ignore format: one rule a line reads as a table
const RULES: [files: RegExp, pattern: string][] = [
  [SETTINGS, String.raw`(?<![\w.-])${PACKAGE} ?==${DOTTED}(?! ?, ?[<>!])`],
  [/\.(?:txt|in)$/, `^${PACKAGE} *== *${VERSION}(?! ?, ?[<>!])`],
  [/\.(?:py|toml)$/, `["']${PACKAGE} ?== ?${DOTTED}(?=["';]| ;)`],
  [/(?:environment[^/]*|conda[^/]*|meta)\.ya?ml$/, `^ *- ${PACKAGE} ?=${VERSION}`],
  [SETTINGS, String.raw`(?<![\w@./-])(?<name>@?[a-z][\w./-]*)@${FULL}`],
  [YAML, String.raw`\buses: *["']?(?<name>[\w./-]+)@${REF}`],
  [YAML, String.raw`\brepo: *["']?(?<above>[^\s"']+)|\brev: *["']?${REF}`],
  [/\.github\/.*\.ya?ml$/, String.raw`\buses: *["']?(?<above>[\w./-]+)|^ +version: *["']?${FULL}`],
  [SETTINGS, String.raw`(?:^FROM (?:--\S+ )?|\bimage"?: *["']?)(?<name>[\w./-]+):(?<text>${NUMBER})(?![\w.]|\S*@)`],
  [SETTINGS, String.raw`(?<![\w-])(?<tool>[A-Za-z][\w-]*[_-](?:version|VERSION)) *[:?]?[=:] *["']?${DOTTED}`],
  [/(?:^|\/)(?:package|composer)\.json$/, String.raw`"(?![^"]*ersion")(?<name>[^"\s]+)": *"${FULL}"`],
  [/(?:^|\/)pyproject\.toml$/, String.raw`^(?![\w-]*version\b)(?<name>[\w.-]+) *= *(?:\{ *version *= *)?["']${FULL}["']`],
  [/(?:\.toml|pipfile)$/, String.raw`^(?<name>[\w-]+) *= *(?:\{ *version *= *)?"==?${VERSION}"`],
  [/(?:^|\/)(?:go\.mod|\.tool-versions)$/, String.raw`^(?:require)?[ \t]*(?!go )(?<name>[\w./-]+) ${VERSION}`],
  [/(?:^|\/)\.(?:nvmrc|(?:node|python|ruby)-version)$/, `^${VERSION}`],
  [/\.(?:gradle|kts)$/, String.raw`["'](?<name>[\w.-]+:[\w.-]+):${VERSION}["']`],
  [/\.(?:props|[a-z]+proj)$/, `Include="(?<name>[^"]+)" +Version="${VERSION}"`],
  [/(?:^|\/)pom\.xml$/, String.raw`<(?:dependency|plugin|parent)>\s*(?:<groupId>.*\s*)?<artifactId>(?<name>[^<]+)</artifactId>\s*<version>${VERSION}<`],
  [/(?:^|\/)pom\.xml$/, String.raw`<(?<tool>[\w.-]+\.version)>${VERSION}<`],
];
/** In a lock file, a version comes with a digest of that version. */
const LOCKED = /[.-]lock(?:\.\w+)?$|\.sum$/;

/** The exact pins of a file, in their order. */
export function pinsIn(path: string, text: string): Pin[] {
  if (LOCKED.test(path) || text.includes('--hash=')) return [];
  const pins = new Map<number, Pin>();
  for (const [files, pattern] of RULES) {
    let above = '';
    for (const { groups = {}, indices } of files.test(path) ? text.matchAll(new RegExp(pattern, 'dgm')) : []) {
      above = groups.above ?? above;
      const [start, end] = indices?.groups?.text ?? [];
      if (start === undefined || end === undefined || pins.has(end) || NO_PIN.test(groups.tool ?? '')) continue;
      const written = text.slice(start, end);
      const name = groups.name ?? groups.tool ?? above;
      pins.set(end, { name, version: written.replace(/.*[#\s=]/, ''), text: written, start, end });
    }
  }
  return [...pins.values()].sort((a, b) => a.start - b.start);
}
