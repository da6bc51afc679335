import { expect, test } from 'vitest';
import { keptAnswers } from '../../../src/dialects/foreign/kept.js';
import { readYaml } from '../../../src/jinja/data/read-yaml.js';
import { cookiecutter, copier } from '../../support/foreign.js';

const record = (text) => keptAnswers(readYaml(text, 'record'));
const during = (operation) => ({ run: { root: '/app', operation } });

/** The answers that a recipe holds after adopting this record. */
function adopted(template, text, more = {}) {
  const questions = template.questions({ ...record(text), ...more }, during('adopt'));
  expect(questions.flatMap(({ problem }) => problem ?? [])).toEqual([]);
  const stored = questions.filter(({ asked, from }) => asked || from === 'answer');
  return JSON.parse(JSON.stringify(Object.fromEntries(stored.map(({ key, value }) => [key, value]))));
}

test.each([
  ['{help: Anything}', "'no'", "['no']"],
  ['{help: Anything}', "'3.10'", "['3.10']"],
  ['{help: Anything}', '17.0', '[17.0]'],
  ['{help: Anything}', "''", "['']"],
  ['{help: Anything}', '"a: b\\n\\n# c"', "['a: b\\n\\n# c']"],
  ['{type: json}', 'plain', "['plain']"],
  ['{type: str}', 'null', '[None]'],
  ['{type: str}', '[a]', "[['a']]"],
  ['{type: int}', 'many', "['many']"],
  ['{type: bool}', "'no'", "['no']"],
  ['{type: str, choices: [a, b]}', 'c', "['c']"],
  ['{type: str, choices: {A: {value: a, validator: Gone}}}', 'a', "['a']"],
  ['{type: str, multiselect: true, choices: [a, b]}', '[c, b, a]', "[['c', 'b', 'a']]"],
  ['{type: str, validator: Never}', 'a', "['a']"],
  ['{type: int, default: 1, when: false}', '2', '[2]'],
  ['{type: yaml, when: false}', '{2: 1.0, 1: x}', "[{2: 1.0, 1: 'x'}]"],
])('the question %s takes the recorded %s, also in updates', async (question, value, shown) => {
  const template = await copier(`key: ${question}`, { 'a.jinja': '{{ [key] }}' });
  expect(template.files(adopted(template, `key: ${value}`), during('update'))).toEqual({ a: shown });
});

test('an answer that the question reads as it is needs no note, and a computed one goes on being computed', async () => {
  const template = await copier('name: x\nodoo: 1.0\nslug: {when: false, default: "{{ name | lower }}"}');
  expect(adopted(template, 'name: Shop\nodoo: 17.0\nslug: shop')).toEqual({ name: 'Shop', odoo: 17 });
});

test('a changed answer is checked like any other', async () => {
  const template = await copier('db: {type: str, choices: [a, b]}');
  const answers = adopted(template, 'db: old');
  expect(template.question('db', answers).choices.at(-1)).toEqual({ value: 'old', label: 'old (as recorded)' });
  expect(template.question('db', { ...answers, db: 'other' }).problem).toMatch(/not one of the choices/);
  expect(template.questions({ ...answers, db: 'b' }).map(({ key }) => key)).toEqual(['db']);
});

test('a switch offers the text that was recorded for it', async () => {
  const template = await copier('ci: true');
  expect(template.question('ci', record("ci: 'no'")).choices.map(({ value }) => value)).toEqual([true, false, 'no']);
});

test('an answer whose question a flag hides while adopting is dropped', async () => {
  const template = await copier('db: true\nport: {default: 1, when: "{{ db }}"}\nyear: {default: 1, when: false}');
  expect(adopted(template, 'db: true\nport: 2\nyear: 3', { db: 'no' })).toEqual({
    db: false,
    year: 3,
    _overrides: ['year'],
  });
});

test('the null of a skipped question gives way to its default once it is asked', async () => {
  const template = await copier('db: false\nhost: {default: local, when: "{{ db }}"}');
  const answers = adopted(template, 'db: false\nhost: null');
  expect([answers.host, template.question('host', { ...answers, db: true }).value]).toEqual([null, 'local']);
});

test('a recorded secret is never noted', async () => {
  const template = await copier('key: {type: int, secret: true, default: 1}');
  expect(template.question('_kept', record("key: '12'"), during('adopt'))).toBeUndefined();
});

test('a key without a question reaches the files, and stays in the record', async () => {
  const template = await copier('', { 'a.jinja': '{{ team }} {{ _copier_answers.other }}' });
  expect(template.files(adopted(template, 'team: pay\nother: 1.0'))).toEqual({ a: 'pay 1.0' });
});

test("cruft's answers are taken as they are too", async () => {
  const file = '{{ [cookiecutter.db, cookiecutter.ci, cookiecutter.map] }}';
  const template = await cookiecutter({ db: ['a', 'b'], ci: true, map: { x: '1' } }, { a: file });
  expect(template.files(adopted(template, "db: c\nci: 'True'\nmap: {y: 2}"))).toEqual({ a: "['c', 'True', {'y': 2}]" });
});
