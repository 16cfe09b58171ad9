import { describe, expect, it } from "vitest";
import { alignBlocks } from "../../src/compare/pair/blocks.js";
import { alignSections } from "../../src/compare/pair/sections.js";
import { loadParser } from "../../src/document/parser.js";
import { readDocument } from "../../src/document/read.js";
import type { Section } from "../../src/document/types.js";

const parser = await loadParser();
const read = (parts: string[]): Section[] => readDocument("page.md", `${parts.join("\n\n")}\n`, parser).sections;
const pick = (parts: string[], order: number[]): string[] => order.map((index) => parts[index] ?? "");

/** For each English section, the index of its translation, or -1. */
function partners(english: string[], translated: string[], bias?: Parameters<typeof alignSections>[2]): number[] {
  const [left, right] = [read(english), read(translated)];
  const { pairs } = alignSections(left, right, bias);
  return left.map((section) => right.findIndex((other) => other === pairs.get(section)));
}

describe("sections", () => {
  const english = [
    "## Filling\n\nCall `fill` with at most 2 litres of cold water.",
    "## Boiling\n\nCall `boil` and wait until it shows 100 degrees.",
    "## Pouring\n\nCall `pour` with the [cup](/cups) that you want to use.",
    "## Cleaning\n\nCall `descale` once in every 30 days of use.",
  ];
  const korean = [
    "## 채우기\n\n찬물을 최대 2리터까지 넣고 `fill`을 호출합니다.",
    "## 끓이기\n\n`boil`을 호출하고 100도가 될 때까지 기다립니다.",
    "## 따르기\n\n사용할 [컵](/ko/cups)과 함께 `pour`를 호출합니다.",
    "## 청소하기\n\n30일마다 한 번씩 `descale`을 호출합니다.",
  ];

  it.each([
    ["in step", [0, 1, 2, 3], [0, 1, 2, 3]],
    ["with the first omitted", [1, 2, 3], [-1, 0, 1, 2]],
    ["with a middle one omitted", [0, 1, 3], [0, 1, -1, 2]],
    ["that stop part-way", [0, 1], [0, 1, -1, -1]],
    ["that changed places", [0, 2, 1, 3], [0, 2, 1, 3]],
    ["with one moved to the end", [1, 2, 3, 0], [3, 0, 1, 2]],
    ["of an empty page", [], [-1, -1, -1, -1]],
  ])("are paired %s", (_name, order, expected) => {
    expect(partners(english, pick(korean, order))).toEqual(expected);
  });

  it("leave an inserted one out", () => {
    expect(partners(english, korean.toSpliced(2, 0, "## 옮긴이의 말\n\n용어는 표준을 따랐습니다."))).toEqual([
      0, 1, 3, 4,
    ]);
  });

  it("are not paired by count when one is omitted and another inserted", () => {
    const translated = [...korean.slice(1), "## 참고\n\n`timer`와 `alarm`은 [시계](/clocks)를 보세요."];
    expect(partners(english, translated)).toEqual([-1, 0, 1, 2]);
  });

  it("pair a split one with the half that keeps its content", () => {
    const translated = korean.with(1, "## 끓이기\n\n`boil`을 호출하고 100도를 확인합니다.\n\n### 대기\n\n기다립니다.");
    expect(partners(english, translated)).toEqual([0, 1, 3, 4]);
  });

  it("follow names in headings that a translation sorts anew", () => {
    const source = ["## Assam\n\nCall `steep` once.", "## Sencha\n\nCall `steep` once."];
    const translated = ["## Sencha 차\n\n`steep`을 한 번 호출합니다.", "## Assam 차\n\n`steep`을 한 번 호출합니다."];
    expect(partners(source, translated)).toEqual([1, 0]);
  });

  const plain = ["## Morning\n\nDrink it hot.", "## Evening\n\nDrink it cold."];

  it("follow ids that pin the English headings", () => {
    expect(partners(plain, ["## 저녁 {#evening}\n\n마십니다.", "## 아침 {#morning}\n\n마십니다."])).toEqual([1, 0]);
  });

  it("follow history where the content does not tell", () => {
    const bias = ({ title }: Section): number => (title === "Evening" ? 5 : 0);
    expect(partners(plain, ["## 저녁\n\n차게 마십니다."], bias)).toEqual([-1, 0]);
  });

  it("score the English that was translated above another", () => {
    const scoreOf = (source: string[]): number => alignSections(read(source), read(korean)).score;
    expect(scoreOf(english)).toBeGreaterThan(scoreOf(english.with(1, "## Warming\n\nCall `warm` for 5 minutes.")));
    expect(scoreOf(english)).toBeGreaterThan(scoreOf(english.slice(1)));
  });

  it("name a long gap in a long page", () => {
    const numbers = Array.from({ length: 600 }, (_, index) => index);
    const kept = numbers.filter((number) => number < 100 || number >= 350);
    const source = numbers.map((number) => `## Option\n\nSet \`option${number}\` first.`);
    const translated = kept.map((number) => `## 옵션\n\n먼저 \`option${number}\`을 설정합니다.`);
    expect(partners(source, translated)).toEqual(numbers.map((number) => kept.indexOf(number)));
  });
});

