import type { Trouble } from '../../../catalog/programs.js';
import { describeError, type Place, RunError, TemplateError } from '../../../errors.js';
import type { Frozen } from '../../../jinja/values.js';
import { moduleIn } from './modules.js';
import type { Wire } from './wire.js';

/** What Python wants our Jinja to work out. */
export type Question = { variables: Wire } & ({ source: string } | { expression: string });

interface Fault {
  text: string;
  /** `text` says what the extension does that cannot be hosted. */
  refused: boolean;
  /** A module that is not installed. */
  missing: string | null;
  /** The extension that was being set up. */
  extension: string | null;
  file: string | null;
  line: number | null;
}

/** `drew` says that random values had a part in it. */
export type Reply<T> = T & { drew: boolean };

/** Sends a request to src/tasks/python/bridge.py, or repeats the reply that it had. `what` is named in errors. */
export type Converse = <T>(what: string, request: { do: string; [detail: string]: unknown }, time: Frozen) => Reply<T>;

export interface Subject {
  names: string[];
  where: Place;
  /** The original tool. */
  tool: string;
}

const KEPT_REPLIES = 20_000;

export function conversation(
  exchange: (request: string) => string | Trouble,
  subject: Subject,
  answer: (question: Question, time: Frozen) => Wire,
): Converse {
  const known = new Map<string, unknown>();

  function send(what: string, request: string, time: Frozen): { error?: Fault } {
    const line = exchange(request);
    if (typeof line !== 'string') {
      throw new RunError(`Python was running ${what}, and ${line.problem}.`, {
        hint: `Nothing was written. The template's extensions are: ${subject.names.join(', ')}.`,
      });
    }
    const reply = JSON.parse(line);
    return reply.ask ? send(what, JSON.stringify({ do: 'answer', ...answerTo(reply.ask, time) }), time) : reply;
  }

  function answerTo(question: Question, time: Frozen) {
    try {
      return { value: answer(question, time) };
    } catch (error) {
      return { error: describeError(error) };
    }
  }

  return <T>(what: string, request: object, time: Frozen) => {
    const line = JSON.stringify({ ...request, now: isoTime(time) });
    const reply: { error?: Fault } = known.get(line) ?? send(what, line, time);
    if (known.size >= KEPT_REPLIES) known.clear();
    known.set(line, reply);
    if (reply.error) throw errorFor(what, reply.error, subject);
    return reply as Reply<T>;
  };
}

function isoTime({ now, utcOffset = 0 }: Frozen): string {
  const zone = new Date(Math.abs(utcOffset) * 60_000).toISOString().slice(11, 16);
  return `${new Date(+now + utcOffset * 60_000).toISOString().slice(0, 19)}${utcOffset < 0 ? '-' : '+'}${zone}`;
}

function errorFor(what: string, fault: Fault, { where, tool }: Subject): TemplateError {
  const { text, extension, missing, file, line } = fault;
  const instead = `use ${tool} itself for this template`;
  if (fault.refused) {
    const hint = `Only filters, tests, globals and context hooks work here, so ${instead}.`;
    return new TemplateError(`The Python extension ${extension} ${text}, which formwork cannot host.`, { where, hint });
  }
  if (extension && missing && !file && moduleIn(extension).endsWith('.py')) {
    return new TemplateError(`The template has no file for the Python extension ${extension}.`, { where });
  }
  const hint = missing
    ? `Install the package that has "${missing}" for the Python on your PATH, or ${instead}.`
    : undefined;
  const place = file ? ` at ${file}:${line}` : '';
  if (!extension) return new TemplateError(`In Python, ${what} failed${place}: ${text}`, { hint });
  return new TemplateError(`The Python extension ${extension} does not load${place}: ${text}`, { where, hint });
}
