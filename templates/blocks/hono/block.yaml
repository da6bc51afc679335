title: Hono
description: Small and fast, built on the web's Request and Response
group: framework
order: 20
default: true
when: has('api') || has('workspace')
into: "{{api_dir}}"
licenses:
  - { name: hono, license: MIT }
  - { name: "@hono/node-server", license: MIT }
rules:
  - { match: "test/**", when: "has('vitest')" }
edits:
  - { merge: package.json, data: { dependencies: { "@hono/node-server": ^2.1.0, hono: ^4.13.0 } } }
open: [src/app.ts]
