import { execFile, spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { describeError, errorCode, RunError, UsageError } from '../errors.js';
import { harmless } from '../tree/harmless.js';
import { findProgram, programEnv, shellLine } from '../tree/programs.js';

const HOW_TO_CHOOSE = 'Name one with "formwork config set editor COMMAND", or in FORMWORK_EDITOR.';

/** The user's editor, as a shell command. `setting` is the saved `editor` setting. */
export async function findEditor(setting?: string): Promise<string> {
  const { FORMWORK_EDITOR, VISUAL, EDITOR } = process.env;
  const named = [FORMWORK_EDITOR, setting, VISUAL, EDITOR].find((command) => command?.trim());
  return named?.trim() || (await editorOfGit()) || usualEditor();
}

function editorOfGit(): Promise<string> {
  return new Promise((resolve) => {
    const git = findProgram('git');
    if (!git) return resolve('');
    execFile(git, ['config', '--get', 'core.editor'], (error, stdout) => resolve(error ? '' : stdout.trim()));
  });
}

function usualEditor(): string {
  if (process.platform === 'win32') return 'notepad';
  // Each of the usual ones would wait for ever for a key.
  if (!process.stdin.isTTY)
    throw new UsageError('No editor is set, and there is no terminal.', { hint: HOW_TO_CHOOSE });
  const found = ['editor', 'vi', 'nano'].find((name) => findProgram(name));
  if (!found) throw new UsageError('No editor was found.', { hint: HOW_TO_CHOOSE });
  return found;
}

/**
 * Runs an editor on a file and waits for it. Gives what went wrong, if anything did.
 * A shell reads the command, so it may carry arguments; the file's name is never shell syntax.
 */
export async function runEditor(editor: string, file: string): Promise<string | undefined> {
  const name = harmless(editor);
  process.stderr.write(`Waiting for your editor (${name}) to close the file.\n`);
  // Ctrl-C reaches both programs, and is the editor's to act on.
  const ignore = () => {};
  process.on('SIGINT', ignore).on('SIGQUIT', ignore);
  try {
    const { code, signal } = await waitFor(editor, file);
    if (code === 0) return undefined;
    if (code === 126 || code === 127) return `The editor (${name}) could not be started. ${HOW_TO_CHOOSE}`;
    return `The editor (${name}) ended with ${signal ?? `exit code ${code}`}.`;
  } catch (error) {
    return `The editor (${name}) could not be started: ${describeError(error)}.`;
  } finally {
    process.off('SIGINT', ignore).off('SIGQUIT', ignore);
  }
}

function waitFor(editor: string, file: string): Promise<{ code: number | null; signal: string | null }> {
  // A redirected stdout is read by a program, and holds only formwork's result.
  const stdio = [0, process.stdout.isTTY ? 1 : 2, 2];
  const env = programEnv();
  const line = shellLine(editor, env, process.cwd());
  if (!line) return Promise.resolve({ code: 127, signal: null });
  // With the trap, a Ctrl-C that the editor survives does not end the shell that waits for it.
  const child =
    process.platform === 'win32'
      ? spawn(`${line} "${file}"`, { stdio, env, shell: true })
      : spawn('/bin/sh', ['-c', `trap : INT QUIT; ${editor} "$@"`, 'sh', file], { stdio, env });
  return new Promise((resolve, reject) => {
    child.once('error', reject).once('exit', (code, signal) => resolve({ code, signal }));
  });
}

/** A file for an editor, in a temporary folder that only its owner can read. */
export interface Draft {
  path: string;
  /** Empty if the file was deleted. */
  read(): Uint8Array;
  write(content: string | Uint8Array): void;
  discard(): void;
}

export function keptIn({ path }: Draft): string {
  return `Your edits are kept in ${path}`;
}

export function createDraft(name: string, content: string | Uint8Array): Draft {
  let path: string;
  const write = (text: string | Uint8Array) => writeFileSync(path, text, { mode: 0o600 });
  try {
    path = join(mkdtempSync(join(tmpdir(), 'formwork-')), name);
    write(content);
  } catch (cause) {
    throw new RunError(`Cannot write a file for the editor: ${describeError(cause)}.`, {
      hint: 'Set TMPDIR to a folder that you can write to.',
      cause,
    });
  }
  const read = () => {
    try {
      return readFileSync(path);
    } catch (error) {
      if (errorCode(error) === 'ENOENT') return new Uint8Array();
      throw error;
    }
  };
  return { path, read, write, discard: () => rmSync(dirname(path), { recursive: true, force: true }) };
}
