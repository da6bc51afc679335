import { folderWith } from '../support/folder.js';

/** A small catalog with every kind of group and option. */
export const SHOP = {
  'formwork.yaml': `
format: 1
name: shop
groups:
  - { id: type, title: Type, choose: one }
  - { id: server, title: Server, choose: at-most-one }
  - { id: features, title: Features, choose: any }
options:
  description: { type: string, prompt: What does it do?, default: "The {{name}} shop" }
  code: { type: string, prompt: Shop code?, pattern: "^[A-Z]+$", default: ABC }
  docs: { type: boolean, prompt: With docs?, default: false }
`,
  'files/README.md.hbs': '# {{name}}\n\n{{description}}\n\nCode: {{code}}\n{{slot "parts"}}\n',
  'files/GUIDE.md.hbs': '{{#if docs}}A guide\n{{/if}}',
  'blocks/api/block.yaml': 'title: API\ndescription: Serves HTTP\ngroup: type\norder: 1\n',
  'blocks/api/files/src/api.ts': 'export const api = 1;\n',
  'blocks/tool/block.yaml': 'title: Tool\ngroup: type\norder: 2\n',
  'blocks/tool/files/src/tool.ts': 'export const tool = 1;\n',
  'blocks/fast/block.yaml': "title: Fast\ngroup: server\nwhen: has('api')\n",
  'blocks/docker/block.yaml': `
title: Docker
description: A small image
group: features
order: 1
licenses: [{ name: alpine, license: MIT }]
fills: { parts: Built with Docker }
`,
  'blocks/docker/files/Dockerfile': 'FROM alpine\n',
  'blocks/logging/block.yaml': 'title: Logging\ngroup: features\norder: 2\n',
  'blocks/logging/files/src/log.ts': 'export const log = 1;\n',
  'blocks/route/block.yaml': `
title: Route
group: features
order: 3
multiple: true
reserved: [index]
needs: [logging]
when: has('api')
notes: "Try /{{item.name}}"
open: ["src/routes/{{item.name}}.ts"]
`,
  'blocks/route/files/src/routes/{{item.name}}.ts.hbs': '// TODO: serve {{item.name}}\n',
};

/** A working folder with a catalog in `catalog/`. */
export function folderWithCatalog(catalog = SHOP, others = {}) {
  const files = Object.entries(catalog).map(([path, content]) => [`catalog/${path}`, content]);
  return folderWith({ ...Object.fromEntries(files), ...others });
}

export const withOptions = (options, files = {}) => ({
  'formwork.yaml': `format: 1\nname: small\noptions:\n${options.map((option) => `  ${option}\n`).join('')}`,
  'files/a.txt': 'a\n',
  ...files,
});

/** A catalog whose one task runs a Node script. */
export const withTask = (script, more = {}) => ({
  'formwork.yaml': JSON.stringify({ format: 1, name: 'tasks', tasks: [{ run: ['node', '-e', script], ...more }] }),
  'files/a.txt': 'a\n',
});
