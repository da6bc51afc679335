import type { ActiveBlock, Catalog, Input, Outline } from '../../catalog/catalog.js';
import { parseRef } from '../../catalog/picks.js';
import type { Question } from '../../catalog/question.js';
import { MASK } from '../../catalog/secret.js';
import { select } from '../../catalog/selection.js';
import { writeValue } from '../../catalog/values.js';
import { TemplateError, UsageError } from '../../errors.js';
import { suggest } from '../../tree/nearest.js';
import type { Tree } from '../../tree/tree.js';
import type { Extensions } from './extensions.js';
import { Memo } from './memo.js';
import { allParts, type Model, type Part, type SourceFile } from './model.js';
import { choicesOf, typeOf } from './option.js';
import { type Memory, render } from './render.js';
import { rulesFor, targetOf } from './rules.js';
import { setupOf } from './setup.js';
import { type Variables, variablesOf } from './variables.js';

/** Without `extensions`, none of the catalog's code or commands run. */
export function catalogOf(model: Model, extensions?: Extensions): Catalog {
  const { name, version, description, groups, blocks, presets } = model;
  const memory: Memory = { files: new Memo() };

  function settleAll(input: Input) {
    const variablesFor = (active: ActiveBlock[]) => variablesOf(model, input, active, extensions);
    const selection = select(model, input, (active) => {
      let passing: Variables | undefined;
      return (variable) => {
        try {
          passing ??= variablesFor(active);
          return passing.read(variable);
        } catch (error) {
          // The blocks are not final yet. If they end up like this, the same error comes again below.
          if (error instanceof TemplateError) return undefined;
          throw error;
        }
      };
    });
    const variables = variablesFor(selection.active);
    return { selection, variables, questions: variables.questions() };
  }

  return {
    dialect: 'native',
    ...{ name, version, description, groups, blocks, presets },
    setup: extensions ? undefined : setupOf(model, () => activate(model)),
    interview(input) {
      const { selection, variables, questions } = settleAll(input);
      return { selection, questions, computed: variables.computed() };
    },
    render(input) {
      const { variables, questions } = settleAll(input);
      const reshape = (tree: Tree) => {
        const names = ['year', 'date', 'user', 'blocks', ...questions.map(({ key }) => key)];
        const values = {
          ...variables.computed(),
          ...Object.fromEntries(names.map((key) => [key, variables.read(key) ?? null])),
        };
        return (extensions?.steps ?? []).reduce((before, step) => step(before, values), tree);
      };
      try {
        const unfinished = questions.some(({ from, problem }) => problem || from === 'missing');
        return render(variables, memory, { unfinished, reshape: extensions?.steps.length ? reshape : undefined });
      } catch (error) {
        throw withoutSecrets(error, questions);
      }
    },
    lint: async () => (await import('./lint.js')).lint(model, extensions),
    describe(ref) {
      if (ref === undefined) return outlineOf(model.roots);
      const { id } = parseRef(ref);
      const part = model.parts.get(id);
      if (!part) throw new UsageError(`There is no block "${id}".`, { hint: suggest(id, model.parts.keys()) });
      return outlineOf([part]);
    },
  };
}

/** Loads the catalog's code, and lets its commands run. */
export async function activate(model: Model): Promise<Catalog> {
  const { loadExtensions } = await import('./extensions.js');
  const options = allParts(model).flatMap(({ id, keys }) =>
    Object.keys(keys.options ?? {}).map((name) => (keys.multiple ? `${id}.${name}` : name)),
  );
  return catalogOf(model, await loadExtensions(model.scripts, ['name', ...options]));
}

function outlineOf(parts: Part[]): Outline {
  const options = parts.flatMap(({ id, keys }) =>
    Object.entries(keys.options ?? {}).map(([name, written]) => {
      const option = written ?? {};
      const [type, given] = [typeOf(option), option.default ?? undefined];
      return {
        key: keys.multiple ? `${id}.NAME.${name}` : name,
        type,
        prompt: option.prompt ?? undefined,
        default: given === undefined ? undefined : writeValue(type, given),
        choices: choicesOf(option)?.map(({ value }) => String(value)),
      };
    }),
  );
  const files = parts.flatMap((part) => {
    const into = part.keys.into && part.keys.into !== '.' ? `${part.keys.into}/` : '';
    const isRaw = (file: SourceFile) =>
      file.path.endsWith('.hbs') &&
      rulesFor(file, part, part.keys.into ?? '').findLast((rule) => typeof rule.raw === 'boolean')?.raw;
    return part.files.map((file) => into + targetOf(file, isRaw(file) === true));
  });
  return { options: [...new Map(options.map((option) => [option.key, option])).values()], files: [...new Set(files)] };
}

/** A parser's complaint or a refused path may quote rendered text. */
function withoutSecrets(error: unknown, questions: Question[]): unknown {
  const secrets = questions.flatMap(({ type, value }) => (type === 'secret' && value ? [String(value)] : []));
  if (!(error instanceof TemplateError) || secrets.length === 0) return error;
  const forms = secrets.flatMap((secret) => [secret, JSON.stringify(secret).slice(1, -1)]);
  const mask = (text: string) => forms.reduce((masked, secret) => masked.replaceAll(secret, MASK), text);
  return new TemplateError(mask(error.message), { where: error.where, hint: error.hint && mask(error.hint) });
}
