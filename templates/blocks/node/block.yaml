title: TypeScript project
description: package.json, TypeScript and the install, for every TypeScript type
order: 1
options:
  package_name:
    type: string
    prompt: Package name?
    help: The name in package.json. It may have a scope, as in @team/tool.
    default: "{{kebab_case name}}"
    pattern: "^(@[a-z0-9][a-z0-9._-]*/)?[a-z0-9][a-z0-9._-]*$"
    patternMessage: A package name holds only a to z, 0 to 9, "-", "_" and ".", and starts with a letter or digit.
  package_manager:
    type: choice
    prompt: Which package manager?
    choices: [npm, pnpm]
    default: npm
  install:
    type: boolean
    prompt: Install the dependencies?
    help: Also after later changes to the project's blocks.
    default: true
computed:
  slug: "{{kebab_case package_name}}"
  node_version: "24"
  pnpm_version: "12"
  pnpm: { expr: "package_manager == 'pnpm'" }
  run: "{{#if (eq package_manager 'pnpm')}}pnpm{{else}}npm run{{/if}}"
  lock_file: "{{#if (eq package_manager 'pnpm')}}pnpm-lock.yaml{{else}}package-lock.json{{/if}}"
  api_dir: "{{#if (has 'workspace')}}apps/api{{else}}.{{/if}}"
  web_dir: "{{#if (has 'workspace')}}apps/web{{else}}.{{/if}}"
  install_command: "{{#if (eq package_manager 'pnpm')}}pnpm install --frozen-lockfile{{else}}npm ci{{/if}}"
  lint_command: "{{#if (has 'biome')}}{{run}} lint{{/if}}"
  typecheck_command: "{{run}} typecheck"
  build_command: "{{run}} build"
  test_command: "{{#if (has 'vitest')}}{{package_manager}} test{{/if}}"
fills:
  gitignore: [node_modules/, dist/]
  readme_commands:
    - "- `{{run}} build`: builds into `dist/`"
    - "- `{{run}} typecheck`: checks the types"
tasks:
  - { run: [npm, install, --no-audit, --no-fund], on: [create, add, remove, update], when: "install && !pnpm" }
  # Where CI is set, pnpm would refuse to bring the lock file up to date.
  - { run: [pnpm, install, --no-frozen-lockfile], on: [create, add, remove, update], when: "install && pnpm" }