describe("blocks", () => {
  const english = [
    "## Tea",
    "Call `fill` before anything else. The kettle refuses to start while it is empty, and says so on its display.",
    "```js\nfill(1);\n```",
    "Read about [cups](/cups) and `pour`.",
    "Run `descale` every 30 days.",
  ];
  const french = [
    "## Thé",
    "Appelez `fill` avant toute chose. La bouilloire refuse de démarrer tant qu'elle est vide, et l'indique à l'écran.",
    "```js\nfill(1);\n```",
    "Voyez les [tasses](/fr/cups) et `pour`.",
    "Lancez `descale` tous les 30 jours.",
  ];
  const split = french.flatMap((part) => part.split(/(?<=chose\.) /));

  /** Each pair as its English indices, a colon, and its translated indices. */
  function describePairs(source: string[], translated: string[]): string {
    const [[left], [right]] = [read(source), read(translated)];
    if (!left || !right) throw new Error("Both pages need a section.");
    return alignBlocks(left, right)
      .map((pair) => {
        const from = pair.source.map((block) => left.blocks.indexOf(block));
        const to = pair.translation.map((block) => right.blocks.indexOf(block));
        return `${from.join("+")}:${to.join("+")}`;
      })
      .join(" ");
  }

  it.each([
    ["in step", french, "0:0 1:1 2:2 3:3 4:4"],
    ["with one changed in place", french.with(3, "Voyez les [bols](/bowls)."), "0:0 1:1 2:2 3:3 4:4"],
    ["with a paragraph omitted", pick(french, [0, 1, 2, 4]), "0:0 1:1 2:2 3: 4:3"],
    ["with code omitted", pick(french, [0, 1, 3, 4]), "0:0 1:1 2: 3:2 4:3"],
    ["that changed places", pick(french, [0, 1, 2, 4, 3]), "0:0 1:1 2:2 3:4 4:3"],
    ["with code moved", pick(french, [0, 1, 3, 4, 2]), "0:0 1:1 2:4 3:2 4:3"],
    [
      "with one inserted",
      french.toSpliced(3, 0, "Note : le thé vert demande une eau moins chaude."),
      "0:0 1:1 2:2 3:4 4:5 :3",
    ],
    ["with a paragraph split", split, "0:0 1:1+2 2:3 3:4 4:5"],
  ])("are paired %s", (_name, translated, expected) => {
    expect(describePairs(english, translated)).toBe(expected);
  });

  it("are paired with two paragraphs merged", () => {
    expect(
      describePairs(
        english.flatMap((part) => part.split(/(?<=else\.) /)),
        french,
      ),
    ).toBe("0:0 1+2:1 3:2 4:3 5:4");
  });
});
