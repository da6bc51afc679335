import { isAbsolute, posix } from 'node:path';
import type { Setup } from '../catalog/catalog.js';
import { commandText, shellWord } from '../catalog/command-text.js';
import { placeholderFor } from '../catalog/secret.js';
import type { Task } from '../catalog/task.js';
import { mapStrings } from '../tree/data.js';
import { pathProblem } from '../tree/paths.js';
import { textOf } from '../tree/text.js';
import { type Entry, isExecutable } from '../tree/tree.js';

/** A file of the template's that a task starts, such as `setup.sh` in `sh setup.sh`. */
export interface Script {
  path: string;
  text: string;
}

interface Runnable {
  tasks: Task[];
  scripts: Script[];
}

const SCRIPT_NAME = /\.(sh|bash|zsh|fish|py|[cm]?[jt]s|rb|pl|php|lua|ps1|bat|cmd|mk)$/i;
/** Programs that take their commands from a file which the command line does not name. */
const IMPLIED: [program: RegExp, files: string[]][] = [
  [/^(npm|pnpm|yarn|bun)$/, ['package.json']],
  [/^g?make$/, ['GNUmakefile', 'makefile', 'Makefile']],
  [/^just$/, ['justfile', 'Justfile', '.justfile']],
  [/^task$/, ['Taskfile.yml', 'Taskfile.yaml']],
  [/^(inv|invoke)$/, ['tasks.py']],
  [/^nox$/, ['noxfile.py']],
  [/^pip3?$/, ['setup.py']],
];

/** `find` gives a file of the template's by its path in the project, or by an absolute one. */
export function scriptsOf(tasks: Task[], find: (path: string) => Entry | undefined): Script[] {
  const scripts = new Map<string, string>();
  function follow(words: string[], cwd: string): void {
    const implied = IMPLIED.flatMap(([program, files]) => (words.some((word) => program.test(word)) ? files : []));
    const modules = words.flatMap((word, at) => (words[at - 1] === '-m' ? `${word.replaceAll('.', '/')}.py` : []));
    for (const word of [...implied, ...modules, ...words]) {
      const path = isAbsolute(word) ? word : posix.join(cwd, word);
      const isPath = word.length < 1000 && (isAbsolute(path) || !pathProblem(path));
      const entry = isPath && !scripts.has(path) ? find(path) : undefined;
      const whole = textOf(entry)?.text;
      if (entry?.kind !== 'file' || whole === undefined) continue;
      const isCode =
        implied.includes(word) || SCRIPT_NAME.test(word) || isExecutable(entry.mode) || whole.startsWith('#!');
      const text = posix.basename(path) === 'package.json' ? packageScripts(whole) : whole;
      if (!isCode || !text) continue;
      scripts.set(path, text);
      follow(wordsIn(text), cwd);
    }
  }
  for (const { run, script, cwd } of tasks)
    follow(
      [run, script?.text ?? []].flat().flatMap((text) => [text, ...wordsIn(text)]),
      cwd,
    );
  return [...scripts].map(([path, text]) => ({ path, text }));
}

function wordsIn(text: string): string[] {
  return [...new Set(text.split(/[\s"'`;&|()<>=,[\]]+/).filter(Boolean))];
}

function packageScripts(text: string): string {
  try {
    const commands = Object.entries(JSON.parse(text).scripts ?? {});
    return commands.map(([name, command]) => `${name}: ${command}`).join('\n');
  } catch {
    return text;
  }
}

/** All that decides what tasks do. Consent is given for exactly this, and `shownCode` shows all of it. */
export function codeOf({ tasks, scripts }: Runnable): unknown {
  return [...tasks.map(({ run, script, cwd, env }) => [run, script?.text, cwd, env]), ...scripts];
}

export function shownCode({ tasks, scripts }: Runnable, mask: (text: string) => string): Setup['code'] {
  const commands = tasks.map((task) => {
    const { run, cwd, env = {}, script } = task;
    const facts = [
      cwd !== '.' && cwd !== '' && `In the folder ${cwd}.`,
      typeof run === 'string' && 'A shell reads it.',
    ];
    const variables = Object.entries(env).map(([name, value]) => `${name}=${shellWord(value)}`);
    const text = [...facts, ...variables, script?.text].filter(Boolean).join('\n');
    return { title: commandText(task), text: text || undefined };
  });
  const files = scripts.map(({ path, text }) => ({ title: `${path}, which a task may run`, text }));
  return mapStrings([...commands, ...files], mask);
}

/** Whether a task with real secrets is the one that was shown, but for their values, which may be quoted. */
export function isSameButSecrets(
  shown: Task,
  real: Task | undefined,
  values: Map<string, string | undefined>,
): boolean {
  const hide = (text: string) => {
    let rest = text;
    for (const [key, value] of values) {
      const placeholder = placeholderFor(key);
      const forms = value ? [shellWord(value), JSON.stringify(value).slice(1, -1), value] : [];
      rest = forms.reduce((each, form) => each.replaceAll(form, '\0'), rest.replaceAll(placeholder, '\0'));
    }
    return rest;
  };
  const print = (task: Task) => JSON.stringify(mapStrings(codeOf({ tasks: [task], scripts: [] }), hide));
  return real !== undefined && print(shown) === print(real);
}
