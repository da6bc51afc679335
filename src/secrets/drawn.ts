import type { Catalog, Input, Interview, Rendering } from '../catalog/catalog.js';
import type { Question } from '../catalog/question.js';
import { DRAWN_PLACEHOLDER, holdsPlaceholder } from '../catalog/secret.js';
import { type DataMap, own } from '../tree/data.js';
import type { Tree } from '../tree/tree.js';
import { withBasePlaceholders } from './steady.js';
import { SHORTEST_KEY, veil, veilRendering } from './veil.js';

/** With four samples, the first or last digit of a key passes for fixed text once in a thousand times. */
const OTHER_SEEDS = [1, 2, 3];

/**
 * A catalog whose random text is not made from the recipe's seed, which anyone can read. Where a template draws any, it
 * is rendered with several seeds, and what differs gets a placeholder, however it was hashed or encoded on its way.
 */
export function hidingDraws(catalog: Catalog, base?: Tree): Catalog {
  /** Finds the random defaults, and takes out the answers that only repeat one. */
  function settle(given: Input): { input: Input; interview: Interview; pinned: DataMap } {
    const { result: interview, drew } = watching(given, (input) => catalog.interview(input));
    if (!drew) return { input: given, interview, pinned: {} };
    const others = OTHER_SEEDS.map((each) => catalog.interview(reseeded(given, `${given.frozen.seed}/${each}`)));
    const pinned: DataMap = {};
    const questions = interview.questions.map((question): Question => {
      const { key, from, value, default: sample } = question;
      const twins = others.map((other) => other.questions.find((each) => each.key === key)?.default ?? sample);
      if (twins.every((twin) => JSON.stringify(twin) === JSON.stringify(sample))) return question;
      const veiled = typeof sample === 'string' ? veil([sample, ...twins.map(String)]) : undefined;
      if (veiled && [...veiled.spans.values()].some((span) => span.sample.length >= SHORTEST_KEY))
        return {
          ...question,
          drawn: String(sample),
          default: veiled.text,
          value: from === 'default' ? veiled.text : value,
        };
      // A port or a short suffix is an answer like any other.
      if (from === 'default') pinned[key] = value;
      return question;
    });
    const echoes = questions.filter(
      ({ key, drawn, default: hidden }) => drawn && [drawn, hidden].includes(own(given.answers, key)),
    );
    if (echoes.length === 0) return { input: given, interview: { ...interview, questions }, pinned };
    const answers = Object.entries(given.answers).filter(([key]) => !echoes.some((echo) => echo.key === key));
    return settle({ ...given, answers: Object.fromEntries(answers) });
  }

  function render(given: Input): Rendering {
    const { result, drew } = watching(given, (input) => catalog.render(input));
    if (!drew) return result;
    const { input, interview, pinned } = settle(given);
    const first = input === given ? result : catalog.render(input);
    const defaults = interview.questions.filter(({ drawn, from }) => drawn && from === 'default');
    const paths = [...first.tree.keys()].join('\n').toLowerCase();
    // What names a file is there for all to see.
    for (const { key, drawn = '' } of defaults) if (paths.includes(drawn.toLowerCase())) pinned[key] = drawn;
    const sample = (seed: string, more: DataMap = {}) => {
      const answers = { ...pinned, ...more };
      const flagged = [...(input.flagged ?? []), ...Object.keys(answers)];
      return catalog.render(reseeded({ ...input, flagged, answers: { ...input.answers, ...answers } }, seed));
    };
    const others = OTHER_SEEDS.map((each) => sample(`${input.frozen.seed}/${each}`));
    return veilRendering([first, ...others], (seed, known) => {
      const filled = defaults.map(
        ({ key, value }) => [key, String(value).replace(DRAWN_PLACEHOLDER, (each) => known.get(each) ?? each)] as const,
      );
      return sample(seed, Object.fromEntries(filled.filter(([, value]) => !holdsPlaceholder(value))));
    });
  }

  return {
    ...catalog,
    interview: (input) => settle(input).interview,
    render(input) {
      const rendering = render(input);
      return rendering.drawn && base ? withBasePlaceholders(rendering, rendering.drawn, base) : rendering;
    },
  };
}

function watching<T>(input: Input, work: (input: Input) => T): { result: T; drew: boolean } {
  let drew = false;
  const onDraw = () => {
    drew = true;
  };
  const result = work({ ...input, frozen: { ...input.frozen, onDraw } });
  return { result, drew };
}

function reseeded(input: Input, seed: string): Input {
  return { ...input, frozen: { ...input.frozen, seed } };
}
