import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { programsIn } from '../../../src/tasks/python/bridge.js';
import { cookiecutter, copier, failure, opened } from '../../support/foreign.js';
import { useBarePython, usePath } from '../../support/python.js';

function activated({ catalog, folder }, patience) {
  return opened(() => catalog.setup.activate(async () => {}, programsIn(folder, patience)), folder);
}

const extension = (body, top = '') => `from jinja2.ext import Extension
${top}
class Mine(Extension):
    def __init__(self, env):
        super().__init__(env)
${body.replace(/^/gm, '        ')}
`;
const withPython = (code, files, others = {}) =>
  cookiecutter({ name: 'shop', _extensions: ['tools.Mine'] }, files, { 'tools.py': code, ...others });

test('filters, tests and globals take and give Python values, with nothing installed', async () => {
  useBarePython();
  const code = extension(
    `print("noise")
env.filters["kinds"] = lambda items: [type(item).__name__ for item in items]
env.filters["same"] = lambda value: value
env.filters["named"] = pass_context(lambda context, key: context["cookiecutter"][key])
env.filters["again"] = pass_environment(lambda env, text: env.from_string(text).render(a=env.filters["slugify"]("A B")))
env.filters["grow"] = lambda items: items.append(2)
env.tests["short"] = lambda text: len(text) < 5
env.globals.update(Path=pathlib.PurePosixPath, helped=helped)
env.trim_blocks = True`,
    'import pathlib\nfrom jinja2 import pass_context, pass_environment\nfrom shell.more import helped',
  );
  const files = {
    kinds: '{{ [1, 1.0, "a", none, (1,), {}, 10**30, true] | kinds | join(" ") }}',
    same: '{{ {"a": (1.0, 10**30, "é")} | same }}',
    passed: '{{ "name" | named }} {{ "{{ a }}" | again }} {{ "abc" is short }} {{ helped }}',
    objects: '{{ (Path("a") / "b.txt").suffix }} {{ Path("a/b").parts }} {{ Path.__class__ is defined }}',
    changed: '{% set items = [1] %}\n{% set _ = items | grow %}\n{{ items }}',
  };
  const template = await activated(await withPython(code, files, { 'shell/more.py': 'helped = 7' }));

  expect(template.files()).toEqual({
    kinds: 'int float str NoneType tuple dict int bool',
    same: `{'a': (1.0, 1${'0'.repeat(30)}, 'é')}`,
    passed: 'shop a-b True 7',
    objects: ".txt ('a', 'b') False",
    changed: '[1, 2]',
  });
  expect(readdirSync(template.folder)).not.toContain('__pycache__');
});

test('only the modules that were shown are imported, and as they were shown', async () => {
  const code = extension(
    'env.globals["word"] = words.WORD\nenv.filters["load"] = lambda name: __import__(name)',
    'from lib import (\n  words,\n)',
  );
  const others = { 'lib/words.py': 'from .inner import WORD', 'lib/inner.py': 'WORD = "shown"', 'unseen.py': '' };
  const loaded = await withPython(
    code,
    { a: '{{ word }}{{ cookiecutter.name | load if cookiecutter.name != "shop" else "" }}' },
    others,
  );
  expect(loaded.catalog.setup.code.map(({ title }) => title)).toEqual([
    'the Jinja extension tools.Mine',
    'tools.py',
    'lib/words.py',
    'lib/inner.py',
  ]);
  expect(await failure(loaded.render)).toMatch(/without running tools.Mine.*--trust/s);

  writeFileSync(join(loaded.folder, 'lib/inner.py'), 'WORD = "changed"');
  const template = await activated(loaded);
  expect(template.files()).toEqual({ a: 'shown' });
  expect(await failure(() => template.render({ name: 'unseen' }))).toMatch(/No module named 'unseen'/);
});

test("an extension sees the project's date, and its random values hold from one run to the next", async () => {
  const code = extension(
    'env.globals.update(year=date.today().year, key=lambda: secrets.token_hex(8), once=secrets.token_hex(8))',
    'import secrets\nfrom datetime import date',
  );
  const files = { a: '{{ year }} {{ key() }} {{ key() }} {{ once }}', b: '{{ once }}' };
  const [first, second] = await Promise.all([1, 2].map(async () => activated(await withPython(code, files))));
  const frozen = { ...first.input().frozen, date: '2019-12-31T23:30:00-05:00' };

  const { a, b } = first.files({}, { frozen });
  const [year, one, two, once] = a.split(' ');
  expect([year, once, one === two]).toEqual(['2019', b, false]);
  expect(second.files({}, { frozen }).a).toBe(a);
  expect(second.files({}, { frozen: { ...frozen, seed: 'other' } }).a).not.toContain(one);
});

