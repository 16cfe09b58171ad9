import { describe, expect, test } from "vitest";
import { diffBlocks } from "../../src/compare/changes/diff-section.js";
import { diffOf } from "../../src/compare/judge/diff.js";
import { importanceOf } from "../../src/compare/judge/importance.js";
import { languageFor } from "../../src/text/languages/all.js";
import { loadParser } from "../../src/document/parser.js";
import { readDocument } from "../../src/document/read.js";

const parser = await loadParser();

function rank(before: string, after: string) {
  const [older, newer] = [before, after].map((text) =>
    readDocument("a.md", `${text}\n`, parser).sections.flatMap(({ blocks }) => blocks),
  );
  const changes = diffBlocks(older, newer);
  expect(changes).not.toEqual([]);
  return changes.every((change) => importanceOf(diffOf(change, { language: languageFor("en") })) === "minor")
    ? "minor"
    : "stale";
}
const sh = (code: string, info = "sh") => `\`\`\`${info}\n${code}\n\`\`\``;

describe("a change is minor when it touches only", () => {
  test.each([
    ["spelling", "Wipe teh kettel with a cloth.", "Wipe the kettle with a cloth."],
    ["an article", "Wipe kettle with cloth.", "Wipe the kettle with a cloth."],
    ["agreement", "The page display the name.", "The page displays the name."],
    ["a contraction", "You can not open it, so don't try.", "You cannot open it, so do not try."],
    ["padding", "In order to start, simply press the button.", "To start, press the button."],
    [
      "the way to give a step",
      "If you need to stop, you can press the following button.",
      "To stop, press this button.",
    ],
    ["a short form", "Open the configuration.", "Open the config."],
    ["backticks", "Turn on i18n in the `i18n` block.", "Turn on `i18n` in the `i18n` block."],
    ["the brackets of a function", "Call `boil`.", "Call `boil()`."],
    ["a link target", "See [it](/a).", "See [it](/b)."],
    ["a tag's link", 'See [it]({{< relref "a" >}}) now.', 'See [it]({{< relref "b" >}}) now.'],
    ["a first letter", "Lift the drame.", "Lift the frame."],
    ["an irregular verb", "It will be ran.", "It will be run."],
    ["a word's class", "It is suitable.", "Its suitability."],
    ["a sign spelt out", "Salt & water.", "Salt and water."],
    ["the place of one phrase", "When it boils, lift the lid.", "Lift the lid when it boils."],
    ["a callout's syntax", "<Tip>\n\nFill it.\n\n</Tip>", "> [!TIP]\n> Fill it."],
    ["a prop", '<Tabs group="a">\n\nFill it.\n\n</Tabs>', '<Tabs group="b" lazy>\n\nFill it.\n\n</Tabs>'],
    ["a wordless tag", "Fill it.", 'Fill it.\n\n<Spacer id="x1" />'],
    ["a statement that prints nothing", "Fill it up.", 'Fill it up. {% assign timestamp="1:05" %}'],
    ["a statement in a sentence", "Fill {% assign n = 1 %}it up.", "Fill {% assign n = 2 %}it up."],
    ["words in a statement", "Fill it.", 'Fill it.\n\n{% assign note = "Ask the cook about this." %}'],
    ["a template's comment", "Fill it up.", "Fill it up. {% comment %}Ask the cook.{% endcomment %}"],
    ["a player's size", '<iframe src="/v/1" width="300"></iframe>', '<iframe src="/v/1" width="600"></iframe>'],
    ["a player's options", '<Video src="https://v.example/1?si=a" />', '<Video src="https://v.example/1?si=b" />'],
    ["the version of an element", '<svg version="1.0"></svg>', '<svg version="1.1"></svg>'],
    ["a decoration with a tag in its path", "Look.", 'Look.\n\n<img src="{{ "/a.svg" | url }}" alt="" style="top: 0">'],
    [
      "a link with a tag in its path",
      'See <a href="{{ "/a" | url }}">it</a>.',
      'See <a class="x" href="{{ "/b" | url }}">it</a>.',
    ],
    ["the label of a link that is defined elsewhere", "See [it][old lid].", "See [it][new tap]."],
    ["a setting", "---\nweight: 3\n---", "---\nweight: 30\ndraft: false\n---"],
    ["a fence's options", sh("boil"), sh("boil", 'sh title="run.sh"')],
    ["a formatter's work", sh("boil('a', {b:1})", "js"), sh('boil("a", {\n  b: 1,\n});', "js")],
    ["a prompt", sh("$ boil --fast"), sh("boil --fast")],
    ["spare parentheses", sh("use((a) => (\n  <b>{a}</b>\n));", "jsx"), sh("use(a => <b>{a}</b>);", "jsx")],
    ["a comment's spelling", sh("# Boil the watter\nboil"), sh("# Boil the water\nboil")],
    ["the lines marked in an include", "<<< @/a.js{2}", "<<< @/a.js{3}"],
  ])("%s", (_, before, after) => expect(rank(before, after)).toBe("minor"));
});

