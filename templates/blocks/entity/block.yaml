title: Entity
description: A validated model, a store that persists, and CRUD routes with tests; named in the singular
group: parts
order: 41
multiple: true
when: has('api') || has('workspace')
into: "{{api_dir}}"
options:
  fields:
    type: list
    prompt: Which fields does it have?
    help: >-
      Each is NAME, NAME:TYPE or NAME:TYPE:optional. The types are string, text, number, integer, boolean, date,
      datetime, email and url. Every record also gets an id.
    default: ["name:string"]
    pattern: "^(?!id(:|$))[a-zA-Z][a-zA-Z0-9_]*(:(string|text|number|integer|boolean|date|datetime|email|url)(:optional)?)?$"
    patternMessage: >-
      A field is NAME, NAME:TYPE or NAME:TYPE:optional, and is not named id. The types are string, text, number,
      integer, boolean, date, datetime, email and url.
    validate: { rule: "value.length > 0", message: An entity needs at least one field. }
rules:
  - { match: "test/**", when: "has('vitest')" }
fills:
  route_imports: "import {{camel_case (plural item.name)}}Routes from './{{kebab_case (plural item.name)}}.js';"
  routes: "'/{{kebab_case (plural item.name)}}': {{camel_case (plural item.name)}}Routes,"
  readme_endpoints:
    - "- `GET`, `POST /{{kebab_case (plural item.name)}}`: lists the {{lower (sentence_case (plural item.name))}}, or adds one"
    - "- `GET`, `PUT`, `PATCH`, `DELETE /{{kebab_case (plural item.name)}}/:id`: reads, replaces, changes or removes one"
open: ["src/models/{{kebab_case item.name}}.ts"]
notes: "Try it: curl localhost:{{port}}/{{kebab_case (plural item.name)}}"
