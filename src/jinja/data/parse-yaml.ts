import { type Document, isCollection, isScalar, Lexer, Parser, parseAllDocuments, visit, type YAMLError } from 'yaml';
import { TemplateError } from '../../errors.js';
import { limits } from '../../limits.js';
import { fail } from '../budget.js';
import { located } from '../syntax/place.js';

const mostRepairs = 200;
const mostRepairedBytes = 2 ** 21;

/**
 * The documents of a YAML text, and the text that their offsets refer to. PyYAML lets a quoted string or a bracket go
 * on at any indentation, which the standard forbids, so such lines are indented until the text parses.
 */
export function parseYaml(source: string, file: string): { documents: Document.Parsed[]; text: string } {
  let text = source.replace(/^\ufeff/, '').replace(/\r\n?|\x85/g, '\n');
  let first: unknown;
  try {
    checkDepth(text);
    for (let repairs = 0; repairs < mostRepairs && (repairs - 1) * text.length < mostRepairedBytes; repairs++) {
      const documents = parseAllDocuments(text, {
        schema: 'failsafe',
        uniqueKeys: false,
        prettyErrors: false,
        resolveKnownTags: false,
      });
      const broken = documents.find(({ errors }) => errors.some(matters));
      const error = broken?.errors.find(matters);
      if (!broken || !error) return { documents: [...documents], text };
      first ??= describe(error, text, file);
      const repaired = indentAfterOpenNode(broken, text);
      if (repaired === undefined) break;
      text = repaired;
    }
  } catch (error) {
    throw located(error, { file, text }, 0);
  }
  throw first;
}

/** PyYAML also takes a comment that follows a quote or bracket without a space. */
const matters = ({ message }: YAMLError) => !message.startsWith('Comments must be separated');

function describe({ message, pos }: YAMLError, text: string, file: string): unknown {
  const hint = text.startsWith('{%', pos[0] - 1) ? 'Put a value that starts with "{%" in quotes.' : undefined;
  return located(
    new TemplateError(`This is not valid YAML: ${message.replace(/\.$/, '')}.`, { hint }),
    { file, text },
    pos[0],
  );
}

/** Building a document recurses, so a text that may be very deep is measured first. */
function checkDepth(text: string): void {
  const hasManyBrackets = text.split(/[[{]/, limits.nesting + 1).length > limits.nesting;
  if (!hasManyBrackets && !/^(?:[ \t?:-]{200}|(?:[^:\n]*:){200})/m.test(text)) return;
  const parser = new Parser();
  for (const token of new Lexer().lex(text)) {
    Array.from(parser.next(token));
    if (parser.stack.length > limits.nesting + 2) fail(`This YAML is nested more than ${limits.nesting} levels deep.`);
  }
}

function indentAfterOpenNode(document: Document.Parsed, text: string): string | undefined {
  let repaired: string | undefined;
  visit(document, {
    Node(_, node) {
      const isFlow = isCollection(node) ? node.flow : isScalar(node) && node.type?.startsWith('QUOTE');
      const [start = 0, end = 0] = node.range ?? [];
      const closer = { '[': ']', '{': '}' }[text[start] as string] ?? text[start];
      const isReported = document.errors.some(
        ({ code, pos }) =>
          /MISSING_CHAR|BAD_INDENT/.test(code) && pos[0] >= end - 1 && text.slice(end, pos[0]).trim() === '',
      );
      if (!isFlow || (!isReported && text[end - 1] === closer)) return undefined;
      const nextLine = /\n(?=[ \t]*[^\s])/g;
      nextLine.lastIndex = end - 1 - (/[ \t]*$/.exec(text.slice(Math.max(0, end - 200), end))?.[0].length ?? 0);
      const at = nextLine.exec(text)?.index;
      const column = start - text.lastIndexOf('\n', start);
      if (at !== undefined) repaired = text.slice(0, at + 1) + ' '.repeat(column) + text.slice(at + 1);
      return visit.BREAK;
    },
  });
  return repaired;
}
