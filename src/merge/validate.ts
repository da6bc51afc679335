import { formatOf } from './formats/format-of.js';
import { withPlainEnds } from './line-ends.js';
import { type Problem, read } from './syntax/read.js';

/** Why a JSON, YAML, TOML or XML file is not valid, a repeated key included. Any other file has no problem. */
export function syntaxProblem(path: string, text: string): Problem | undefined {
  const format = formatOf(path, text);
  if (!format || !['JSON', 'YAML', 'TOML', 'XML'].includes(format.name)) return undefined;
  if (format.isPlainlySound?.(text)) return undefined;
  const { problem, repeats } = read(format, withPlainEnds(text));
  const [key, line] = [...repeats].at(-1) ?? [];
  return problem ?? (line && { message: `The key ${key} is given twice.`, line: line() });
}
