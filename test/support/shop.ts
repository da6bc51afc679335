import { openCreate } from '../../src/commands/create.js';
import { contextOf } from '../../src/session/context.js';
import { folderWith } from './folder.js';

/** A catalog with every kind of block and option. */
export const SHOP = {
  'formwork.yaml': `format: 1
name: shop
groups:
  - { id: type, title: Type, choose: one }
  - { id: features, title: Features, choose: any }
presets:
  service: { description: With an image, blocks: [docker] }
options:
  description: { type: string, prompt: What does it do?, default: "The {{name}} service" }
  license: { type: choice, prompt: Licence, choices: [MIT, Apache-2.0, none], default: MIT }
  port: { type: number, default: 80, validate: { rule: port > 0, message: A port is above 0. } }
  private: { type: boolean, default: false }
  registry: { type: string, default: npm, when: private }
`,
  'files/README.md.hbs': '# {{name}}\n{{description}}\n{{license}} {{port}} {{private}}\n',
  'files/docs/guide.md': 'guide\n',
  'blocks/api/block.yaml': 'title: API\ndescription: HTTP API\ngroup: type\ndefault: true\n',
  'blocks/cli/block.yaml': 'title: CLI\ndescription: Command-line tool\ngroup: type\n',
  'blocks/cors/block.yaml': "title: CORS\ngroup: features\ndefault: true\nwhen: has('api')\n",
  'blocks/man/block.yaml': "title: Manual\ngroup: features\ndefault: true\nwhen: has('cli')\n",
  'blocks/docker/block.yaml': 'title: Docker\ngroup: features\nexcludes: [static]\n',
  'blocks/docker/files/Dockerfile': 'FROM node\n',
  'blocks/static/block.yaml': 'title: Static\ngroup: features\n',
  'blocks/router/block.yaml': 'title: Router\ngroup: features\n',
  'blocks/route/block.yaml': `title: Route
group: features
multiple: true
reserved: [index]
needs: [router]
options:
  auth: { type: boolean, default: false }
`,
  'blocks/route/files/{{item.name}}.txt.hbs': 'auth {{item.auth}}\n',
  'blocks/mail/block.yaml': `title: Mail
group: features
options:
  sender: { type: string, prompt: Who sends? }
  retries: { type: number, default: 3 }
`,
  'blocks/mail/files/mail.txt.hbs': '{{sender}} {{retries}}\n',
  'blocks/db/block.yaml': `title: Database
group: features
options:
  password: { type: secret, prompt: Password }
  url: { type: string, default: "db://app:{{password}}@host" }
`,
  'blocks/db/files/db.env.hbs': 'PASSWORD={{password}}\n',
};

export function sessionWith(request = {}, files = SHOP) {
  const context = contextOf({ cwd: folderWith() });
  return openCreate(context, 'app', { from: folderWith(files), ...request });
}
