// Long YAML, JSON and XML files. In one record of every two hundred the user changed a value, and the template added a key.
import assert from 'node:assert';
import { write } from './workload.js';

const LINES_A_RECORD = 5;

const FORMATS = {
  yaml: {
    record: (name, image, more) =>
      `  ${name}:\n    image: ${image}\n${more ? '    user: theirs\n' : ''}    port: 80\n    tags:\n      - web\n`,
    file: (records) => `services:\n${records.join('')}`,
  },
  json: {
    record: (name, image, more) =>
      `    "${name}": {\n      "image": "${image}",\n${more ? '      "user": "theirs",\n' : ''}      "port": 80,\n      "tags": ["web"]\n    }`,
    file: (records) => `{\n  "services": {\n${records.join(',\n')}\n  }\n}\n`,
  },
  xml: {
    record: (name, image, more) =>
      `  <service name="${name}">\n    <image>${image}</image>\n${more ? '    <user>theirs</user>\n' : ''}    <port>80</port>\n    <tag>web</tag>\n  </service>\n`,
    file: (records) => `<services>\n${records.join('')}</services>\n`,
  },
};

/** The record that the template changed, where the user changed the 20th, and what the user did to the layout. */
const WAYS = {
  'by lines': { record: 120 },
  'by keys': { record: 20 },
  'indented anew': { record: 120, layout: (text) => text.replace(/^ +/gm, '$&$&') },
};

function mergeJob(formwork, folder, format, lines, { record: changed, layout = String }) {
  const { record, file } = FORMATS[format];
  const side = (ours, theirs) =>
    file(
      Array.from({ length: lines / LINES_A_RECORD }, (_, index) => {
        const image = ours && index % 200 === 20 ? 'ours' : `image${index}`;
        return record(`service${index}`, image, theirs && index % 200 === changed);
      }),
    );
  const sides = { base: side(false, false), ours: layout(side(true, false)), theirs: side(false, true) };
  for (const [name, text] of Object.entries(sides)) write(folder, name, text);
  return {
    command: [...formwork, '-C', folder, 'merge-file', 'base', 'ours', 'theirs', '--name', `long.${format}`],
    check: (_cwd, output) => assert.ok(output === layout(side(true, true)), `The merged ${format} is wrong.`),
  };
}

/** `compare` runs jobs beside each other, and `node` is the job of bare Node. */
export function keyedRows({ formwork, node, compare, newFolder }) {
  return Object.keys(FORMATS).flatMap((format) => {
    const job = (lines, way) => mergeJob(formwork, newFolder(), format, lines, WAYS[way]);
    const jobs = Object.fromEntries(Object.keys(WAYS).map((way) => [way, job(20_000, way)]));
    const { ratio } = compare(
      { ...node, ...jobs, '20,000 lines': jobs['by keys'], long: { ...job(200_000, 'by keys'), rounds: 1 } },
      3,
    );
    const name = format.toUpperCase();
    return [
      ...Object.keys(WAYS).map((way) => ratio(`Merging 20,000 lines of ${name}, ${way}`, way, 'bare Node', 15)),
      ratio(`Merging 200,000 lines of ${name}, by keys`, 'long', '20,000 lines', 15),
    ];
  });
}
