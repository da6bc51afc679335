title: Fastify
description: A Node.js framework with hooks and a large family of plugins
group: framework
order: 21
when: has('api') || has('workspace')
into: "{{api_dir}}"
licenses: [{ name: fastify, license: MIT }]
rules:
  - { match: "test/**", when: "has('vitest')" }
fills:
  readme_sections: |

    ## Node.js 20

    An override in `{{#if pnpm}}pnpm-workspace.yaml{{else}}package.json{{/if}}` holds Fastify's `light-my-request` at 6.6, because later versions need Node.js 22.
    Remove it when you no longer run on Node.js 20.
edits:
  - { merge: package.json, data: { dependencies: { fastify: ^5.12.0 } } }
  - { merge: /package.json, when: "!pnpm", data: { overrides: { light-my-request: ~6.6.0 } } }
open: [src/app.ts]
