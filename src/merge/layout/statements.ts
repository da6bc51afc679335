import { parseScript } from '../guard/parsers.js';

const TAKES_SEMICOLON =
  /^(?:(?:Expression|Return|Throw|Break|Continue)Statement|(?:Variable|Import|ExportAll|TSTypeAlias)Declaration|Directive|Class(?:Private)?Property|TS(?:Property|Method)Signature)$/;

/** Where the statements of a script end that close a line, and that may or may not have a semicolon. */
export function statementEnds(path: string, text: string): number[] {
  const ends = new Set<number>();
  const restOfLine = /[ \t]*(?:\/\/.*)?$/my;
  try {
    const waiting: unknown[] = [parseScript(path, text).program];
    for (let node = waiting.pop(); node; node = waiting.pop()) {
      const {
        type = '',
        end = 0,
        declaration,
      } = node as { type?: string; end?: number; declaration?: { type: string } };
      const isExport = /^Export(?:Named|Default)/.test(type) && !declaration?.type.endsWith('Declaration');
      restOfLine.lastIndex = end;
      if ((isExport || TAKES_SEMICOLON.test(type)) && text[end - 1] !== ',' && restOfLine.test(text)) ends.add(end);
      for (const [key, child] of Object.entries(node)) {
        if (child && typeof child === 'object' && key !== 'loc') waiting.push(child);
      }
    }
  } catch {
    // A text that does not parse keeps the semicolons that it has.
  }
  return [...ends];
}
