title: Web app
description: A React app on Vite, with routing, a layout, and light and dark themes
group: type
order: 13
needs: [frontend]
licenses:
  - { name: react, license: MIT }
  - { name: react-router, license: MIT }
  - { name: vite, license: MIT }
  - { name: typescript, license: Apache-2.0 }
fills:
  readme_start: |
    ```sh
    {{package_manager}} install
    {{run}} dev
    ```

    `src/pages/` holds the pages, and `src/styles.css` the colours. To add a page: `formwork add page:NAME`.
  readme_commands:
    - "- `{{run}} dev`: serves the app, and updates it as you edit"
    - "- `{{run}} preview`: serves the built app"
notes: |
  Start it: {{run}} dev
  Add a page: formwork add page:NAME
