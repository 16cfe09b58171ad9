const PAGE_COMMANDS = ["accept", "update", "new", "claim"] as const;
const PULL_COMMANDS = ["hold", "review", "waive"] as const;
const LINE = /^\/transdrift(?:\s+(\S+)(?:\s+(\S.*))?)?$/is;
const LONGEST_LINE = 1000;

export interface PageCommand {
  name: (typeof PAGE_COMMANDS)[number];
  /** Untrusted, until it is found among the project's translations. */
  path: string;
}

export type Command = PageCommand | { name: (typeof PULL_COMMANDS)[number] } | { name: "wrong"; problem: string };

/** A command opens its comment, so none is quoted, in code or hidden. The workflow's `if` relies on that too. */
export function parseCommand(body: string): Command | undefined {
  const [first = "", ...later] = body.split(/\r\n?|\n/).map((line) => line.trimEnd());
  const match = LINE.exec(first);
  if (!match) return undefined;
  const wrong = (problem: string): Command => ({ name: "wrong", problem });
  if (first.length > LONGEST_LINE) return wrong("That line is too long.");
  if (later.some((line) => LINE.test(line))) return wrong("Write one command in each comment.");
  const [, word = "", rest = ""] = match;
  const isNamed = (name: string): boolean => name === word.toLowerCase();
  const onPull = PULL_COMMANDS.find(isNamed);
  if (onPull) return rest ? wrong(`Write \`/transdrift ${onPull}\` alone on its line.`) : { name: onPull };
  const name = PAGE_COMMANDS.find(isNamed);
  if (!name) return wrong("There is no such command.");
  const path = (/^(`+)(.+)\1$/.exec(rest)?.[2] ?? rest).trim().replace(/^\.?\//, "");
  return path ? { name, path: path.normalize("NFC") } : wrong(`\`/transdrift ${name}\` needs a translation's path.`);
}
