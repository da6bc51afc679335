import { anyOf } from '../../dialects/native/files.js';
import { CASES } from '../../dialects/native/handlebars/words.js';

/** Each spelling of a name, with the expressions that give it, the likeliest first. */
export function formsOf(name: string): Map<string, string[]> {
  const spellings: [expression: string, text: string][] = [
    ...Object.entries(CASES).map(([helper, respell]): [string, string] => [`${helper} name`, respell(name)]),
    ['upper (kebab_case name)', CASES.kebab_case(name).toUpperCase()],
    ['upper (flat_case name)', CASES.flat_case(name).toUpperCase()],
    ['lower (title_case name)', CASES.title_case(name).toLowerCase()],
    ['name', name],
  ];
  const forms = new Map<string, string[]>();
  for (const [expression, text] of spellings) if (text) forms.set(text, [...(forms.get(text) ?? []), expression]);
  return forms;
}

/** Turns text into a template that renders to that very text, with a tag wherever the name stands as whole words. */
export function templater(name: string) {
  const forms = formsOf(name);
  const pattern = anyOf([...forms.keys()]);

  return (text: string, prose = false): { template: string; replaced: string[]; left: number } => {
    const replaced: string[] = [];
    let [template, done, left] = ['', 0, 0];
    for (const { 0: form, index } of text.matchAll(pattern)) {
      const end = index + form.length;
      // In `\nshop` the letter belongs to the escape.
      const before = text[index - 2] === '\\' && /[nrt]/.test(text[index - 1] ?? '') ? '' : (text[index - 1] ?? '');
      const after = text[end] ?? '';
      if (continuesWord(before, form) || continuesWord(form.at(-1) ?? '', text.slice(end, end + 2))) {
        left++;
        continue;
      }
      const literal = text.slice(done, index);
      const [open, close] = [literal.endsWith('{') ? ' {{~' : '{{', after === '}' ? '~}} ' : '}}'];
      template += `${escapeText(literal)}${literal.endsWith('\\') ? '\\' : ''}${open}`;
      template += `${likeliest(forms.get(form) ?? [], before, after, prose)}${close}`;
      replaced.push(form);
      done = end;
    }
    return { template: template + escapeText(text.slice(done)), replaced, left };
  };
}

/** A capital after a small letter, or before one, starts a new word: `myShop`, `HTTPShop`. */
function continuesWord(before: string, text: string): boolean {
  if (!/\p{L}/u.test(before) || !/^\p{L}/u.test(text)) return false;
  return !/^\p{Lu}/u.test(text) || (/\p{Lu}/u.test(before) && !/^\p{Lu}\p{Ll}/u.test(text));
}

/** A name of one word looks the same in several cases, so its neighbours decide. */
function likeliest(expressions: string[], before: string, after: string, prose: boolean): string {
  const inWord = /\p{L}/u.test(before + after);
  const wanted = before === '_' || after === '_' ? 'snake_case' : inWord ? 'camel_case' : prose ? 'title_case' : '';
  return expressions.find((each) => each === `${wanted} name`) ?? expressions[0] ?? 'name';
}

/** `${{ … }}` is text as it is. A backslash before the escape needs a comment to keep the two apart. */
function escapeText(text: string): string {
  const end = text.includes('}}') ? text.lastIndexOf('}}') + 2 : 0;
  const escaped = (found: string) => (found[0] === '$' ? found : found[0] === '\\' ? '\\\\{{!}}\\{{' : '\\{{');
  return text.slice(0, end).replace(/\$\{\{ .*?\}\}|\\?\{\{/gs, escaped) + text.slice(end).replace(/\\?\{\{/g, escaped);
}
