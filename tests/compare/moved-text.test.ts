import { expect, test } from "vitest";
import { compareSteps, stateOf } from "../support/history.js";
import { translate } from "../support/language.js";

const FILL = "Fill the kettle with cold water up to the mark.";
const WAIT = "Do not lift it until the lamp goes out.";
const POUR = "Pour the water slowly over the leaves in the pot.";
const page = (...blocks: string[]) => `${["# Tea", ...blocks].join("\n\n")}\n`;
const sectionsAfter = (before: string, after: string) =>
  compareSteps([{ source: before, translation: translate(before) }, { source: after }]).sections;

test.each([
  ["split", page(`${FILL} ${WAIT}`), page(FILL, WAIT.replace("the lamp", "its lamp"))],
  ["joined", page(FILL, WAIT), page(`${FILL} ${WAIT.replace("the lamp", "its lamp")}`)],
  ["moved to another paragraph", page(`${FILL} ${WAIT}`, POUR), page(FILL, `${POUR} ${WAIT}`)],
  ["moved to another section", page(`${FILL} ${WAIT}`, "## Pot", POUR), page(FILL, "## Pot", `${WAIT} ${POUR}`)],
  [
    "made into a list",
    page("Bring these: green tea, cold milk and brown sugar."),
    page("Bring these:", "- green tea\n- cold milk\n- brown sugar"),
  ],
])("text that was %s misleads nobody", (_, before, after) => {
  for (const section of sectionsAfter(before, after)) expect(["current", "minor"]).toContain(stateOf(section));
});

test("a split shows only the words that changed", () => {
  const [{ changes }] = sectionsAfter(
    page(`${FILL} ${WAIT} ${POUR}`),
    page(FILL.replace("cold", "warm"), `${WAIT} ${POUR}`),
  );
  expect(changes.filter(({ minor }) => !minor)).toMatchObject([{ before: FILL, kind: "wording", source: { line: 3 } }]);
});

test("a sentence that loses its negation on the way is stale where it lands", () => {
  const [{ changes }] = sectionsAfter(
    page(`${FILL} ${WAIT}`, POUR),
    page(FILL, `${POUR} ${WAIT.replace("Do not", "Do")}`),
  );
  expect(changes.filter(({ minor }) => !minor)).toMatchObject([{ kind: "negation", source: { line: 5 } }]);
});

test("a name that moves from one list to another is a change", () => {
  const [section] = sectionsAfter(
    page("Safe: glass, steel, copper.", "Unsafe: wood, paper."),
    page("Safe: glass, steel.", "Unsafe: wood, paper, copper."),
  );
  expect(stateOf(section)).toBe("stale");
});
