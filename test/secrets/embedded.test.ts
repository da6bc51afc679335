import { expect, test } from 'vitest';
import { apply, plan } from '../../src/index.js';
import { withoutSecret } from '../../src/secrets/embedded.js';
import { applied, committed } from '../support/in-process.js';
import { workbench } from '../support/project.js';

const PASSWORD = 'plum-7431/kettle';
const native = (end = '') => ({
  'formwork.yaml': "options:\n  password: { type: secret }\n  url: { default: 'db://app:{{password}}@db/app' }\n",
  'files/.env.hbs': `PASSWORD={{password}}\n\nURL={{url}}\n${end}`,
});

test.each([PASSWORD, encodeURIComponent(PASSWORD)])(
  'an answer that holds %s is recorded without it',
  async (spelled) => {
    const project = workbench(native());
    const url = `db://app:${spelled}@db/shop`;

    await applied('create', project, { answers: { password: PASSWORD, url } });
    project.publish(native('new\n'));
    await applied('update', project);

    expect(project.read('.env')).toBe(`PASSWORD=${PASSWORD}\n\nURL=${url}\nnew\n`);
    expect(committed(project)).toContain('@db/shop');
    expect(committed(project)).not.toContain('plum');
  },
);

test('so is one that is given later, when only the files know the secret', async () => {
  const project = workbench(native());
  await applied('create', project, { answers: { password: PASSWORD } });

  await applied('update', project, { answers: { url: `db://app:${PASSWORD}@db/shop` } });

  expect(project.read('.env')).toContain(`URL=db://app:${PASSWORD}@db/shop\n`);
  expect(committed(project)).not.toContain('plum');
});

const copier = {
  'copier.yml':
    "password: { type: str, secret: true }\nurl: { type: str, default: 'db://app:{{password}}@db/app' }\nkind: shop\n",
  '.env.jinja': 'URL={{url}}\n',
  '{{_copier_conf.answers_file}}.jinja': '{{ _copier_answers | to_nice_yaml }}',
};

test("Copier's answers file gets no answer that is made from a secret", async () => {
  const project = workbench(copier);

  await applied('create', project, { answers: { password: PASSWORD } });

  expect(project.read('.env')).toBe(`URL=db://app:${PASSWORD}@db/app\n`);
  expect(project.read('.copier-answers.yml')).toContain('kind: shop');
  expect(project.read('.copier-answers.yml')).not.toContain('plum');
});

test('adopt takes no secret over from a record, also where the ignored file is not there', async () => {
  const project = workbench(copier);
  project.write('.copier-answers.yml', `_src_path: ${project.template}\nurl: db://me:plum-7431@host/shop\n`);

  await applied('adopt', project);
  const { warnings } = await applied('update', project);

  expect(warnings).toEqual([]);
  expect(committed(project)).toContain('@host/shop');
  expect(committed(project)).not.toContain('plum');
});

test('a plain word is a secret only where it stands as a password', () => {
  expect(withoutSecret('postgres://postgres:postgres@db', 'password', 'postgres')).toMatch(
    /^postgres:\/\/postgres:formworksecret\w+@db$/,
  );
});

test("the owner's value that an edit replaces is not recorded", async () => {
  const project = workbench({ 'formwork.yaml': 'edits: [{ merge: .env, data: { KEY: none } }]', 'files/a': '' });
  project.write('.env', `KEY=${PASSWORD}\n`);

  await apply(await plan('create', project.root, { from: project.template }), { onConflict: 'template' });

  expect(project.read('.env')).toBe('KEY=none\n');
  expect(committed(project)).not.toContain('plum');
});
