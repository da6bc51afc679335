import { yaml } from '../../dialects/native/handlebars/quote.js';

const schemaLine = (path: string) => `# yaml-language-server: $schema=${path}.schema.json`;

/** A small catalog that shows each of the main ideas once. */
export function starterFiles(name: string): Record<string, string> {
  return {
    'formwork.yaml': `${schemaLine('schemas/catalog')}
format: 1
name: ${yaml(name)}
version: 0.1.0
description: A Node.js script

groups:
  - { id: features, title: Features, choose: any }

options:
  description:
    type: string
    prompt: What does it do?
    default: "The {{title_case name}} script"

notes: "Try it: npm start"
`,
    'files/README.md.hbs': `# {{title_case name}}

{{description}}

- \`npm start\` runs it.
{{slot "usage"}}
`,
    'files/package.json.hbs': `{
  "name": {{json (kebab_case name)}},
  "description": {{json description}},
  "type": "module",
  "scripts": {
    "start": "node index.js"
  }
}
`,
    'files/index.js.hbs': `export const title = {{json (title_case name)}};

console.log(title);
`,
    'files/dot_gitignore': 'node_modules/\n',
    'blocks/tests/block.yaml': `${schemaLine('../../schemas/block')}
title: Tests
description: A first test, for Node's own test runner
group: features
default: true

fills:
  usage: "- \`npm test\` runs the tests."
edits:
  - { merge: package.json, data: { scripts: { test: node --test } } }
`,
    'blocks/tests/files/index.test.js.hbs': `import assert from 'node:assert/strict';
import { test } from 'node:test';
import { title } from './index.js';

test('it has a title', () => {
  assert.equal(title, {{json (title_case name)}});
});
`,
    'tests/default/answers.yaml': 'description: Prints its own name\n',
  };
}
