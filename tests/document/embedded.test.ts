import { expect, test } from "vitest";
import { findingsOf } from "../support/rules.js";

const check = (en: string, ko: string) =>
  findingsOf({ source: `Run the sample:\n\n${en}\n`, translation: `예제를 실행하세요:\n\n${ko}\n` });

const INCLUDES = [
  "<<< @/samples/how-to-start-the-server.js{2}",
  "<!--@include: ./parts/how-to-start-the-server.md-->",
  '--8<-- "parts/how-to-start-the-server.md"',
  "{* ../samples/how-to-start-the-server.py hl[2] *}",
  "{!../samples/how-to-start-the-server.py!}",
  "{{#include ../samples/how-to-start-the-server.rs:all}}",
  '{{% code_sample file="samples/how-to-start-the-server.yaml" %}}',
];

test.each([
  ...INCLUDES,
  "$$\n\\text{the speed of the car} = \\frac{d}{t}\n$$",
  "{{< highlight sh >}}\necho this is the first of all the steps\n\necho and this is the last of them\n{{< /highlight >}}",
])("%j has nothing to translate", async (block) => {
  expect(await check(block, block)).toEqual([]);
});

test.each(INCLUDES)("the path in %j must be kept", async (line) => {
  expect(await check(line, line.replace("how-to-start-the-server", "서버-시작"))).toMatchObject([
    { rule: "link-changed", line: 3, message: expect.stringContaining("The include points to") },
  ]);
});

test("a row of languages need not link to its own", async () => {
  const source = "English | [한국어](README.ko.md) | [Français](README.fr.md)\n";
  const translation = "[English](README.md) | 한국어 | [Français](README.fr.md)\n";
  expect((await findingsOf({ source, translation })).filter(({ rule }) => rule === "link-changed")).toEqual([]);
});
