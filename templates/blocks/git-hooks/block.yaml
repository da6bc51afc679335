title: Git hooks
description: Checks the code before each commit, with a plain script and no extra tool
group: features
order: 65
rules:
  - { match: ".githooks/*", executable: true }
fills:
  readme_sections: |

    ## Git hooks

    `.githooks/pre-commit` checks the code before each commit. In a new clone, turn it on with
    `git config core.hooksPath .githooks`.
tasks:
  # Naming the git folder keeps this from reaching a repository further up.
  - { run: [git, --git-dir=.git, config, core.hooksPath, .githooks], when: git_init, optional: true }