describe("a change is never minor when it touches", () => {
  test.each([
    ["a noun", "Open the lid.", "Open the tap."],
    ["a noun one letter away", "Check the port.", "Check the post."],
    ["a real word two letters away", "Take the trial.", "Take the trail."],
    ["an opposite", "It is sync.", "It is async."],
    ["what goes where", "Convert text to numbers.", "Convert numbers to text."],
    ["a longer word", "Pick a plan.", "Pick a plant."],
    ["a number", "Wait 5 minutes.", "Wait 6 minutes."],
    ["what a number means", "Raise it by 5.", "Raise it to 5."],
    ["a bound", "Use more than 3 cups.", "Use at most 3 cups."],
    ["a negation", "You can open it.", "You can't open it."],
    ["an obligation", "You may rinse it.", "You must rinse it."],
    ["a tense", "It will be removed.", "It was removed."],
    ["a direction", "Copy it to the disk.", "Copy it from the disk."],
    ["a choice", "Use salt and water.", "Use salt or water."],
    ["who does what", "The client calls the server.", "The server calls the client."],
    ["a protocol", "Use http here.", "Use https here."],
    ["inline code", "Run `boil`.", "Run `boil --now`."],
    ["the order of inline code", "Run `a` before `b`.", "Run `b` before `a`."],
    ["a command", sh("rm -r a b"), sh("rm -r ab")],
    ["indentation that counts", sh("if a:\n  b\nc", "py"), sh("if a:\n  b\n  c", "py")],
    ["code in a prop", '<Run command="boil" />', '<Run command="stop" />'],
    [
      "words in a prop",
      '<Quiz items={[{ why: "It is too hot." }]} />',
      '<Quiz items={[{ why: "It is too cold." }]} />',
    ],
    ["a version in a prop", '<Since v="1.2.0" />', '<Since v="1.3.0" />'],
    ["a short version in a shortcode", '{{< badge of="v0.3" >}}', '{{< badge of="v0.8" >}}'],
    ["a stage in a shortcode", '{{< feature state="alpha" >}}', '{{< feature state="beta" >}}'],
    ["a stage in a prop", '<Feature releaseStage="alpha" />', '<Feature releaseStage="beta" />'],
    ["a new video", "Fill it.", 'Fill it.\n\n<Video id="x1" />'],
    ["the video of a shortcode", "{{< youtube a1 >}}", "{{< youtube b2 >}}"],
    ["the video of a partial", '{% include video.html id="a1" %}', '{% include video.html id="b2" %}'],
    ["the page in a frame", '<iframe src="/watch?v=1"></iframe>', '<iframe src="/watch?v=2"></iframe>'],
    ["a new image with a tag in its path", "Look.", 'Look.\n\n<img src="{{ "/a.png" | url }}">'],
    ["such an image's text", '<img src="{{ "/a" | url }}" alt="A lid">', '<img src="{{ "/a" | url }}" alt="A tap">'],
    ["captured words", "{% capture a %}Open the lid.{% endcapture %}", "{% capture a %}Open the tap.{% endcapture %}"],
    ["what a tag prints", 'Use {{< param "old" >}} here.', 'Use {{< param "new" >}} here.'],
    ["math", "It is $$a+b$$ here.", "It is $$a-b$$ here."],
    ["the file of an include", "<<< @/a.js", "<<< @/b.js"],
    ["a new image", "Look.", "Look.\n\n![](a.png)"],
  ])("%s", (_, before, after) => expect(rank(before, after)).toBe("stale"));
});
