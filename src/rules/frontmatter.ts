import { findFieldProblems } from "./page/front-matter-fields.js";
import { findSyntaxProblems } from "./page/front-matter-syntax.js";
import type { Rule } from "./types.js";

const page = (...lines: string[]): string => `---\n${lines.join("\n")}\n---\n`;
const source = page("title: Welcome", "layout: home");

export const frontmatter: Rule = {
  name: "frontmatter",
  severity: "error",
  summary: "Front matter that does not parse, or a key or machine-read value that was lost or translated.",
  check: (context) => [...findSyntaxProblems(context), ...(context.isStub ? [] : findFieldProblems(context))],
  failing: [
    { about: "The name of the layout is translated.", source, translation: page("title: 환영합니다", "layout: 홈") },
    { about: "A key is translated.", source, translation: page("제목: 환영합니다", "layout: home") },
    {
      about: "A value with a colon needs quotes.",
      locale: "fr",
      source,
      translation: page("title: Accueil : bienvenue", "layout: home"),
      fixed: page('title: "Accueil : bienvenue"', "layout: home"),
    },
  ],
  passing: [
    {
      about: "The title is translated, and the permalink gains the locale.",
      source: page("title: Welcome", "permalink: /welcome"),
      translation: page("title: 환영합니다", "permalink: /ko/welcome"),
    },
    {
      about: "A translation may drop keys that serve only the English, and add its own.",
      source: page("title: Welcome", "aliases: [/hello]"),
      translation: page("title: 환영합니다", "reviewed: true"),
    },
  ],
};
