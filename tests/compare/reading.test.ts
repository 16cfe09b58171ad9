import { describe, expect, test } from "vitest";
import { olderThanSource } from "../../src/compare/history/imported.js";
import { alignFields } from "../../src/compare/pair/fields.js";
import { isPlaceholder } from "../../src/compare/placeholder.js";
import { loadParser } from "../../src/document/parser.js";
import { readDocument } from "../../src/document/read.js";

const parser = await loadParser();
const read = (text: string) => readDocument("a.md", `${text}\n`, parser);

describe("a placeholder", () => {
  const notice = "# Kettle\n\nWe have not translated this page yet. Help us with the button below.";
  const judge = (text: string, locale: string, source = "") =>
    isPlaceholder(read(text), { locale, sourceLocale: "en" }, (part) => source.includes(part));

  test.each(["es", "zh"])("is a notice in the source's language, in %s", (locale) =>
    expect(judge(notice, locale)).toBe(true),
  );
  test.each([
    ["a short translation", "# Kedel\n\nTak for din tid.", "da", ""],
    ["a page in the same language", notice, "en-GB", ""],
    ["text of the source", notice, "es", notice],
    ["a notice over a translation", `${notice}\n\nLlene la tetera.\n\nEspere un minuto.`, "es", ""],
    ["a page with code", `${notice}\n\n\`\`\`sh\nboil\n\`\`\``, "es", ""],
  ])("is not %s", (_, text, locale, source) => expect(judge(text, locale, source)).toBe(false));
});

describe("an imported translation", () => {
  const dated = (date: string, body: string) => `---\nupdated: ${date}\n---\n\n${body}`;
  function olderSections(sourceText: string, text: string, cameTogether = true) {
    const [source, translation] = [read(sourceText), read(text)];
    const isOlder = olderThanSource({ sourceText, translation, cameTogether });
    return source.sections.map(({ blocks }, at) =>
      isOlder([{ source: blocks, translation: translation.sections[at].blocks }]),
    );
  }
  const links = "See [lids](/lids/) and [taps](/taps/).";

  test("with an older date is doubted where it lacks a link or a name", () => {
    const source = dated("2023-01-01", `# A\n\n${links}\n\n# B\n\nUse BoilKit.\n\n# C\n\nUse BoilKit in the EU.`);
    const own = dated("2018-01-01", "# A\n\nVoir [ceci](/lids/).\n\n# B\n\nPrenez HotPot.\n\n# C\n\nBoilKit en UE.");
    expect(olderSections(source, own, false)).toEqual([true, true, true, false]);
  });
  test("with a newer date is not", () =>
    expect(olderSections(dated("2018-01-01", links), dated("2023-01-01", "Voir [ceci](/lids/)."))).toEqual([
      false,
      false,
    ]));
  test.each([
    ["other pages", links, "Voir [ceci](/pots/) et [cela](/cups/).", true],
    ["other names", "Use BoilKit or SteamKit.", "Prenez HotPot ou TeaPot.", true],
    ["translated examples", "Open post1 and post2.", "Ouvrez billet1 et billet2.", false],
    ["one other page", links, "Voir [ceci](/lids/) et [cela](/cups/).", false],
    ["its own paths to the same pages", links, "Voir [ceci](../lids.md#haut) et [cela](/fr/taps).", false],
    [
      "other sites",
      "[A](https://a.example/a), [B](https://a.example/b)",
      "[A](https://b.example/c), [B](https://b.example/d)",
      false,
    ],
  ])("with no date, and %s", (_, source, own, isOlder) => {
    expect(olderSections(source, own)).toEqual([isOlder]);
    expect(olderSections(source, own, false)).toEqual([false]);
  });
});

describe("items of a list in front matter", () => {
  const list = (...items: string[]) =>
    read(`---\ntitle: A\ncards:\n${items.map((item) => `  - ${item}\n`).join("")}---`);
  const partners = (source: string[], own: string[]) =>
    alignFields(list(...source).sections[0], list(...own).sections[0]).map((pair) => pair.translation[0]?.key);

  test("pair by number when nothing tells them apart", () =>
    expect(partners(["text: Lid", "text: Tap"], ["text: 뚜껑", "text: 꼭지"])).toEqual([
      "title",
      "cards.0.text",
      "cards.1.text",
    ]));
  test("pair by what they hold when one is absent", () =>
    expect(partners(["link: /a", "link: /b", "link: /c"], ["link: /b", "link: /c"])).toEqual([
      "title",
      undefined,
      "cards.0.link",
      "cards.1.link",
    ]));
});
