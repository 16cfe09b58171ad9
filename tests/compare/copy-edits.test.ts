import { expect, test } from "vitest";
import { compareSteps, stateOf } from "../support/history.js";

const translation = "# Bouilloire\n\nAvant de traiter le calcaire, videz la bouilloire et laissez-la refroidir.\n";
const page = (text: string) => `# Kettle\n\n${text}\n`;
const OLD = "Before dealing with limescale, empty the kettle and let it cool for 5 minutes.";
const REWORDED = "Before you tackle limescale, drain the kettle and let it cool for 5 minutes.";

function after(...commits: [subject: string, text: string][]) {
  const steps = commits.map(([subject, text]) => ({ subject, source: page(text) }));
  return compareSteps([{ source: page(OLD), translation }, ...steps]).sections[0];
}

test.each(["Improve the wording", "docs: fix grammar", "Copy-edit the care page", "Polish the English"])(
  'a rewording is minor when its commit says "%s"',
  (subject) => {
    expect(after([subject, REWORDED]).changes).toMatchObject([{ minor: true, reason: "copy-edit" }]);
  },
);

test.each(["Update the care page", "Fix a typo", "Add a Polish translation"])(
  'the same rewording is stale when its commit says "%s"',
  (subject) => {
    expect(stateOf(after([subject, REWORDED]))).toBe("stale");
  },
);

test.each([
  ["a number", OLD.replace("5", "15")],
  ["a negation", OLD.replace("and let", "and do not let")],
  ["a word to its opposite", OLD.replace("Before", "After")],
  ["the order of two words", OLD.replace("limescale, empty the kettle", "kettle, empty the limescale")],
  ["a whole new sentence", `${OLD} Always unplug the base from the wall socket first, then dry your hands.`],
])("a commit about grammar cannot hide a change of %s", (_, text) => {
  expect(stateOf(after(["Fix grammar", text]))).toBe("stale");
});

test("a copy-edit does not hide another commit's change to the same paragraph", () => {
  const rusty = REWORDED.replace("limescale", "rust");
  expect(stateOf(after(["Fix grammar", REWORDED], ["Cover rust", rusty]))).toBe("stale");
  expect(stateOf(after(["Cover rust", OLD.replace("limescale", "rust")], ["Fix grammar", rusty]))).toBe("stale");
  expect(stateOf(after(["Fix grammar", REWORDED], ["Tidy", REWORDED.replace(", drain", " drain")]))).toBe("minor");
});

test("a label that a blank line parts from its paragraph is not removed", () => {
  const item = (label: string, parting: string, text: string) => `# A\n\n- **${label}**:${parting}${text}\n`;
  const [text, own] = ["It boils one litre in about three minutes.", "Elle fait bouillir un litre en trois minutes."];
  const { sections } = compareSteps([
    { source: item("Small kettle", "\n  <br> ", text), translation: item("Petite bouilloire", "\n\n  ", own) },
    { source: item("Small kettle", "\n\n  ", text) },
  ]);
  expect(sections.flatMap(({ changes }) => changes.filter(({ minor }) => !minor))).toEqual([]);
});

test("where the authors keep both languages, a rewording is minor once they have left it alone", () => {
  const both = (text: string, cups: number) => ({
    source: `${page(text)}\n## Size\n\nIt holds ${cups} cups.\n`,
    translation: `${translation}\n## Taille\n\nElle contient ${cups} tasses.\n`,
  });
  const stateAfter = (text: string, ...later) =>
    stateOf(compareSteps([both(OLD, 4), both(OLD, 5), { source: both(text, 5).source }, ...later]).sections[0]);
  const other = OLD.replace("5", "15");
  expect(stateAfter(REWORDED)).toBe("stale");
  expect(stateAfter(REWORDED, both(REWORDED, 6))).toBe("minor");
  expect(stateAfter(other, both(other, 6))).toBe("stale");
});
