title: Docker
description: A small production image; for a library, a clean build of its package
group: features
order: 62
computed:
  # A library has nothing to run, so its image only builds.
  runnable: { expr: "!has('library') && !(has('python') && !console_script) && !(has('cpp') && cpp_kind == 'library')" }
rules:
  - { match: compose.yaml, when: "has('workspace')" }
  - { match: nginx.conf, when: "has('frontend')" }
fills:
  readme_sections: |

    ## Docker

    ```sh
    {{#if (has "workspace")}}
    docker compose up --build # the app is then at http://localhost:8080
    {{else if (has "api")}}
    docker build --tag {{slug}} .
    docker run --rm --publish {{port}}:{{port}}{{#if (has "env")}} --env-file .env{{/if}}{{#if (has "store")}} --volume {{slug}}-data:/app/data{{/if}} {{slug}}
    {{else if (has "web")}}
    docker build --tag {{slug}} .
    docker run --rm --publish 8080:8080 {{slug}}
    {{else if runnable}}
    docker build --tag {{slug}} .
    docker run --rm {{slug}}{{#unless (has "cpp")}} --help{{/unless}}
    {{else}}
    docker build --output dist . # builds the package on a clean system, into dist/
    {{/if}}
    ```
    {{#if (has "node")}}

    The build needs `{{lock_file}}`, which `{{package_manager}} install` writes.
    {{/if}}
