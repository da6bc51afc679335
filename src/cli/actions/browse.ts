import type { Block, Catalog, Outline } from '../../catalog/catalog.js';
import { parseRef } from '../../catalog/picks.js';
import { infoOn } from '../../commands/info.js';
import { listCatalogs, type Shelf } from '../../commands/list.js';
import type { Action } from '../action.js';
import { contextFor } from '../context.js';
import { type Part, printJson, printLines, warn } from '../output.js';
import { table } from '../table.js';

const CHOOSE = { one: 'exactly one', 'at-most-one': 'at most one', any: 'any' };

export const list: Action = async (_words, flags) => {
  const shelves = await listCatalogs(contextFor({ ...flags, yes: true }), flags);
  if (flags.json) {
    const catalogs = shelves.map(({ catalog, ...shelf }) => ({
      ...shelf,
      description: catalog?.description,
      groups: catalog?.groups,
      blocks: catalog?.blocks.filter(({ group }) => group),
      presets: catalog && Object.keys(catalog.presets),
    }));
    printJson({ catalogs });
    return 0;
  }
  for (const { name, problem } of shelves) if (problem) warn(`The catalog ${name} does not load. ${problem}`);
  printLines(shelves.flatMap((shelf) => (shelf.catalog ? [[], ...shelfLines(shelf, shelf.catalog)] : [])).slice(1));
  return 0;
};

export const info: Action = async ([ref], flags) => {
  const { shelf, catalog, block, outline } = await infoOn(contextFor({ ...flags, yes: true }), ref, flags);
  if (flags.json)
    printJson({
      catalog: shelf.name,
      ...(block ?? { description: catalog.description, presets: catalog.presets }),
      ...outline,
    });
  else printLines([...(block ? blockLines(block) : shelfLines(shelf, catalog)), ...outlineLines(outline)]);
  return 0;
};

function shelfLines({ name, source, version, chosen }: Shelf, catalog: Catalog): Part[][] {
  const lines: Part[][] = [
    [
      ['bold', [name, version].filter(Boolean).join(' ')],
      ['dim', `  ${source}`],
    ],
  ];
  if (catalog.description) lines.push([catalog.description]);
  const rows = catalog.blocks.map((block): Part[] => {
    const names = chosen.map(parseRef).filter(({ id }) => id === block.id);
    const state =
      names.length > 0
        ? ` (in this project${block.multiple ? `: ${names.map((each) => each.name).join(', ')}` : ''})`
        : '';
    return [
      ['cyan', block.id + (block.multiple ? ':NAME' : '')],
      (block.description ?? block.title) + (state || (block.default ? ' (default)' : '')),
    ];
  });
  const aligned = table(
    rows.map((row, index) => (catalog.blocks[index]?.group ? row : [])),
    '  ',
  );
  for (const { id, title, choose } of catalog.groups) {
    const members = aligned.filter((_row, index) => catalog.blocks[index]?.group === id);
    if (members.length > 0)
      lines.push(
        [],
        [
          ['bold', title],
          ['dim', ` (${CHOOSE[choose]})`],
        ],
        ...members,
      );
  }
  const presets = Object.entries(catalog.presets).map(([key, preset]): Part[] => [
    ['cyan', key],
    preset.description ?? preset.blocks.join(', '),
  ]);
  return [...lines, ...section('Presets', table(presets, '  '))];
}

function blockLines({
  id,
  title,
  description,
  needs,
  excludes,
  when,
  licenses,
  multiple,
  reserved,
  group,
}: Block): Part[][] {
  const facts = Object.entries({
    'Add it with': group ? `--with ${id}${multiple ? ':NAME' : ''}` : '',
    Needs: needs.join(', '),
    Excludes: excludes.join(', '),
    [group ? 'Offered when' : 'Applied when']: when ?? '',
    'Reserved names': reserved.join(', '),
    Licences: licenses.map(({ name, license }) => `${name} (${license})`).join(', '),
  }).filter(([, text]) => text);
  return [
    [
      ['bold', title],
      ['dim', `  ${id}`],
    ],
    ...(description ? [[description]] : []),
    [],
    ...table(facts),
  ];
}

function outlineLines({ options, files }: Outline): Part[][] {
  const rows = options.map(({ key, type, prompt, default: preset, choices }): Part[] => [
    ['cyan', key],
    type,
    [
      prompt,
      choices && `[${choices.join(' | ')}]`,
      preset === undefined ? '' : `(default: ${preset === '' ? 'empty' : preset})`,
    ]
      .filter(Boolean)
      .join(' '),
  ]);
  return [
    ...section('Options', table(rows, '  ')),
    ...section(
      'Files',
      files.map((path) => [`  ${path}`]),
    ),
  ];
}

function section(title: string, lines: Part[][]): Part[][] {
  return lines.length > 0 ? [[], [['bold', title]], ...lines] : [];
}
