import type { Cell, DashboardData } from "../types.js";
import { element } from "./dom.js";

/** What can be done with a page, each as a comment for the bot and as a command for a terminal. */
export function nextSteps({ path, state, sections = [] }: Cell, { source, links }: DashboardData): HTMLElement[] {
  const hasDraft = sections.some(({ kind }) => kind === "draft");
  const canAccept = hasDraft || state === "unverified" || sections.some(({ changes }) => changes);
  const steps = [
    state === "missing" && { name: "new", purpose: `To get a copy of the ${source.name} to translate` },
    sections.some(({ kind }) => kind !== "draft") && {
      name: "update",
      purpose: "To bring in new code, links and text",
    },
    canAccept && {
      name: "accept",
      purpose: `If ${hasDraft ? "you have read the machine's text, and " : ""}all of this page says what the ${source.name} says`,
    },
  ].flatMap((step) => step || []);
  if (steps.length === 0) return [];
  const code = (text: string): HTMLElement => element("code", {}, text);
  const issue =
    links.issues && element("a", { href: links.issues, target: "_blank" }, "your language's tracking issue");
  const ways = steps.map(({ name, purpose }) =>
    element(
      "p",
      {},
      `${purpose}, `,
      ...(issue ? ["comment ", code(`/transdrift ${name} ${path}`), ", or "] : []),
      "run ",
      code(`transdrift ${name}`),
      ".",
    ),
  );
  const claim =
    issue &&
    element(
      "p",
      { className: "quiet" },
      "If the project uses the bots, write these comments on ",
      issue,
      ". To say that you work on this page, comment ",
      code(`/transdrift claim ${path}`),
      ".",
    );
  return [element("article", {}, ...ways, claim)];
}
