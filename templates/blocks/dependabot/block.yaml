title: Dependabot
description: A weekly pull request on GitHub that updates the dependencies
group: features
order: 66
when: "!has('cpp') || has('github-actions') || has('docker')"
