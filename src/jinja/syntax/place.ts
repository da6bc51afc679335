import { TemplateError } from '../../errors.js';
import type { Source } from './ast.js';

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** Gives an error the file and line of `offset`, unless it has a place already. */
export function located(error: unknown, source: Source, offset: number): unknown {
  const where = () => ({ file: source.file, line: lineAt(source.text, offset) });
  if (error instanceof TemplateError) {
    if (error.where) return error;
    return new TemplateError(error.message, { where: where(), hint: error.hint, cause: error.cause });
  }
  // The caller may have left less of the stack than the limits on depth allow for.
  if (error instanceof Error && /call stack size exceeded$|Stack overflow$/.test(error.message)) {
    return new TemplateError('This is nested too deeply.', { where: where() });
  }
  return error;
}
