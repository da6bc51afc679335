import { describe, expect, test } from 'vitest';
import { placeholderFor } from '../../src/catalog/secret.js';
import { diskOf } from '../../src/plan/disk.js';
import { createMasker } from '../../src/secrets/masker.js';
import { textFile } from '../../src/tree/tree.js';
import { createFrom } from '../support/project.js';

const PEM = '-----BEGIN KEY-----\nhunter2one\n\nhunter2two\n-----END KEY-----';
const indented = (text) => text.replace(/^(?=.)/gm, '  ');

test.each([
  ['alone in a file', '@\n', `${PEM}\n`, '********\n'],
  ['in quotes over several lines', 'KEY="@"\n', 'KEY="hunter2one\nhunter2two"\nA=1\n', 'KEY="********"\nA=1\n'],
  ['as a bare PEM block', 'KEY=@\n', `KEY=${PEM}\nA=1\n`, 'KEY=********\nA=1\n'],
  ['in a YAML block', 'key: |\n  @\n', `key: |\n${indented(PEM)}\na: 1\n`, 'key: |\n  ********\na: 1\n'],
  ['below new lines', 'key:\n@\n', 'a\nb\nc\nkey:\nhunter2\n', 'a\nb\nc\nkey:\n********\n'],
  ['short and alone', '@\n', '123\n', '********\n'],
  ['short', 'PIN=@\n', 'PIN=1\nA=1\n', 'PIN=********\nA=1\n'],
  ['in JSON on one line', '{\n  "key": "@"\n}\n', '{"a":1,"key":"hunter2"}\n', '{"a":1,"key":********}\n'],
  ['and the key after it is not', '"key": "@"\n', '"key": "hunter2",\n"a": "b"\n', '"key": ********\n"a": "b"\n'],
  ['exported', 'KEY=@\n', 'export KEY = hunter2\n', 'export KEY = ********\n'],
  ['kept in a comment', 'KEY=@\n', '# KEY=hunter1\nKEY=hunter2\n', '# KEY=********\nKEY=********\n'],
  ['in other quotes, and copied', 'KEY = "@"\n', "KEY = 'hunter2'\nf(hunter2)\n", 'KEY = ********\nf(********)\n'],
  ['under another name', 'A=1\nPASSWORD=@\n', 'A=1\nDB=hunter2\n', 'A=1\nDB=********\n'],
  ['moved into a URL', 'PASSWORD=@\n', 'open db://me:hunter2@db\n', 'open db://me:********\n'],
])('a secret is masked %s', (_how, rendered, mine, shown) => {
  const masker = createMasker();
  const tree = new Map([['file', textFile(rendered.replace('@', placeholderFor('key')))]]);

  masker.learnFrom([tree], diskOf(new Map([['file', textFile(mine)]])));

  expect(masker.mask(mine)).toBe(shown);
});

describe('in a project', () => {
  const template = (text) => ({
    'formwork.yaml': 'groups: [{ id: parts, title: Parts, choose: any }]',
    'blocks/db/block.yaml': 'title: DB\ngroup: parts\ndefault: true\noptions: { key: { type: secret } }',
    'blocks/db/files/db.conf.hbs': text,
  });
  const TEXT = 'host = localhost\nport = 5432\nuser = application\nkey = {{key}}\n';

  test('no diff shows the secret in a file that the user moved', async () => {
    const project = await createFrom(template(TEXT), '-d', 'key=hunter2');
    project.write('etc/db.conf', project.read('db.conf'));
    project.remove('db.conf');

    const { stdout } = await project.updateTo(template(TEXT.replace('5432', '1')), '--diff');

    expect(stdout).toContain('+port = 1\n user = application\n key = ********');
  });

  test('no diff shows a secret that went to another file: by its mark here, and by its line in a clone', async () => {
    const project = await createFrom({ ...template(TEXT), 'files/run.sh': 'start\n' }, '-d', 'key=hunter2');
    project.write('db.conf', 'host = localhost\n');

    project.write('run.sh', 'start -p hunter2\n');
    expect((await project.do('diff')).stdout).toContain('+start -p ********');
    expect(project.read('.formwork/local/secret-marks.json')).not.toContain('hunter2');

    project.remove('.formwork/local');
    project.write('run.sh', 'export DB_PASS=hunter2\nstart -p hunter2\n');
    expect((await project.do('diff')).stdout).toContain('+export DB_PASS=********\n+start -p ********');
  });

  test('no diff shows the secret that an undo brings back', async () => {
    const project = await createFrom(template(TEXT), '-d', 'key=hunter2');
    expect((await project.do('remove', 'db')).stderr).toContain('your secret with it');

    expect((await project.do('undo', '--diff')).stdout).toContain('+key = ********');
  });

  test('a secret of several lines is no edit, and goes into a merged file as the template says', async () => {
    const text = `${TEXT.replace('{{key}}', '"{{key}}"')}`;
    const project = await createFrom(template(text), '-d', `key=${PEM}`);
    expect((await project.do('diff')).stdout).toBe('');
    project.write('db.conf', `mine\n${project.read('db.conf')}`);

    await project.updateTo(template(`${text}raw = {{key}}\njson = {{json key}}\n`), '-d', `key=${PEM}`);

    expect(project.read('db.conf')).toBe(
      `mine\n${text.replace('{{key}}', PEM)}raw = ${PEM}\njson = ${JSON.stringify(PEM)}\n`,
    );
  });
});
