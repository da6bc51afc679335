title: C++ project
description: A library or program in C++20, with CMake presets and CTest
group: type
order: 16
options:
  cpp_kind:
    type: choice
    prompt: A library or a program?
    default: library
    choices:
      - { value: library, label: "Library: installs headers and a CMake package" }
      - { value: program, label: "Program: an executable, with its code in a library for the tests" }
  namespace:
    type: string
    prompt: Which namespace does the code use?
    help: It also names the CMake project and the folder of headers.
    default: "{{plain_namespace}}{{#if (includes taken_names plain_namespace)}}_lib{{/if}}"
    pattern: "^[a-z_][a-z0-9_]*$"
    patternMessage: A namespace holds only a to z, 0 to 9 and "_", and does not start with a digit.
    validate: { rule: "!includes(taken_names, value)", message: C++ or the C library already uses that name. }
computed:
  slug: "{{kebab_case namespace}}"
  install_command: cmake --preset debug
  lint_command: "{{#if (has 'clang-format')}}cmake --build --preset debug --target format-check{{/if}}"
  typecheck_command: ""
  build_command: cmake --build --preset debug
  test_command: ctest --preset debug
  plain_namespace: "{{identifier (snake_case name)}}"
  # Likely project names that the global scope already holds.
  taken_names: [
    abort, abs, access, clock, div, exit, exp, free, index, link, log, main, pipe, posix, printf, rand, random,
    read, remove, rename, round, select, signal, sleep, std, sync, system, time, write,
  ]
rules:
  - { match: src/main.cpp, when: "cpp_kind == 'program'" }
fills:
  gitignore: [build/, CMakeUserPresets.json]
  readme_start: |
    It needs CMake 3.25 or later and a C++20 compiler.

    ```sh
    cmake --workflow --preset debug
    {{#if (eq cpp_kind "program")}}
    build/debug/{{slug}}
    {{/if}}
    ```
    {{#if (eq cpp_kind "library")}}

    Another project uses it through `add_subdirectory`, or once it is installed:

    ```cmake
    find_package({{namespace}} REQUIRED)
    target_link_libraries(app PRIVATE {{namespace}}::{{namespace}})
    ```
    {{/if}}
  readme_commands:
    - "- `cmake --workflow --preset debug`: configures, builds and tests in `build/debug`"
    - "- `cmake --workflow --preset release`: the same, optimised, in `build/release`"
    - "- `cmake --install build/release --prefix DIR`: installs the release build"
open: [src/greet.cpp]
notes: "Build and test it: cmake --workflow --preset debug"
