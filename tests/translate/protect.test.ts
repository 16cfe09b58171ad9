import fc from "fast-check";
import { expect, it } from "vitest";
import { collapseSpace } from "../../src/text/words.js";
import { joinCells, protect, restore } from "../../src/translate/protect.js";

const roundTrip = (text: string, change = (html: string) => html): (string | undefined)[] =>
  protect(text).map((segment) => restore(segment, change(segment.html)));

it.each([
  "mot `chat | chat` et [mot](/chat_(chat)) ou [mot][chat]",
  'mot {{< chat a="chat" >}} {% chat %} {#chat} {chat({ chat })}',
  'mot <Chat chat="a > chat" on={() => chat}> https://example.com/chat, [^chat]',
  'mot [![mot](chat.png)](/chat) ![](chat.png) [mot]({{< ref "chat" >}}) ZX0Q',
  ":::chat[mot]",
])("holds back all but the prose of %s", (text) => {
  const translated = roundTrip(text, (html) => html.replace(/chat/gi, "cat").replaceAll("mot", "word"));
  expect(translated).toEqual([text.replaceAll("mot", "word")]);
});

it("gives back any text that the engine leaves alone", () => {
  const parts = [..."`[]()<>{}!&é😀 ", " | ", "](", "ZX0Q", "zx", "1", "q", "&amp;", '<a id="0">', "</a>", "<span>"];
  const texts = fc.array(fc.constantFrom(...parts), { size: "medium" }).map((list) => collapseSpace(list.join("")));
  const property = fc.property(texts, (text) => joinCells(roundTrip(text).map(String)) === text);
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

it.each([
  ['<a id="0">b</a> it&#39;s ZX0Q <a id="0">c</a>', "[b](/u) it's `a` [c](/u)"],
  ['ZX0Q ZX0Q <a id="0">b</a>', undefined],
  ['ZX0Q ZX1Q <a id="0">b</a>', undefined],
  ['ZX0Q <a id="0">b', undefined],
  ["ZX0Q b", undefined],
  ['ZX0Q <a id="0">b</a> [c](/new)', undefined],
])("checks the reply %s", (reply, expected) => {
  expect(roundTrip("`a` [b](/u)", () => reply)).toEqual([expected]);
});
