title: Biome
description: Lints and formats the code with one fast tool
group: features
order: 51
default: true
when: has('node')
licenses: [{ name: "@biomejs/biome", license: MIT OR Apache-2.0 }]
fills:
  readme_commands:
    - "- `{{run}} lint`: checks the style and looks for mistakes"
    - "- `{{run}} format`: formats the code, and fixes what is safe to fix"
edits:
  - merge: package.json
    data:
      scripts: { format: biome check --write, lint: biome check --error-on-warnings }
      # A minor release can bring new rules, which would fail a project that nobody changed.
      devDependencies: { "@biomejs/biome": ~2.6.0 }
