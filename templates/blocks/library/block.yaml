title: Library
description: A TypeScript package for npm, as an ES module with type declarations
group: type
order: 10
default: true
needs: [compile]
licenses:
  - { name: typescript, license: Apache-2.0 }
rules:
  - { match: "test/**", when: "has('vitest')" }
fills:
  package_fields: |
    "exports": {
      ".": {
        "types": "./dist/index.d.ts",
        "default": "./dist/index.js"
      }
    },
    "files": [
      "dist"
    ],
    "sideEffects": false,
  readme_start: |
    ```sh
    {{package_manager}} install
    {{run}} build
    ```

    Once published, it is used like this:

    ```ts
    import { greet } from '{{package_name}}';

    greet('world'); // 'Hello, world!'
    ```
  readme_commands: "- `{{package_manager}} publish`: builds and publishes the package"
edits:
  - { merge: package.json, data: { scripts: { prepack: "{{run}} build" } } }
open: [src/index.ts]
notes: "Write the library in src/index.ts, and build it with: {{run}} build"
