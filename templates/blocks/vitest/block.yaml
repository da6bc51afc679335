title: Vitest
description: A test runner, and tests for all the generated code
group: features
order: 50
default: true
when: has('node')
licenses: [{ name: vitest, license: MIT }]
fills:
  readme_commands:
    - "- `{{package_manager}} test`: runs the tests"
    - "- `{{run}} test:watch`: runs them again when a file changes"
edits:
  - merge: package.json
    data:
      scripts: { test: vitest run, "test:watch": vitest }
      devDependencies: { vitest: ^4.1.0 }
notes: "Run the tests: {{package_manager}} test"
