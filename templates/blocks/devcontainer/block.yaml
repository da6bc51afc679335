title: Dev container
description: A ready toolchain for VS Code, JetBrains and GitHub Codespaces
group: features
order: 63
