title: clang-format
description: A style for the C++ code, with build targets that apply and check it
group: features
order: 53
default: true
when: has('cpp')
fills:
  cmake_extras: |

    if(PROJECT_IS_TOP_LEVEL)
      file(GLOB_RECURSE sources CONFIGURE_DEPENDS include/*.hpp src/*.[ch]pp tests/*.[ch]pp)
      add_custom_target(format COMMAND clang-format -i ${sources} VERBATIM)
      add_custom_target(format-check COMMAND clang-format --dry-run --Werror ${sources} VERBATIM)
    endif()
  readme_commands: "- `cmake --build --preset debug --target format`: formats the code; `format-check` only checks"
