import { describe, expect, test } from "vitest";
import { compareSteps, stateOf } from "../support/history.js";
import { lessonsFor, NOUNS, seeded, sentence, translate } from "../support/language.js";

const RUNS = 60;
const SECTIONS = 12;
const RANK = { current: 0, unverified: 0, minor: 1, stale: 2 };
const FACTS = [
  ["It works with the lamp.", "It works without the lamp."],
  ["You can open it.", "You cannot open it."],
  ["It is never hot.", "It is hot."],
  ["This is supported.", "This is unsupported."],
  ["Wait 30 minutes.", "Wait 60 minutes."],
  ["It takes 1.5 litres.", "It takes 15 litres."],
  ["Keep it at 5 degrees.", "Keep it at -5 degrees."],
];
const page = (blocks: string[][]) => blocks.map((own, at) => `## ${NOUNS[at]}\n\n${own.join("\n\n")}\n`).join("\n");

/** A page whose first block goes from `before` to `after`, while other blocks are rewritten and their translations follow. */
function busyPage(seed: number, [before, after]: string[]) {
  const random = seeded(seed);
  const blocks = Array.from({ length: SECTIONS }, () => [sentence(random), sentence(random)]);
  const lead = blocks[0][0];
  blocks[0][0] = `${lead} ${before}`;
  const translated = structuredClone(blocks);
  const steps = [{ source: page(blocks), translation: translate(page(translated)) }];
  blocks[0][0] = `${lead} ${after}`;
  for (let round = 0; round < 1 + (seed % 3); round++) {
    for (let at = 1; at < SECTIONS; at++) if (random.next() < 0.9) blocks[at][0] = translated[at][0] = sentence(random);
    const [source, translation] = [page(blocks), translate(page(translated))];
    steps.push(...(random.next() < 0.3 ? [{ source, translation }] : [{ source }, { translation }]));
  }
  return { steps, blocks, random };
}

describe.each([
  ["no lexicon", []],
  ["a lexicon", lessonsFor(1)],
])("with %s", (_, lessons) => {
  const states = (steps) => compareSteps(steps, { lessons }).sections.map(stateOf);

  test("no work on other blocks clears a changed negation or number", () => {
    for (let seed = 0; seed < RUNS; seed++) {
      const fact = FACTS[seed % FACTS.length];
      const { steps } = busyPage(seed, seed % 2 ? fact : fact.toReversed());
      expect(states(steps), `seed ${seed}`).toEqual(["stale", ...Array(SECTIONS - 1).fill("current")]);
    }
  });

  test("an unrelated source edit never lowers another block's state", () => {
    const changes = [...FACTS, ["Take the trial.", "Take the trail."], ["Boil the watter.", "Boil the water."]];
    for (let seed = 0; seed < RUNS; seed++) {
      const { steps, blocks, random } = busyPage(seed, changes[seed % changes.length]);
      const history =
        seed % 2 ? steps : [steps[0], { source: page([blocks[0], ...busyPage(seed, ["", ""]).blocks.slice(1)]) }];
      const [was] = states(history);
      const at = random.pick([0, 0, 1, 5]);
      blocks[at][1] = random.pick([blocks[at][1].replace(".", "!"), sentence(random), `${blocks[at][1]} Trial it.`]);
      const [now] = states([...history, { source: page(blocks) }]);
      expect(RANK[now], `seed ${seed}`).toBeGreaterThanOrEqual(RANK[was]);
    }
  });
});
