import { expect, test } from "vitest";
import { Repo } from "../support/repo.js";
import { pageOf } from "../support/report.js";
import { findingsOf } from "../support/rules.js";

const source = `//// { "order": 1 }

// A queue hands its items back
// in the order of their arrival.

const queue: string[] = []; // starts empty

/**
 * Call \`push\` to put an item at the end.
 */
function add(item: string) {
  // The length grows by one.
  queue.push(item);
}

// Take the oldest item when you are ready, not with \`splice\`.

// @ts-expect-error
const first: number = queue.shift();
`;
const translation = `//// { "order": 1 }

// Une file rend ses éléments dans leur ordre d'arivée.

const queue: string[] = []; // vide au départ

/**
 * Appelez \`push\` pour placer un élément à la fin.
 */
function add(item: string) {
  // La longueur augmente de un.
  queue.push(item);
}

// Prenez le plus ancien élément au moment voulu, sans \`splice\`.

// @ts-expect-error
const first: number = queue.shift();
`;

function project() {
  const collections = [{ source: "en/{path}", translation: "{locale}/{path}" }];
  const repo = new Repo();
  const config = JSON.stringify({ locales: ["fr"], collections });
  repo.commit({ "transdrift.config.json": config, "en/a.ts": source, "fr/a.ts": translation });
  return repo;
}
const states = async (repo: Repo) => (await pageOf(repo)).sections.map(({ state }) => state).join(" ");

test("a section is a comment with the code that it introduces", async () => {
  const { sections, state, findings } = await pageOf(project());
  expect({ state, findings }).toEqual({ state: "current", findings: [] });
  expect(sections.map(({ source }) => [source?.line, source?.endLine].join("-"))).toEqual([
    "1-1",
    "3-6",
    "8-14",
    "16-19",
  ]);
  expect(sections[2]?.title).toBe("Call `push` to put an item at the end");
});

test("a re-wrap asks nothing, a typo fix answers nothing, and a translation does", async () => {
  const repo = project();
  repo.commit({ "en/a.ts": source.replace("back\n// in the", "back in\n// the") });
  expect(await states(repo)).toBe("current current current current");
  repo.commit({ "en/a.ts": source.replace("arrival.", "arrival, unless one of them is urgent.") });
  repo.commit({ "fr/a.ts": translation.replace("arivée", "arrivée").replace(" dans", "\n// dans") });
  expect(await states(repo)).toBe("current stale current current");
  repo.commit({ "fr/a.ts": translation.replace("arivée", "arrivée, sauf si l'un est urgent") });
  expect(await states(repo)).toBe("current current current current");
});

test("new code is stale, a new part is missing, and a dropped one is removed", async () => {
  const repo = project();
  const later = source.replace("push(item)", "push(item.trim())").replace(/\/\/ Take[^]*/, "");
  repo.commit({ "en/a.ts": later.replace("/**", "// Set a limit before you fill it.\nconst limit = 9;\n\n/**") });
  expect(await states(repo)).toBe("current current missing stale extra");
  const { findings, sections } = await pageOf(repo);
  expect([findings, sections.at(-1)?.removed]).toEqual([[], true]);
});

test.each([
  ["push(item)", "pop(item)", "code-changed", 12],
  ["// @ts-expect-error\n", "", "directive-changed", 17],
  ["`splice`", "`splise`", "inline-code-changed", 15],
  [
    "// Prenez le plus ancien élément au moment voulu, sans `splice`.",
    "// Take the oldest item when you are ready.",
    "untranslated",
    15,
  ],
  ["// Prenez", "Prenez", "unreadable", 15],
  ["  // La longueur augmente de un.\n", "", undefined, 0],
  ["// Une file", "// ```ts <Tip> **Une file", undefined, 0],
])("%s as %s", async (from, to, rule, line) => {
  const findings = await findingsOf({
    source,
    translation: translation.replace(from, to),
    locale: "fr",
    extension: "ts",
  });
  expect(findings).toMatchObject(rule ? [{ rule, line }] : []);
});
