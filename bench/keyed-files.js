// Long YAML, JSON and XML files, each side of which changed one record in every two hundred.
import assert from 'node:assert';
import { write } from './workload.js';

const LINES_A_RECORD = 5;

const FORMATS = {
  yaml: {
    record: (name, image, port) => `  ${name}:\n    image: ${image}\n    port: ${port}\n    tags:\n      - web\n`,
    file: (records) => `services:\n${records.join('')}`,
  },
  json: {
    record: (name, image, port) =>
      `    "${name}": {\n      "image": "${image}",\n      "port": "${port}",\n      "tags": ["web"]\n    }`,
    file: (records) => `{\n  "services": {\n${records.join(',\n')}\n  }\n}\n`,
  },
  xml: {
    record: (name, image, port) =>
      `  <service name="${name}">\n    <image>${image}</image>\n    <port>${port}</port>\n    <tag>web</tag>\n  </service>\n`,
    file: (records) => `<services>\n${records.join('')}</services>\n`,
  },
};

/** With `byKeys` the two sides change neighbouring lines, which lines alone cannot merge. */
function mergeJob(formwork, folder, format, lines, byKeys) {
  const { record, file } = FORMATS[format];
  const side = (ours, theirs) =>
    file(
      Array.from({ length: lines / LINES_A_RECORD }, (_, index) => {
        const image = ours && index % 200 === 20 ? 'ours' : `image${index}`;
        const port = theirs && index % 200 === (byKeys ? 20 : 120) ? 'theirs' : `port${index}`;
        return record(`service${index}`, image, port);
      }),
    );
  const sides = { base: side(false, false), ours: side(true, false), theirs: side(false, true) };
  for (const [name, text] of Object.entries(sides)) write(folder, name, text);
  return {
    command: [...formwork, '-C', folder, 'merge-file', 'base', 'ours', 'theirs', '--name', `long.${format}`],
    check: (_cwd, output) => assert.ok(output === side(true, true), `The merged ${format} is wrong.`),
  };
}

export function keyedGroups(formwork, bareNode, newFolder) {
  const group = (format) => () => {
    const job = (lines, byKeys) => mergeJob(formwork, newFolder(), format, lines, byKeys);
    return {
      rounds: 5,
      jobs: {
        node: bareNode,
        'by lines': job(20_000, false),
        'by keys': job(20_000, true),
        'by lines, × 10': job(200_000, false),
        'by keys, × 10': job(200_000, true),
      },
      targets: [
        ['by lines', 'node', 15],
        ['by keys', 'node', 15],
        ['by lines, × 10', 'by lines', 15],
        ['by keys, × 10', 'by keys', 15],
      ],
    };
  };
  return Object.fromEntries(Object.keys(FORMATS).map((format) => [`merging ${format.toUpperCase()}`, group(format)]));
}
