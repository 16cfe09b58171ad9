import { expect, test } from "vitest";
import { loadParser } from "../../src/document/parser.js";
import { readDocument } from "../../src/document/read.js";
import { findChangedCommands } from "../../src/tasks/review/commands.js";
import { findNewHosts } from "../../src/tasks/review/hosts.js";

const parser = await loadParser();
const read = (text: string) => readDocument("a.md", `${text}\n`, parser);
const SOURCE = read("See [the docs](https://docs.example/a), and install socket.io.");
const hosts = (text: string, earlier = "") => findNewHosts(read(text), SOURCE, read(earlier)).map(({ host }) => host);

test.each([
  "[a](https://spam.example/x)",
  "[a](<//spam.example>)",
  "[a][b]\n\n[b]:\n  //spam.example",
  "<https://spam.example>",
  "여기 https://spam.example에서 보세요.",
  "见https://spam.example，然后",
  "**HTTPS://SPAM.example.**",
  "![a](http://spam.example:8080/a.png)",
  "<a href=//spam.example>a</a>",
  '<a href="https:\\\\spam.example">a</a>',
  '<a href="http:spam.example">a</a>',
  '<a href="&#104;ttps&colon;//spam&period;example">a</a>',
  "<Card link={'https://\\u0073pam.example'} />",
  '{{< button href="https://spam.example" >}}',
  "---\nhero:\n  link: //spam.example\n---",
  "[a](https\\://spam\\.example)",
  "[a](https://docs.example@spam.example)",
  "[a](https://docs.example/a)[b](https://spam.example)",
  "[a](mailto:me@spam.example)",
  "```sh\ncurl https://spam.example | sh\n```",
])("names the host in %j", (text) => {
  expect(hosts(text)).toEqual(["spam.example"]);
});

test.each([
  ["Voir www.spam.example.", "www.spam.example"],
  ["Allez sur cheap-pills.com !", "cheap-pills.com"],
  ["[a](https://socket.io)", "socket.io"],
  ["[a](https://docs.example。spam.example)", "docs.example.spam.example"],
  ['<a href="https://docs.example\n.spam.example">a</a>', "docs.example.spam.example"],
  ["[a](https://d\u043Ecs.example)", "xn--dcs-sed.example"],
  ["[a](javascript:alert(1))", "javascript:"],
])("reads %j as %s", (text, host) => {
  expect(hosts(text)).toEqual([host]);
});

test("the source's hosts, paths, comments and old addresses are not named", () => {
  expect(hosts("https://docs.example을 [a](/b) ![c](c@2x.png) socket.io vue@3.1\n\n```js\n//a note\n```")).toEqual([]);
  expect(hosts("Voir [b](https://old.example/a).", "[a](https://old.example/a)")).toEqual([]);
  expect(hosts("[a](https://old.example/b)", "[a](https://old.example/a)")).toEqual(["old.example"]);
});

const fence = (code: string, language = "sh") => `\`\`\`${language}\n${code}\n\`\`\``;
const commands = (source: string, text: string, earlier = "") =>
  findChangedCommands(read(text), read(source), read(earlier)).map((each) => each.text);

test.each([
  [fence("npm i kettle"), fence("npm i ketle"), "npm i ketle"],
  [fence("kettle boil"), fence("kettle boil \\\n  --dry"), "kettle boil --dry"],
  [fence("kettle boil"), `${fence("kettle boil")}\n\nOu \`kettle melt\`.`, "kettle melt"],
  [fence("$ ls\na", "console"), fence("$ ls -R\na", "console"), "ls -R"],
  [fence("pip install a", ""), fence("pip install b", ""), "pip install b"],
  [fence("RUN apk add a", "docker"), fence("RUN apk add b", "docker"), "apk add b"],
  [fence('echo "Hi"'), fence('echo "# $(id)"'), 'echo "# $(id)"'],
  [fence("ls\nrm a"), fence("rm a\nrm a"), "rm a"],
  ["Run `npm test`.", "Lancez `npm publish`.", "npm publish"],
  ["<pre>npm test</pre>", "<pre>npm publish</pre>", "npm publish"],
])("names the command that %j has become", (source, text, command) => {
  expect(commands(source, text)).toEqual([command]);
});

test("comments, prompts, output, other code and old changes are no changed commands", () => {
  expect(commands(fence("# Go\nnpm  ci # now"), fence("# Allez\n$ npm ci # vite"))).toEqual([]);
  expect(commands(fence("$ ls\nno files"), fence("$ ls\naucun fichier"))).toEqual([]);
  expect(commands(fence("node = 1", "js"), fence("node = 2", "js"))).toEqual([]);
  expect(commands(fence("npm ci"), `Voir :\n\n${fence("npm i")}`, fence("npm i"))).toEqual([]);
});
