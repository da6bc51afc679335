title: HTTP API
description: A JSON API in TypeScript, on Hono or Fastify, with validation and a health check
group: type
order: 12
needs: [server]
licenses:
  - { name: zod, license: MIT }
  - { name: tsx, license: MIT }
  - { name: typescript, license: Apache-2.0 }
fills:
  readme_start: |
    ```sh
    {{package_manager}} install
    {{run}} dev
    curl localhost:{{port}}/health
    ```

    `src/routes/` holds the routes, and `src/config.ts` the settings. To add a route: `formwork add route:NAME`.
  readme_commands:
    - "- `{{run}} dev`: runs the API, and restarts it when a file changes"
    - "- `{{package_manager}} start`: runs the built API"
notes: |
  Start it: {{run}} dev
  Then: curl localhost:{{port}}/health
