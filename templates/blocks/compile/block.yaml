title: TypeScript for Node.js
description: Compiles src/ into dist/ with tsc
order: 2
needs: [node]
into: "{{api_dir}}"
edits:
  - merge: package.json
    data:
      scripts: { build: tsc -p tsconfig.build.json, typecheck: tsc }
      devDependencies: { "@types/node": ^20.19.0 }
