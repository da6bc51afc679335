title: Full-stack workspace
description: A React app, an API and a package that they share, in one repository
group: type
order: 14
needs: [server, frontend]
licenses:
  - { name: react, license: MIT }
  - { name: react-router, license: MIT }
  - { name: zod, license: MIT }
  - { name: vite, license: MIT }
  - { name: tsx, license: MIT }
  - { name: concurrently, license: MIT }
  - { name: typescript, license: Apache-2.0 }
computed:
  shared_range: "{{#if pnpm}}workspace:{{/if}}*"
  in_each: "{{#if pnpm}}pnpm --recursive run{{else}}npm run --workspaces{{/if}}"
  in_one: "{{#if pnpm}}pnpm --filter{{else}}npm run --workspace{{/if}}"
rules:
  - { match: "packages/shared/test/**", when: "has('vitest')" }
  - { match: vitest.config.ts, when: "has('vitest')" }
fills:
  package_fields: |
    {{#unless pnpm}}
    "workspaces": [
      "packages/*",
      "apps/*"
    ],
    {{/unless}}
  readme_start: |
    ```sh
    {{package_manager}} install
    {{run}} dev
    ```

    - `apps/web`: the React app, at <http://localhost:5173>. It reaches the API under `/api/`
    - `apps/api`: the API, at <http://localhost:{{port}}>
    - `packages/shared`: types and schemas for both, imported as `@repo/shared`. Only a build needs it built
  readme_commands: "- `{{run}} dev`: runs the app and the API, and updates them as you edit"
edits:
  - merge: package.json
    data:
      scripts:
        build: "{{in_each}} build"
        dev: concurrently --kill-others --names api,web "{{in_one}} @repo/api dev" "{{in_one}} @repo/web dev"
        typecheck: "{{in_each}} typecheck"
      devDependencies: { concurrently: ^9.2.0 }
open: [packages/shared/src/index.ts]
notes: |
  Start the app and the API: {{run}} dev
  Then open http://localhost:5173
