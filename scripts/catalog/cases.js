import { checkCpp } from './check-cpp.js';
import { checkNode } from './check-node.js';
import { checkPython } from './check-python.js';

/** Text that breaks any file in which it is not quoted properly. */
const description = `Tom's "R&D" <tool>`;

const anyType = ['github-actions', 'docker', 'devcontainer', 'editor', 'git-hooks', 'dependabot'];
const api = ['logging', 'env', 'route:users', 'route:user-list', 'entity:book', 'entity:category'];
const web = ['page:about', 'page:orders', 'page:contact', 'page:settings'];
const apiAnswers = {
  'entity.book.fields':
    'title,blurb:text,price:number,pages:integer,inPrint:boolean,published:date,seen:datetime,contact:email,site:url:optional',
};
const webAnswers = { 'page.orders.kind': 'list', 'page.contact.kind': 'form', 'page.settings.kind': 'settings' };
const pnpm = { package_manager: 'pnpm' };

/** Each type with each framework: the blocks of its plain case, and what its full case adds. */
const stacks = [
  { name: 'workspace-hono', blocks: ['workspace'], full: [...api, ...web], answers: { ...apiAnswers, ...webAnswers } },
  {
    name: 'workspace-fastify',
    blocks: ['workspace', 'fastify', 'sidebar'],
    full: [...api, ...web],
    answers: { ...apiAnswers, ...webAnswers, ...pnpm },
  },
  { name: 'web', blocks: ['web', 'blank'], full: web, answers: webAnswers },
  { name: 'api-hono', blocks: ['api'], full: api, answers: { ...apiAnswers, ...pnpm } },
  { name: 'api-fastify', blocks: ['api', 'fastify'], full: api, answers: apiAnswers },
  { name: 'cli', blocks: ['cli'], full: ['command:sync', 'command:check-all'] },
  { name: 'library', blocks: ['library'] },
  { name: 'python', blocks: ['python'], plain: { console_script: false }, check: checkPython },
  { name: 'cpp-library', blocks: ['cpp'], full: ['conan'], check: checkCpp },
  { name: 'cpp-program', blocks: ['cpp'], full: ['conan'], always: { cpp_kind: 'program' }, check: checkCpp },
];

export const cases = stacks.flatMap(({ name, blocks, full = [], answers, plain, always, check = checkNode }) =>
  [
    { name: `${name}-plain`, folder: '3d-tool', preset: 'minimal', blocks, answers: { ...always, ...plain } },
    {
      name: `${name}-full`,
      folder: 'My App',
      blocks: [...blocks, ...anyType, ...full],
      answers: { ...always, ...answers },
    },
  ].map((each) => ({
    ...each,
    answers: { description, author: description, ...each.answers },
    check,
    tools: [blocks[0], each.answers.package_manager],
  })),
);