test('a context hook runs again only when what it reads has changed, and then forgets the old answer', async () => {
  useBarePython();
  const code = `from copier_templates_extensions import ContextHook
runs = []
class Mine(ContextHook):
    loud = None
    def hook(self, context):
        if "name" in context:
            runs.append(1)
            self.loud = self.loud or context["name"].upper()
            return {"loud": self.loud, "runs": len(runs)}
`;
  const manifest = '_jinja_extensions: [ext/a.py:Mine]\n_subdirectory: t\nname: a\nother: "{{ loud }}"\n';
  const template = await activated(await copier(manifest, { 'ext/a.py': code, 't/f.jinja': '{{ other }} {{ runs }}' }));

  expect([{}, { other: 'x' }, { name: 'b' }].map((answers) => template.files(answers).f)).toEqual([
    'A 1',
    'x 1',
    'B 2',
  ]);
});

test.each([
  [
    'adds a tag',
    'from jinja2 import nodes, ext\nclass Mine(ext.Extension):\n  tags = {"x"}',
    /tools.Mine adds the tag x.*\n.*use Cookiecutter/,
  ],
  [
    'rewrites text',
    'from jinja2 import ext\nclass Mine(ext.Extension):\n  def preprocess(*a): pass',
    /tools.Mine rewrites/,
  ],
  ['needs a package', 'import no_such_thing', /tools.Mine does not load at tools.py:1.*\n.*Install.*no_such_thing/],
  [
    'raises',
    extension('env.filters["f"] = lambda x: 1 / 0'),
    /a:1: In Python, the filter "f" failed at tools.py:6: ZeroDivisionError/,
  ],
  ['exits', extension('env.filters["f"] = lambda x: sys.exit("no")', 'import sys'), /SystemExit: no/],
  [
    'crashes',
    extension('env.filters["f"] = lambda x: os._exit(7)', 'import os'),
    /the filter "f", and exited with 7.*tools.Mine/s,
  ],
])('an extension that %s gives a clear error', async (_, code, message) => {
  useBarePython();
  const loaded = await withPython(code, { a: '{{ 1 | f }}' });
  expect(await failure(async () => (await activated(loaded)).render())).toMatch(message);
});

test('an extension that hangs is given up on', async () => {
  const loaded = await withPython('import time\ntime.sleep(600)', {});
  expect(await failure(() => activated(loaded, 0.3))).toMatch(/did not answer within 0.3 seconds.*tools.Mine/s);
});

test('without Python, the error names the extension', async () => {
  usePath('');
  const loaded = await withPython('', {});
  expect(await failure(() => activated(loaded))).toMatch(/needs Python for tools.Mine.*Install Python/s);
});

test('the case filters and the commit tag are built in', async () => {
  const names = ['to_camel', 'to_lower_camel', 'to_snake', 'to_screaming_kebab', 'to_delimited(".")'];
  const a = `${names.map((name) => `{{ "JSONData v2x" | ${name} }}`).join(' ')} {% gitcommit short=True %}`;
  const template = await cookiecutter(
    { _extensions: ['jinja2_strcase.StrcaseExtension', 'jinja2_git.GitExtension'] },
    { a },
  );

  expect(await failure(template.render)).toMatch(/needs a commit/);
  expect(template.files({}, { origin: { source: 's', commit: 'ab'.repeat(20) } })).toEqual({
    a: 'JSONDataV2X jSONDataV2X json_data_v_2_x JSON-DATA-V-2-X json.data.v.2.x abababa',
  });
});

test('the shell filter shows its commands, and runs none before its setup', async () => {
  const files = { a: '{{ "touch ran; echo hi >&2; exit 3" | shell(cookiecutter.strict) }}' };
  const loaded = await cookiecutter({ strict: false, _extensions: ['jinja2_shell_extension.ShellExtension'] }, files);
  expect(loaded.catalog.setup).toMatchObject({
    askEachTime: true,
    code: [{ text: expect.stringContaining('/a:1: {{ "touch') }],
  });
  await failure(loaded.render);
  expect(existsSync(join(loaded.folder, 'ran'))).toBe(false);

  const template = await activated(loaded);
  expect(template.files()).toEqual({ a: 'hi\n' });
  expect(await failure(() => template.render({ strict: true }))).toMatch(/exited with 3/);
});
