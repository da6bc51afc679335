title: Page
description: A page with its route, its menu entry and a test
group: parts
order: 43
multiple: true
# Vite puts the built scripts under /assets/, and a workspace's API is under /api/.
reserved: [index, home, not-found, assets, api]
when: has('web') || has('workspace')
into: "{{web_dir}}"
options:
  kind:
    type: choice
    prompt: What kind of page is it?
    default: blank
    choices:
      - { value: blank, label: "Blank: a heading, and room for your own" }
      - { value: list, label: "List and detail: a list to search, and the chosen entry beside it" }
      - { value: form, label: "Form: fields with validation, and a send button" }
      - { value: settings, label: "Settings: preferences that the browser remembers" }
rules:
  - { match: "test/**", when: "has('vitest')" }
fills:
  page_imports: "import { {{pascal_case item.name}}Page } from './pages/{{kebab_case item.name}}';"
  page_routes: "{ path: '{{kebab_case item.name}}{{#if (eq item.kind 'list')}}/:id?{{/if}}', Component: {{pascal_case item.name}}Page },"
  navigation: "{ to: '/{{kebab_case item.name}}', label: '{{sentence_case item.name}}' },"
open: ["src/pages/{{kebab_case item.name}}.tsx"]
notes: "See the page at http://localhost:5173/{{kebab_case item.name}}"
