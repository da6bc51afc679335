title: Route
description: An HTTP route with a validated query and a test
group: parts
order: 40
multiple: true
reserved: [index, health]
when: has('api') || has('workspace')
into: "{{api_dir}}"
rules:
  - { match: "test/**", when: "has('vitest')" }
fills:
  route_imports: "import {{camel_case item.name}}Routes from './{{kebab_case item.name}}.js';"
  routes: "'/{{kebab_case item.name}}': {{camel_case item.name}}Routes,"
  readme_endpoints: "- `GET /{{kebab_case item.name}}`: answers with a list"
open: ["src/routes/{{kebab_case item.name}}.ts"]
notes: "Try it: curl localhost:{{port}}/{{kebab_case item.name}}"
