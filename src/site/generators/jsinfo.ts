import type { Generator } from "../types.js";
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
      pattern: /(?<name>smart|warn|ponder|quote|online|offline|compare)(?:[ \t]+(?:header=["'](?<title>.*)["']|\w+=.*))?/,
    },
    {
      kind: "heading-id",
      hint: "[#",
      sign: /^#+ .* \[#[a-z][^\s\]]*\][ \t]*$/m,
      pattern: /\[#(?!\d+\])(?<id>[^\s\]]+)\]/,
      write: (id) => `[#${id}]`,
    },
    {
      kind: "line",
      hint: "[",
      sign: /^\[(?:iframe|codetabs|demo|edit|recent|old)(?: [^\]\n]*=[^\]\n]*)?\][ \t]*$/m,
      pattern: /\[(?:iframe|codetabs|demo|edit|recent|old)(?: [^\]\n]*=[^\]\n]*)?\]/,
      role: "setting",
    },
  ],
};
