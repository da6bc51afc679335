title: Editor settings
description: EditorConfig, and VS Code's settings, extensions and debugger launches
group: features
order: 64
edits:
  - merge: .vscode/settings.json
    when: has('biome')
    data:
      editor.formatOnSave: true
      editor.defaultFormatter: biomejs.biome
      editor.codeActionsOnSave: { source.organizeImports.biome: explicit }
  - merge: .vscode/settings.json
    when: has('python')
    data: { python.testing.pytestEnabled: true }
  - merge: .vscode/settings.json
    when: has('ruff')
    data: { "[python]": { editor.formatOnSave: true, editor.defaultFormatter: charliermarsh.ruff } }
  - merge: .vscode/settings.json
    when: has('cpp')
    data: { C_Cpp.default.configurationProvider: ms-vscode.cmake-tools }
  - merge: .vscode/settings.json
    when: has('clang-format')
    data: { "[cpp]": { editor.formatOnSave: true } }
  - merge: .vscode/launch.json
    key: name
    when: has('server')
    data:
      configurations:
        - name: API
          type: node
          request: launch
          cwd: "${workspaceFolder}{{#if (has 'workspace')}}/apps/api{{/if}}"
          program: "${workspaceFolder}{{#if (has 'workspace')}}/apps/api{{/if}}/src/main.ts"
          env: { NODE_OPTIONS: "--import=tsx{{#if (has 'workspace')}} --conditions=development{{/if}}" }
          console: integratedTerminal
  - merge: .vscode/launch.json
    key: name
    when: has('cli')
    data:
      configurations:
        - name: Command line
          type: node
          request: launch
          program: "${workspaceFolder}/src/main.ts"
          args: about
          env: { NODE_OPTIONS: --import=tsx }
          console: integratedTerminal
  - merge: .vscode/launch.json
    key: name
    when: has('frontend')
    data:
      configurations:
        - name: Browser (start the dev server first)
          type: chrome
          request: launch
          url: http://localhost:5173
          webRoot: "${workspaceFolder}{{#if (has 'workspace')}}/apps/web{{/if}}"
  - merge: .vscode/launch.json
    key: name
    when: has('vitest')
    data:
      configurations:
        - name: Tests
          type: node
          request: launch
          program: "${workspaceFolder}/node_modules/vitest/vitest.mjs"
          args: run --no-file-parallelism
          console: integratedTerminal
  - merge: .vscode/launch.json
    key: name
    when: has('python')
    data:
      configurations:
        - { name: Tests, type: debugpy, request: launch, module: pytest }
  - merge: .vscode/launch.json
    key: name
    when: has('python') && console_script
    data:
      configurations:
        - { name: Command line, type: debugpy, request: launch, module: "{{module_name}}" }
  - merge: .vscode/launch.json
    key: name
    when: has('cpp')
    data:
      configurations:
        - name: Selected CMake target
          type: cppdbg
          request: launch
          program: "${command:cmake.launchTargetPath}"
          cwd: "${workspaceFolder}"
          osx: { MIMode: lldb }
