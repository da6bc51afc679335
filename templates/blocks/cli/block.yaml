title: Command-line tool
description: A TypeScript program with subcommands, help and a version flag, on Commander
group: type
order: 11
needs: [compile, tsx]
licenses:
  - { name: commander, license: MIT }
  - { name: tsx, license: MIT }
  - { name: typescript, license: Apache-2.0 }
options:
  command_name:
    type: string
    prompt: What do users type to run it?
    default: "{{kebab_case package_name}}"
    pattern: "^[A-Za-z0-9][A-Za-z0-9._-]*$"
    patternMessage: A command's name holds only A to Z, a to z, 0 to 9, "-", "_" and ".", and starts with a letter or digit.
rules:
  - { match: "test/**", when: "has('vitest')" }
  - { match: "bin/*", executable: true }
fills:
  package_fields: |
    "bin": {
      "{{command_name}}": "bin/cli.js"
    },
    "files": [
      "bin",
      "dist"
    ],
  command_imports: "import { aboutCommand } from './about.js';"
  commands: aboutCommand,
  readme_start: |
    ```sh
    {{package_manager}} install
    {{run}} dev {{#unless pnpm}}-- {{/unless}}--help
    ```

    Each subcommand is a file in `src/commands/`. To add one: `formwork add command:NAME`.
  readme_commands:
    - "- `{{run}} dev {{#unless pnpm}}-- {{/unless}}ARGS`: runs the tool from its source"
    - "- `npm link`: puts the built tool on your path, as `{{command_name}}`"
edits:
  - merge: package.json
    data:
      scripts: { dev: tsx src/main.ts, prepack: "{{run}} build" }
      dependencies: { commander: ^14.0.0 }
open: [src/program.ts]
notes: |
  Try it: {{run}} dev {{#unless pnpm}}-- {{/unless}}--help
  Add a subcommand: formwork add command:NAME
