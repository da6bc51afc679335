title: Logging
description: One line of JSON for each request and error, with Pino
group: features
order: 55
when: has('api') || has('workspace')
into: "{{api_dir}}"
licenses: [{ name: pino, license: MIT }]
fills:
  config: "LOG_LEVEL: z.enum(['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent']).default('info'),"
edits:
  - { merge: package.json, data: { dependencies: { pino: ^10.4.0 } } }
