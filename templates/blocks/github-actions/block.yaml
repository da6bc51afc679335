title: GitHub Actions
description: Lints, builds and tests each push and pull request
group: ci
order: 68
