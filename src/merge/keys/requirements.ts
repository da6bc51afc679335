import { oneSided } from '../merge-lines.js';
import { eachSide, type Sides } from '../regions.js';

/** A name, its extras, its versions or address, and its markers. */
const REQUIREMENT =
  /^([A-Za-z\d][\w.-]*) *(?:\[[^\]]*\])? *(?:(?:\( *)?(?:[<>=!~]=|[<>])[^;#]*|@ *[a-z+]+:[^\s;]+ *)?(;[^#]*)?(?:\s#.*)?$/;

/** A package's name as PEP 503 has it. */
export function normalName(name: string): string {
  return name.toLowerCase().replace(/[-_.]+/g, '-');
}

/** The package that a text asks for, and under which markers, if it has the form of a Python requirement. */
export function requirementIn(text: string): { name: string; markers: string } | undefined {
  const line = text.replace(/\\?\n(?:#|--hash)[\s\S]*/, '').trim();
  const [, name, markers = ''] = (line.length <= 200 && REQUIREMENT.exec(line)) || [];
  return name ? { name, markers: markers.replace(/[\s'"]/g, '') } : undefined;
}

/** What a requirement asks for, whatever its version and spelling. Any other text is given back. */
export function packageAsked(text: string): string {
  const asked = requirementIn(text);
  return asked ? normalName(asked.name) + (/^[\w.-]+ *(\[.*?\])/.exec(text.trim())?.[1] ?? '') + asked.markers : text;
}

/** Equal for two spellings of one requirement, whatever their comments. */
export function normalRequirement(text: string): string {
  return withNotes(text)
    .requirement.replace(/\s/g, '')
    .replace(/^[A-Za-z\d][\w.-]*(?![\w.-]*[/:+])/, normalName);
}

/** A requirement's text, the comment at the end of its line, and the comments that are indented below it. */
export function withNotes(text: string): { requirement: string; beside: string; under: string } {
  const mark = text.search(/\s#/);
  const requirement = mark === -1 ? text : text.slice(0, mark).trimEnd();
  const lineEnd = (text.indexOf('\n', requirement.length) + 1 || text.length + 1) - 1;
  return { requirement, beside: text.slice(requirement.length, lineEnd), under: text.slice(lineEnd) };
}

/** Merges the comments in which a compiled file tells who needs a package. Gives `undefined` for any other. */
export function mergeVia(notes: Sides<string>): string | undefined {
  const simple = oneSided(notes);
  const space = /^\s*/.exec(notes.mine)?.[0] as string;
  if (simple !== undefined) return simple;
  if (![notes.mine, notes.template, notes.base || notes.mine].every((note) => /^\s*# via\s/.test(note)))
    return undefined;
  const { base, mine, template } = eachSide(notes, (note) =>
    note
      .replace('# via', '')
      .split(space.includes('\n') ? /\n\s*#/ : ',')
      .map((user) => user.trim())
      .filter(Boolean),
  );
  const stays = (user: string) => !base.includes(user) || (mine.includes(user) && template.includes(user));
  const users = [...new Set([...mine, ...template])].filter(stays).sort();
  if (users.length === 0) return '';
  if (users.length === 1 || !space.includes('\n')) return `${space}# via ${users.join(', ')}`;
  return `${space}# via${users.map((user) => `${space}#   ${user}`).join('')}`;
}
