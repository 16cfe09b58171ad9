import type { Generator, Line } from "../types.js";
import { github } from "./github.js";

/** The engine of javascript.info, whose content has no config file of its own. */
export const jsinfo: Generator = {
  ...github,
  name: "jsinfo",
  title: "javascript.info",
  syntax: [
    {
      kind: "prose-fence",
      hint: "```",
      sign: /^ *`{3,}(?:smart|warn|ponder|quote|online|offline|compare)(?:[ \t]+\w+=|[ \t]*$)/m,
      pattern:
        /(?<name>smart|warn|ponder|quote|online|offline|compare)(?:[ \t]+(?:header=["'](?<title>.*)["']|\w+=.*))?/,
    },
    {
      kind: "heading-id",
      hint: "[#",
      sign: /^#+ .* \[#[a-z][^\s\]]*\][ \t]*$/m,
      pattern: /\[#(?!\d+\])(?<id>[^\s\]]+)\]/,
      write: (id) => `[#${id}]`,
    },
    ...["iframe", "codetabs", "demo"].map((name): Line => ({
      kind: "line",
      hint: `[${name}`,
      pattern: new RegExp(String.raw`\[${name}(?: [^\]\n]*=[^\]\n]*)?\]`),
      role: "setting",
    })),
  ],
};
