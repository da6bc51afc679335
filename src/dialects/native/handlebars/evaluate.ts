import { isTrue, memberOf } from '../../../catalog/operators.js';
import { type Data, type DataMap, isDataMap, own } from '../../../tree/data.js';
import { suggest } from '../../../tree/nearest.js';
import { CONTROL, type Helper, type Project } from './helpers.js';
import { type Call, type Expression, Fault, type Path } from './syntax.js';

/** What the tags of a template can see. */
export interface Environment extends Project {
  read(name: string): Data | undefined;
  helpers: ReadonlyMap<string, Helper>;
  /** The variables that have a value, for suggestions. */
  names(): string[];
  /** The blocks that declare a variable and are not chosen. */
  declarers(name: string): string[];
  /** Said of an unknown helper, where the catalog's own have not been loaded. */
  helperHint?: string;
}

/** One level of `#each`, `#with` or a partial. Outside them all there is no frame. */
export interface Frame {
  parent: Frame | undefined;
  value: Data | undefined;
  /** The names after `as`, or those given to a partial. */
  names?: DataMap;
  /** `@index` and its like. */
  data?: DataMap;
}

/** With `testing`, a variable of a block that is not chosen is `null`, and not an error. */
export function evaluate(expression: Expression, frame: Frame | undefined, env: Environment, testing = false): Data {
  if (expression.kind === 'literal') return expression.value;
  return expression.kind === 'path' ? follow(expression, frame, env, testing) : call(expression, frame, env);
}

function call({ name, args, hash }: Call, frame: Frame | undefined, env: Environment): Data {
  if (name === 'and' || name === 'or') {
    let value: Data = null;
    for (const argument of args) {
      value = evaluate(argument, frame, env, true);
      if (isTrue(value) === (name === 'or')) break;
    }
    return value;
  }
  const helper = env.helpers.get(name);
  if (!helper) {
    if (CONTROL.includes(name)) throw new Fault(`${name} is a block.`, `Write {{#${name} …}} … {{/${name}}}.`);
    const hint = env.helperHint ?? suggest(name, [...env.helpers.keys(), ...CONTROL]);
    throw new Fault(`There is no helper "${name}".`, hint);
  }
  checkCount(name, args.length, helper.takes);
  const stray = hash.find(([key]) => helper.named && !helper.named.includes(key));
  if (stray) throw new Fault(`${name} takes no "${stray[0]}".`, suggest(stray[0], helper.named ?? []));
  const values = args.map((argument) => evaluate(argument, frame, env, helper.tests));
  return helper.call(values, evaluateHash(hash, frame, env), env);
}

export function checkCount(name: string, count: number, [least, most]: [number, number]): void {
  if (count >= least && count <= most) return;
  const wanted = least === most ? `${least} argument${least === 1 ? '' : 's'}` : `${least} to ${most} arguments`;
  throw new Fault(`${name} takes ${wanted}, not ${count}.`, 'Put a helper inside another in round brackets.');
}

export function evaluateHash(hash: Call['hash'], frame: Frame | undefined, env: Environment): DataMap {
  return hash.length === 0 ? {} : Object.fromEntries(hash.map(([key, each]) => [key, evaluate(each, frame, env)]));
}

function follow(path: Path, innermost: Frame | undefined, env: Environment, testing: boolean): Data {
  let frame = innermost;
  for (let up = path.up; up > 0; up--) frame = frame?.parent;
  let { parts } = path;
  if (path.from === 'data' && parts[0] === 'root') [frame, parts] = [undefined, parts.slice(1)];
  else if (path.from === 'data') return dataOf(parts[0] ?? '', frame);

  const name = parts[0];
  if (name === undefined) {
    if (frame?.value === undefined) throw new Fault('"this" has a value only inside #each and #with.');
    return frame.value;
  }
  let value = frame && local(name, frame, path.from === 'own');
  if (value === undefined && frame?.value !== undefined && path.from === 'own')
    throw noMember('this', name, frame.value);
  if (value === undefined) value = env.read(name);
  if (value === undefined) return unknown(name, env, testing);
  for (let index = 1; index < parts.length; index++) {
    const key = parts[index] as string;
    const member: Data | undefined = memberOf(value, key);
    if (member === undefined && testing && !isDataMap(value)) return null;
    if (member === undefined) throw noMember(parts.slice(0, index).join('.'), key, value);
    value = member;
  }
  return value;
}

/** Unlike plain Handlebars, a name that the innermost level lacks is looked for further out. */
function local(name: string, innermost: Frame, ownOnly: boolean): Data | undefined {
  if (ownOnly) return memberOf(innermost.value, name) ?? own(innermost.names, name);
  for (let frame: Frame | undefined = innermost; frame; frame = frame.parent) {
    if (frame.names && Object.hasOwn(frame.names, name)) return frame.names[name];
  }
  for (let frame: Frame | undefined = innermost; frame; frame = frame.parent) {
    if (isDataMap(frame.value) && Object.hasOwn(frame.value, name)) return frame.value[name];
  }
  return undefined;
}

function dataOf(name: string, innermost: Frame | undefined): Data {
  let frame = innermost;
  while (frame && !frame.data) frame = frame.parent;
  const value = own(frame?.data, name);
  if (value !== undefined) return value;
  throw new Fault(`There is no @${name} here.`, '#each gives @index, @key, @first and @last.');
}

function unknown(name: string, env: Environment, testing: boolean): Data {
  const helper = env.helpers.get(name);
  if (helper?.takes[0] === 0) return helper.call([], {}, env);
  const [declarer] = env.declarers(name);
  if (declarer === undefined) {
    throw new Fault(
      `There is no variable "${name}".`,
      helper ? 'That helper needs an argument.' : suggest(name, env.names()),
    );
  }
  if (testing) return null;
  throw new Fault(
    `The variable "${name}" belongs to the block "${declarer}", which is not chosen.`,
    `Put it inside {{#if (has "${declarer}")}}, or add that block to "needs".`,
  );
}

function noMember(owner: string, key: string, value: Data): Fault {
  return new Fault(
    `"${owner}" has no member "${key}".`,
    isDataMap(value) ? suggest(key, Object.keys(value)) : undefined,
  );
}
