import { env } from './env.js';
import type { Format } from './format.js';
import { goMod } from './go-mod.js';
import { ini } from './ini.js';
import { isJson, isJsonWithComments, json } from './json.js';
import { listOfLines, requirements } from './lines.js';
import { notebook } from './notebook.js';
import { plist } from './plist.js';
import { properties } from './properties.js';
import { toml } from './toml.js';
import { xml } from './xml.js';
import { yaml } from './yaml.js';

const jsonc = json({ comments: true, npm: false });
const plainJson = json({ comments: false, npm: false });

/** Each pattern sees the path in lower case after a `/`. The first that matches counts. */
const FORMATS: [RegExp, Format][] = [
  [/\/package(-lock)?\.json$/, json({ comments: false, npm: true })],
  [/\.(jsonc|code-workspace|code-snippets|sublime-(settings|project))$/, jsonc],
  [/\/(\.vscode|\.devcontainer|\.zed|\.cursor)\/.*\.json$/, jsonc],
  [/\/([^/]*[.-])?[jt]sconfig([.-][^/]*)?\.json$|\/tsconfigs?\/[^/]*\.json$/, jsonc],
  [/\/\.?(devcontainer(-feature)?|deno|biome|turbo|nx|rush|tslint|typedoc|tsdoc|api-extractor|cspell)\.json$/, jsonc],
  [
    /\/(appsettings(\.[^/]*)?|launchsettings|global|pyrightconfig|renovate|language-configuration|wrangler)\.json$/,
    jsonc,
  ],
  [/\/\.(eslintrc|oxlintrc|babelrc|mocharc|markdownlint)\.json$|\/babel\.config\.json$/, jsonc],
  [/\/\.(babelrc|swcrc|jshintrc|hintrc)$/, jsonc],
  [/\.(json|webmanifest)$/, plainJson],
  [/\.ipynb$/, notebook],
  [/\.(ya?ml|cff)$|\/\.(clang-format|clang-tidy|yamllint|condarc)$/, yaml],
  [/\.toml$|\/(pipfile|(cargo|poetry|uv)\.lock)$/, toml],
  [/\.(ini|cfg)$|\/\.?(coveragerc|flake8|pylintrc|pypirc)$/, ini(true)],
  [/\/\.editorconfig$/, { ...ini(false), items: 'rules' }],
  [/\/\.(npmrc|gitconfig|gitmodules)$/, ini(false)],
  [/\.env$|\/\.env\.(?!(.*\.)?[cm]?[jt]s$)[^/]+$/, env],
  [/\.[a-z-]*ignore$/, listOfLines('ignores')],
  [/\/(\.gitattributes|codeowners)$/, listOfLines('rules')],
  [/\/go(\.work)?\.sum$/, listOfLines()],
  [/\/go\.(mod|work)$/, goMod],
  [/\.properties$/, properties],
  [/\.(plist|entitlements|xcprivacy)$/, plist],
  [/\.(xml|pom|(cs|fs|vb|vcx|sql|wix)?proj|props|targets|slnx|nuspec|pubxml|runsettings|ruleset)$/, xml],
  [/\.(a?xaml|fxml|res[xw]|xlf|xliff|xsd|wx[sil]|(appx|vsix)manifest|iml|qrc)$|\.xml\.dist$/, xml],
  [/\/(app|web|nuget|packages)(\.[^/]*)?\.config$/, xml],
  [
    /\/([^/]*[_-])?(requirements|constraints)([_.-][^/]*)?\.(txt|in|lock)$|\/requirements\/[^/]*\.(txt|in)$/,
    requirements,
  ],
];

const JSON_OR_YAML = /\/\.(eslintrc|prettierrc|stylelintrc|releaserc|lintstagedrc|commitlintrc|nycrc)$/;

const JSON_START = /^\s*(?:\/\/.*\n\s*)*(?:\{\s*["}/]|\[\s*["\d[\]{/-])/;

/** The format that a file's name tells. `text` decides for the few names that allow two, and for those that tell none. */
export function formatOf(path: string, text: string): Format | undefined {
  const name = `/${path.replaceAll('\\', '/').toLowerCase()}`;
  if (JSON_OR_YAML.test(name)) return /^\s*([{/]|$)/.test(text) ? jsonc : yaml;
  return FORMATS.find(([pattern]) => pattern.test(name))?.[1] ?? formatShownBy(name, text);
}

function formatShownBy(name: string, text: string): Format | undefined {
  if (JSON_START.test(text)) return isJson(text) ? plainJson : isJsonWithComments(text) ? jsonc : undefined;
  if (!text.startsWith('<?xml') || /\.(svg|x?html?)$/.test(name)) return undefined;
  return text.includes('<plist') ? plist : xml;
}
