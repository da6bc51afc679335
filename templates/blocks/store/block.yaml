title: Store
description: Keeps records in JSON files, for the entities
order: 5
into: "{{api_dir}}"
when: has('entity')
rules:
  - { match: "test/**", when: "has('vitest')" }
fills:
  config: "DATA_DIR: z.string().default('data'),"
  readme_sections: |

    ## Data

    Each entity has a model in `{{#if (has "workspace")}}apps/api/{{/if}}src/models/`. Its records are kept in one JSON file in `DATA_DIR` (default `data/`), which
    suits one process and some thousands of records. For more, implement the `Store` interface in `store.ts` on a database.
