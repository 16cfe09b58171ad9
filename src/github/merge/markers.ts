import type { Statement } from "./facts.js";

/** What the bot's own comments start with. */
export const MARKERS = {
  greeting: "<!-- transdrift-owners -->",
  outcome: "<!-- transdrift-merge -->",
  reply: "<!-- transdrift-reply ",
  suggestion: "<!-- transdrift-suggestion -->",
};

export function ownComments(statements: Statement[], marker: string): Statement[] {
  return statements
    .filter(({ kind, isBot, body }) => kind === "comment" && isBot && body.startsWith(marker))
    .sort((a, b) => a.id - b.id);
}
