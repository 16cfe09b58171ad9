import { expect, test } from "vitest";
import { askerOf } from "../../src/github/commands/asker.js";
import { admit } from "../../src/github/commands/limits.js";
import { parseCommand } from "../../src/github/commands/parse.js";
import { readReply, replyMarker } from "../../src/github/commands/replies.js";
import { isApproval, isHold, isRelease, isWithdrawal, mentionsLgtm } from "../../src/github/merge/wording.js";

test.each([
  ["/transdrift accept ko/a.md", { name: "accept", path: "ko/a.md" }],
  ["/transdrift Update  `ko/my page.md` \r\n\r\nThank you!", { name: "update", path: "ko/my page.md" }],
  ["/transdrift new ./ko/my page.md", { name: "new", path: "ko/my page.md" }],
  [`/transdrift claim ${"ko/é.md".normalize("NFD")}`, { name: "claim", path: "ko/é.md" }],
  ["/transdrift hold\nThe title is wrong.", { name: "hold" }],
])("%j is a command", (body, command) => expect(parseCommand(body)).toEqual(command));

test.each([
  "/transdrift",
  "/transdrift acept ko/a.md",
  "/transdrift accept",
  "/transdrift waive --force",
  "/transdrift constructor",
  "/transdrift accept ko/a.md\n/transdrift accept ko/b.md",
  `/transdrift accept ${"`".repeat(2000)}`,
])("wrong command %#", (body) => expect(parseCommand(body)?.name).toBe("wrong"));

test.each([
  "> /transdrift hold",
  "`/transdrift hold`",
  "```\n/transdrift hold\n```",
  "    /transdrift hold",
  "<!--\n/transdrift hold\n-->",
  "You can write /transdrift hold",
  "/transdrifter hold",
])("%j is no command", (body) => expect(parseCommand(body)).toBeUndefined());

test("the merge bot hears a hold, and no word of a path", () => {
  expect([isHold("/transdrift hold"), isHold("> /transdrift hold"), isRelease("/unhold")]).toEqual([true, false, true]);
  for (const body of ["/transdrift accept ko/a. LGTM", "/transdrift claim ko/a, do not merge", "/transdrift review"])
    expect([isApproval(body), mentionsLgtm(body), isWithdrawal(body)]).toEqual([false, false, false]);
});

test("only a branch of the repository itself names who asked", () => {
  const from = (repo) => askerOf({ head: { ref: "transdrift/by-mina/a/b", repo }, base: { repo: { id: 1 } } });
  expect([from({ id: 1 }), from({ id: 2 }), from(null)]).toEqual(["mina", undefined, undefined]);
});

const comment = (id, login, body, type = "User") => ({ id, user: { login, type }, body });
const reply = (id, login) => comment(1000 + id, "bot", replyMarker({ comment: id, login }), "Bot");
const commands = (count, login, from = 1) =>
  Array.from({ length: count }, (_, at) => comment(from + at, login, "/transdrift review"));

test("a reply keeps any path, and a person's copy of it is nothing", () => {
  const answered = { comment: 7, login: "mina", claim: "ko/가 --> 나.md" };
  expect(readReply(comment(8, "bot", replyMarker(answered), "Bot"))).toEqual(answered);
  expect(readReply(comment(8, "mina", replyMarker(answered)))).toBeUndefined();
});

test("the limits count earlier commands, deleted ones too, and one flood blocks nobody else", () => {
  const refused = { refusal: expect.stringContaining("an hour") };
  const flood = commands(50, "mina");
  expect([10, 11, 12].map((id) => admit(id, "mina", flood, false))).toEqual(["admitted", refused, "ignored"]);
  expect([20, 21].map((id) => admit(id, "mina", flood, true))).toEqual(["admitted", refused]);
  const replies = commands(10, "mina").map(({ id }) => reply(id, "mina"));
  expect([admit(99, "mina", replies, false), admit(3, "mina", replies, false)]).toEqual([refused, "answered"]);
  expect(admit(99, "luc", flood, false)).toBe("admitted");
  const crowd = [...flood, ...commands(10, "kim", 60)];
  expect([admit(99, "luc", crowd, false), admit(99, "luc", crowd, true)]).toEqual([refused, "admitted"]);
});
