title: Python package
description: A pyproject.toml, a src layout and pytest, with an optional command
group: type
order: 15
licenses:
  - { name: setuptools, license: MIT }
  - { name: pytest, license: MIT }
options:
  package_name:
    type: string
    prompt: Package name?
    help: The name that pip installs it by.
    default: "{{kebab_case name}}"
    pattern: "^[A-Za-z0-9]([A-Za-z0-9._-]*[A-Za-z0-9])?$"
    patternMessage: A package name holds only A to Z, a to z, 0 to 9, "-", "_" and ".", and starts and ends with a letter or digit.
  module_name:
    type: string
    prompt: Which name is it imported by?
    default: "{{identifier (snake_case package_name)}}"
    pattern: "^[a-z_][a-z0-9_]*$"
    patternMessage: A module's name holds only a to z, 0 to 9 and "_", and does not start with a digit.
  console_script:
    type: boolean
    prompt: Does it have a command to run?
    default: true
  install:
    type: boolean
    prompt: Make a virtual environment and install the package in it?
    default: true
computed:
  slug: "{{kebab_case package_name}}"
  python_version: "3.13"
  install_command: python -m pip install --editable ".[dev]"
  lint_command: "{{#if (has 'ruff')}}ruff check && ruff format --check{{/if}}"
  typecheck_command: ""
  build_command: ""
  test_command: pytest
rules:
  - { match: "src/*/{cli,__main__}.py", when: console_script }
  - { match: tests/test_cli.py, when: console_script }
fills:
  gitignore: [.venv/, __pycache__/, "*.egg-info/", .pytest_cache/, build/, dist/]
  readme_start: |
    ```sh
    python3 -m venv .venv
    . .venv/bin/activate # on Windows: .venv\Scripts\activate
    python -m pip install --editable ".[dev]"
    {{#if console_script}}
    {{slug}} --help
    {{/if}}
    ```
  readme_commands:
    - "- `pytest`: runs the tests"
    - "- `python -m pip wheel --no-deps --wheel-dir dist .`: builds the package into `dist/`"
# Optional, because not every system has python3 with venv, and Windows has no .venv/bin.
tasks:
  - { run: [python3, -m, venv, .venv], on: [create], when: install, optional: true }
  - run: [.venv/bin/python, -m, pip, install, --quiet, --editable, ".[dev]"]
    on: [create, add, update]
    when: install
    optional: true
open: ["src/{{module_name}}/__init__.py"]
notes: |
  Enter the environment: . .venv/bin/activate
  Run the tests: pytest
