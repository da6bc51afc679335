import { shellWord } from '../../catalog/command-text.js';
import type { Problem } from '../../commands/template/check.js';
import type { Explanation } from '../../commands/template/explain.js';
import type { Action } from '../action.js';
import { contextFor } from '../context.js';
import { counted, type Part, print, printJson, printLines, warn } from '../output.js';
import { requestOf } from '../request.js';
import { table } from '../table.js';
import { printDiffs } from '../unified.js';

const indented = (text: string): Part[][] => text.split('\n').map((line) => [`  ${line}`]);
const asSource = (folder: string) =>
  shellWord(/^(\.\.?([/\\]|$)|[/\\~]|[a-z]:)/i.test(folder) ? folder : `./${folder}`);
const nextSteps = (folder: string): Part[][] => [
  [],
  ...table(
    [
      [`formwork create demo --from ${asSource(folder)}`, ['dim', 'try it']],
      [`formwork template check ${shellWord(folder)}`, ['dim', 'render every pair of choices']],
    ],
    '  ',
  ),
];

export const init: Action = async ([folder = '.'], flags) => {
  const { initTemplate } = await import('../../commands/template/init.js');
  const files = await initTemplate(contextFor(flags), folder);
  if (flags.json) printJson({ files });
  else
    printLines([
      [`Started a catalog in ${folder}`],
      ...files.map((path): Part[] => [['green', '  + '], path]),
      ...nextSteps(folder),
    ]);
  return 0;
};

export const check: Action = async ([folder], flags) => {
  const { checkTemplate } = await import('../../commands/template/check.js');
  const report = await checkTemplate(contextFor(flags), folder);
  const { name, selections, pairs, problems } = report;
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  if (flags.json) {
    printJson({
      ...report,
      passed: errors === 0,
      problems: problems.map(({ where, ...rest }) => ({ ...rest, ...where })),
    });
  } else {
    const found = `${errors > 0 ? counted(errors, 'error') : 'no errors'}${problems.length > errors ? `, ${counted(problems.length - errors, 'warning')}` : ''}`;
    printLines([
      ...problems.flatMap(problemLines),
      [
        ['bold', name],
        `: ${found}. Rendered ${counted(selections, 'selection')}, with ${counted(pairs, 'pair')} of choices.`,
      ],
    ]);
  }
  return errors > 0 ? 1 : 0;
};

function problemLines({ severity, where, message, hint, command }: Problem): Part[][] {
  const place = where ? `${where.file}${where.line ? `:${where.line}` : ''}: ` : '';
  return [
    [[severity === 'error' ? 'red' : 'yellow', `${severity}: `], ['bold', place], message],
    ...(hint ? indented(hint) : []),
    ...(command ? [[['dim', '  See it: '], command] satisfies Part[]] : []),
    [],
  ];
}

export const test: Action = async ([folder], flags) => {
  const { testTemplate } = await import('../../commands/template/golden.js');
  const cases = await testTemplate(contextFor(flags), folder, flags);
  const failed = cases.filter(({ status }) => status === 'failed');
  if (flags.json) {
    const shown = cases.map(({ files, ...rest }) => ({
      ...rest,
      files: files.map(({ path, action }) => ({ path, action })),
    }));
    printJson({ passed: failed.length === 0, cases: shown });
    return failed.length > 0 ? 1 : 0;
  }
  for (const { name, status, files, problem } of cases) {
    const style = ({ passed: 'green', failed: 'red', updated: 'yellow' } as const)[status];
    print([style, status.padEnd(9)], name, ['dim', files.length > 0 ? `  ${counted(files.length, 'file')}` : '']);
    if (problem) printLines(indented(problem));
    if (status === 'failed') printDiffs(files, (text) => text);
  }
  if (failed.some(({ files }) => files.length > 0)) {
    printLines([[], ['The diff leads from what is expected to what is rendered. To accept it: --update']]);
  }
  return failed.length > 0 ? 1 : 0;
};

export const extract: Action = async ([project = '', out = ''], flags) => {
  const { extractTemplate } = await import('../../commands/template/extract.js');
  const extraction = await extractTemplate(contextFor(flags), project, out, flags.name);
  const { files, replaced, ignored, warnings } = extraction;
  if (flags.json) printJson(extraction);
  else {
    const more = ignored.length > 8 ? `, and ${ignored.length - 8} more` : '';
    printLines([
      [
        `Made a template of ${counted(files, 'file')} in ${out}. With the same name, it renders the project byte for byte.`,
      ],
      ...table(
        Object.entries(replaced).map(([form, count]) => [form, ['dim', `replaced ${counted(count, 'time')}`]]),
        '  ',
      ),
      ...(ignored.length > 0 ? [[`Left out as ignored: ${ignored.slice(0, 8).join(', ')}${more}`]] : []),
      ...nextSteps(out),
    ]);
    for (const warning of warnings) warn(warning);
  }
  return 0;
};

export const explain: Action = async ([path], flags) => {
  const { explainTemplate } = await import('../../commands/template/explain.js');
  const context = contextFor(flags);
  const catalogs = await explainTemplate(context, path, requestOf(flags, context.cwd));
  if (flags.json) printJson({ catalogs });
  else printLines(catalogs.flatMap((each) => [[], ...explanationLines(each)]).slice(1));
  return catalogs.some(({ problem }) => problem) ? 2 : 0;
};

function explanationLines({ catalog, variables, blocks, files, problem }: Explanation): Part[][] {
  const section = (title: string, rows: Part[][]): Part[][] =>
    rows.length > 0 ? [[], [['bold', title]], ...table(rows, '  ')] : [];
  return [
    [['bold', catalog]],
    ...section(
      'Variables',
      variables.map(({ name, from, value, problem: refusal }) => [
        name,
        ['dim', from],
        JSON.stringify(value) + (refusal ? `  ${refusal}` : ''),
      ]),
    ),
    ...section(
      'Blocks',
      blocks
        .toSorted((a, b) => Number(b.active) - Number(a.active))
        .map(({ ref, active, why }) => [active ? ['green', 'in'] : ['dim', 'out'], ref, why]),
    ),
    ...section(
      'Files',
      files.map(({ path, blocks: by, policy, edit }) => [
        path,
        `${edit ? 'edited by ' : ''}${(by.length > 0 ? by : ['']).map((ref) => ref || 'the catalog itself').join(', ')}${policy ? ` (policy: ${policy})` : ''}`,
      ]),
    ),
    ...(problem ? [[], [['red', 'It does not render:'] satisfies Part], ...indented(problem)] : []),
  ];
}
