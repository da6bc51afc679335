title: GitLab CI
description: Lints, builds and tests each push
group: features
order: 61
