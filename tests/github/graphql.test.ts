import { readdirSync, readFileSync } from "node:fs";
import { validate } from "@octokit/graphql-schema";
import { expect, test } from "vitest";

const source = readdirSync("src", { recursive: true, encoding: "utf8" })
  .flatMap((name) => (name.endsWith(".ts") ? readFileSync(`src/${name}`, "utf8") : []))
  .join("\n");
const constants = new Map(
  Array.from(source.matchAll(/const ([A-Z_]+) =\s*(?:`([^`]*)`|"(.*)"|(\d+);)/g), ([, name, ...values]) => [
    name,
    values.join(""),
  ]),
);
const expand = (text: string): string =>
  text.replace(/\$\{(\w+)\}/g, (all, name) => expand(constants.get(name) ?? "") || all);
const sent = Array.from(source.matchAll(/(?<!function |api\.)\bgraphql\(\s*[\w.]+,\s*([^,)]+)/g), ([, name]) => name!);

test("every GraphQL call goes through one function, so that this file finds it", () => {
  expect(source.match(/\.graphql\b/g)).toHaveLength(1);
  expect(sent).toEqual(expect.arrayContaining(["ENQUEUE", "DEQUEUE"]));
});

test.each(sent)("%s is a constant that fits GitHub's schema", (name) => {
  expect(constants.has(name)).toBe(true);
  expect(validate(expand(constants.get(name)!)).map(String)).toEqual([]);
});
