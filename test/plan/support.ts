import { renameSync } from 'node:fs';
import { apply, plan } from '../../src/index.js';
import { workbench } from '../support/project.js';

const APP = `import { serve } from './serve.js';
{{slot "imports"}}

serve([
  {{slot "routes"}}
]);
`;

export const SHOP = {
  'formwork.yaml': 'format: 1\nname: shop\ngroups: [{ id: f, title: F }]\n',
  'files/package.json': '{\n  "dependencies": {\n    "hono": "^4.0.0"\n  }\n}\n',
  'files/dot_gitignore': 'node_modules/\n',
  'files/src/app.js.hbs': APP,
  'files/src/serve.js': 'export const serve = (routes) => console.log(routes);\n',
  'blocks/route/block.yaml': `group: f
multiple: true
fills:
  imports: "import { {{item.name}} } from './routes/{{item.name}}.js';"
  routes: "{{item.name}},"
`,
  'blocks/route/files/src/routes/{{item.name}}.js.hbs':
    "import { serve } from '../serve.js';\n\nexport const {{item.name}} = { serve };\n",
};

/** A project whose commands run in process. Each gives its plan, and applies it unless it has conflicts. */
export async function projectFrom(template, blocks = [], options = {}) {
  const project = workbench(template);
  const change = async (command, given, onConflict?) => {
    const planned = await plan(command, project.root, given);
    const conflicts = planned.files.flatMap(({ path, action }) => (action === 'conflict' ? path : []));
    if (conflicts.length === 0 || onConflict) await apply(planned, { onConflict });
    return { conflicts, warnings: planned.warnings.join('\n') };
  };
  await change('create', { from: project.template, with: blocks, ...options });
  return {
    ...project,
    add: (block, onConflict?) => change('add', { with: [block] }, onConflict),
    drop: (block, onConflict?) => change('remove', { without: [block] }, onConflict),
    update(files, onConflict?) {
      project.publish(files);
      return change('update', {}, onConflict);
    },
    edit: (path, old, text) => project.write(path, project.read(path).replaceAll(old, text)),
    move: (from, to) => renameSync(project.path(from), project.path(to)),
  };
}

export const QUIET = { conflicts: [], warnings: '' };
