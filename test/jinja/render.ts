import { describeError } from '../../src/errors.js';
import { readJson } from '../../src/jinja/data/read-json.js';
import { createEnvironment } from '../../src/jinja/environment.js';
import { ansibleExtension } from '../../src/jinja/extensions/ansible.js';
import { cookiecutterExtension } from '../../src/jinja/extensions/cookiecutter.js';
import { doTag, loopControls, yieldTag } from '../../src/jinja/extensions/tags.js';

export const frozen = { now: new Date('2024-01-31T23:05:09Z'), seed: 'seed' };

/** An environment with every extension. `partials` maps names to the templates that can be included. */
export function environment({ partials = {}, ...options } = {}) {
  return createEnvironment({
    extensions: [doTag, loopControls, yieldTag, cookiecutterExtension, ansibleExtension],
    loader: (name) => new Map(Object.entries(partials)).get(name),
    frozen,
    ...options,
  });
}

/** `variables` is an object, or JSON where the order of keys or a float such as 1.0 matters. */
export function render(source, variables = {}, options = {}) {
  const json = typeof variables === 'string' ? variables : JSON.stringify(variables);
  return environment(options).compile(source, 'page').render(readJson(json, 'variables'));
}

/** The TemplateError that `work` throws, as the user reads it. */
export function refusal(work) {
  try {
    work();
  } catch (error) {
    if (error.name !== 'TemplateError') throw error;
    return describeError(error);
  }
  throw new Error('Expected an error.');
}
