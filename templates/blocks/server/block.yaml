title: API server
description: What every API has, whatever its framework
order: 4
needs: [compile, tsx]
into: "{{api_dir}}"
options:
  port:
    type: number
    prompt: Which port does the API listen on?
    help: The PORT environment variable overrides it.
    default: 3000
    pattern: "[0-9]+"
    patternMessage: A port is a number from 1 to 65535.
    validate: { rule: "port >= 1 && port <= 65535", message: A port is a number from 1 to 65535. }
computed:
  log: "{{#if (has 'logging')}}logger{{else}}console{{/if}}"
rules:
  - { match: "test/**", when: "has('vitest')" }
fills:
  # Here and not in the store, so that records stay out of git after the last entity is removed.
  gitignore: "{{#if (has 'workspace')}}/apps/api{{/if}}/data/"
edits:
  - merge: package.json
    data:
      scripts:
        dev: "tsx watch {{#if (has 'workspace')}}--clear-screen=false --conditions=development {{/if}}src/main.ts"
        start: node --enable-source-maps dist/main.js
      dependencies: { zod: ^4.6.0 }
