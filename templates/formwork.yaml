format: 1
name: built-in
version: 0.1.0
description: TypeScript, Python and C++ projects that build and pass their tests from the first minute

groups:
  - { id: type, title: Project type, choose: one }
  - { id: framework, title: Framework, choose: one }
  - { id: layout, title: Layout, choose: one }
  - { id: parts, title: Parts, choose: any }
  - { id: features, title: Features, choose: any }
  - { id: ci, title: CI, choose: at-most-one }

presets:
  minimal:
    description: The code and its build, and nothing else
    without: [vitest, biome, ruff, clang-format]
  recommended:
    description: Tests, lint, CI, editor settings and git hooks; for an API also logging and environment settings
    blocks: [github-actions, editor, git-hooks, logging, env]

options:
  description:
    type: string
    prompt: What does it do?
    help: One line, for the README and the package's metadata.
    default: A new project
  author:
    type: string
    prompt: Who is the author?
    help: For the licence and the package's metadata. It may be empty.
    default: "{{user.name}}"
  license:
    type: choice
    prompt: Which licence?
    default: MIT
    choices:
      - { value: MIT, label: "MIT: any use, keep the notice" }
      - { value: Apache-2.0, label: "Apache-2.0: any use, with a patent grant" }
      - { value: BSD-3-Clause, label: "BSD-3-Clause: any use, no endorsement" }
      - { value: ISC, label: "ISC: like MIT, shorter" }
      - { value: MPL-2.0, label: "MPL-2.0: changed files stay open" }
      - { value: GPL-3.0-only, label: "GPL-3.0-only: derived works stay open" }
      - { value: none, label: "none: all rights reserved" }
  git_init:
    type: boolean
    prompt: Start a git repository?
    help: Runs git init. Say no for a folder inside another repository.
    default: true

computed:
  copyright_holder: "{{#if author}}{{author}}{{else}}The {{name}} authors{{/if}}"

tasks:
  - { run: [git, init, --quiet], when: git_init, optional: true }
