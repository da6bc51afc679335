// Renders generated templates with the interpreter and with the real Jinja2, and prints where they differ.
// Usage: node scripts/compare-jinja.js [COUNT] [SEED] [KIND]. $PYTHON needs jinja2, PyYAML, python-slugify and ansible-core.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const [count = 2000, seed = 1, only] = process.argv.slice(2);

const contents = ['render', 'generate'].map((name) => `export * from './test/jinja/${name}.ts';`).join('');
const { outputFiles } = buildSync({
  stdin: { contents, resolveDir: '.' },
  bundle: true,
  platform: 'node',
  write: false,
});
const bundle = {};
new Function('module', 'require', outputFiles[0].text)(bundle, createRequire(import.meta.url));
const { chance, data, expression, partials, render, syntaxes, template, variables, yamlFilters } = bundle.exports;

const kinds = {
  expressions: (random) => ({ source: `{{ ${expression(random)} }}` }),
  templates(random) {
    const syntax = random.pick(syntaxes);
    return { syntax, source: template(random, syntax) };
  },
  extensions: (random) => ({ source: `{{ ${expression(random, 'c', 1)} }}` }),
  yaml: (random) => ({ source: `{{ x|${random.pick(yamlFilters)} }}`, variables: JSON.stringify({ x: data(random) }) }),
};

function ours({ source, syntax, strict, variables }) {
  try {
    return { text: render(source, variables, { ...syntax, undefined: strict ? 'strict' : 'lenient', partials }) };
  } catch (error) {
    if (error.name !== 'TemplateError') throw new Error(`Crashed on ${source}`, { cause: error });
    return { error: error.message };
  }
}

for (const [kind, make] of Object.entries(kinds)) {
  if (only && only !== kind) continue;
  const random = chance(Number(seed));
  const base = { syntax: {}, variables, partials };
  const cases = Array.from({ length: Number(count) }, () => ({
    ...base,
    strict: random.below(6) === 0,
    ...make(random),
  }));
  const input = cases.map((one) => JSON.stringify(one)).join('\n');
  const answers = execFileSync(process.env.PYTHON ?? 'python3', ['scripts/compare-jinja.py'], {
    input,
    maxBuffer: 2 ** 30,
  });
  const tally = {
    'same text': 0,
    'both refuse': 0,
    'only Jinja2 refuses': 0,
    'only formwork refuses': 0,
    'other text': 0,
  };
  const differences = [];
  for (const [index, line] of String(answers).trim().split('\n').entries()) {
    const [real, own] = [JSON.parse(line), ours(cases[index])];
    const refusal = real.error
      ? own.error
        ? 'both refuse'
        : 'only Jinja2 refuses'
      : own.error && 'only formwork refuses';
    const outcome = refusal ?? (real.text === own.text ? 'same text' : 'other text');
    tally[outcome]++;
    const { source, syntax, strict } = cases[index];
    if (/^o/.test(outcome)) differences.push(JSON.stringify({ source, syntax, strict, real, own }));
  }
  for (const line of differences.sort((a, b) => a.length - b.length)) console.log(line);
  console.log(kind, JSON.stringify(tally));
}
