title: GitLab CI
description: Lints, builds and tests each push
group: ci
order: 69
fills:
  gitignore: .cache/
