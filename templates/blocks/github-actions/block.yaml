title: GitHub Actions
description: Lints, builds and tests each push and pull request
group: features
order: 60
excludes: [gitlab-ci]
