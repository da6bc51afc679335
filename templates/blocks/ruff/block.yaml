title: Ruff
description: Lints and formats the Python code
group: features
order: 52
default: true
when: has('python')
licenses: [{ name: ruff, license: MIT }]
fills:
  gitignore: .ruff_cache/
  python_dev_dependencies: '"ruff>=0.14",'
  pyproject_tools: |

    [tool.ruff]
    line-length = 100

    [tool.ruff.lint]
    select = ["B", "E", "F", "I", "PT", "SIM", "UP", "W"]
  readme_commands:
    - "- `ruff check`: looks for mistakes"
    - "- `ruff format`: formats the code"
