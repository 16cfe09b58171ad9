import type { Section } from "../document/types.js";
import { copiedLines, replaceLines, textOfLines } from "./lines.js";
import { hasSectionAlike } from "./look-alikes.js";
import type { Step, UpdateContext } from "./types.js";

/** Neighbouring missing sections go together, as one may open a component that the next closes. */
export function insertSections(context: UpdateContext): Step[] {
  const steps: Step[] = [];
  let run: Section[] = [];
  let previous: Section | undefined;
  for (const { source, translation, state } of context.sections) {
    if (state === "missing" && source) run.push(source);
    else if (source && translation) {
      steps.push(...insertRun(context, run, previous));
      [run, previous] = [[], translation];
    }
  }
  return [...steps, ...insertRun(context, run, previous)];
}

/** `previous` is the translation of the section above the run. */
function insertRun(context: UpdateContext, run: Section[], previous: Section | undefined): Step[] {
  const { source, translation, sections } = context;
  const [first, last] = [run[0], run.at(-1)];
  if (!first || !last) return [];
  const body = translation.sections.filter(({ kind }) => kind !== "frontmatter");
  const paired = new Set(sections.flatMap((each) => (each.source ? (each.translation ?? []) : [])));
  const below = body.filter(({ line }) => line > (previous?.line ?? 0));
  const firstPaired = below.findIndex((section) => paired.has(section));
  const near = firstPaired === -1 ? below : below.slice(0, firstPaired);
  // Unpaired sections stay under the heading that they have, and a new one does not go under them.
  const depth = Math.min(...run.map((section) => section.depth));
  const next =
    first.kind === "heading"
      ? below.find((section) => paired.has(section) || (section.kind === "heading" && section.depth <= depth))
      : body[0];

  const line = next?.line ?? (translation.sections.at(-1)?.endLine ?? 0) + 1;
  const text = copiedLines(source, { line: first.line, endLine: last.endLine }, context.localizeLink);
  const isAfterText = line > 1 && textOfLines(translation, { line: line - 1, endLine: line - 1 }).trim() !== "";
  const lines = `${isAfterText ? "\n" : ""}${text}${next ? "\n" : ""}`;
  const held = run.some((section) => hasSectionAlike(context, section, near))
    ? "look-alike"
    : keepsParent(context, first, line)
      ? undefined
      : "parent";
  const edits = [replaceLines(translation, { line, endLine: line - 1 }, lines)];
  return [{ kind: "section", title: first.title, edits, held }];
}

/** Whether a section that is put in before this line comes under the translation of its own parent. */
function keepsParent({ source, translation, sections }: UpdateContext, section: Section, line: number): boolean {
  const parentIn = (all: Section[], before: number): Section | undefined =>
    all.findLast((each) => each.kind === "heading" && each.line < before && each.depth < section.depth);
  const parent = parentIn(source.sections, section.line);
  const wanted = sections.find((each) => parent && each.source === parent)?.translation;
  return wanted?.kind !== "heading" || parentIn(translation.sections, line) === wanted;
}
