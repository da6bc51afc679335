title: tsx
description: Runs TypeScript without a build, for development
order: 3
needs: [node]
into: "{{api_dir}}"
edits:
  - { merge: package.json, data: { devDependencies: { tsx: ^4.23.0 } } }
  # esbuild, which tsx uses, works without its install script. Saying so spares a warning at each install.
  - { merge: /package.json, when: "!pnpm", data: { allowScripts: { esbuild: false } } }
