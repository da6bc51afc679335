title: Command
description: A subcommand with an argument, a flag and a test
group: parts
order: 42
multiple: true
reserved: [index, about, help]
when: has('cli')
rules:
  - { match: "test/**", when: "has('vitest')" }
fills:
  command_imports: "import { {{camel_case item.name}}Command } from './{{kebab_case item.name}}.js';"
  commands: "{{camel_case item.name}}Command,"
open: ["src/commands/{{kebab_case item.name}}.ts"]
notes: "Try it: {{run}} dev {{#unless pnpm}}-- {{/unless}}{{kebab_case item.name}} example"
