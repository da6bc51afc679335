import { checkLength, spend, spendOnText } from '../budget.js';
import { Markup, type Value } from '../values.js';
import { type Frame, Scope } from './render.js';

/** After `extends`, a template's own output is dropped. */
export function isMuted({ page, output }: Frame): boolean {
  return page.parent !== undefined && output === page.output;
}

export function write(frame: Frame, text: string): void {
  if (isMuted(frame)) return;
  spend(0.25);
  checkLength(frame.output.text.length + text.length);
  frame.output.text += text;
}

/** A frame whose assignments stay inside it. */
export function inner(frame: Frame, output = frame.output): Frame {
  const { run, program, page, context } = frame;
  return { run, program, page, context, scope: new Scope(frame.scope), output };
}

/** What a frame with an output of its own has printed, as a value. */
export function captured({ run, output }: Frame): Value {
  spendOnText(output.text.length);
  return run.autoescape ? new Markup(output.text) : output.text;
}
