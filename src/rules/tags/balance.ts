import { sourceName } from "../../text/source-name.js";
import type { Problem, RuleContext } from "../types.js";
import { quoted } from "../page/ranges.js";
import type { Tag } from "../../document/markup/tags.js";

/** Tags without their partner, among those that the source always pairs. */
export function findUnbalanced(source: Tag[], own: Tag[], context: RuleContext): Problem[] {
  const { sourceLocale } = context;
  const paired = new Set(source.filter(({ role }) => role === "close").map(familyOf));
  for (const tag of unmatched(source)) paired.delete(familyOf(tag));
  const brokenInSource = new Set(source.filter(({ role }) => role === "broken").map(familyOf));
  const known = new Set(source.map(familyOf));
  const broken = own.filter(
    (tag) => tag.role === "broken" && known.has(familyOf(tag)) && !brokenInSource.has(familyOf(tag)),
  );
  for (const tag of broken) paired.delete(familyOf(tag));
  const problems = unmatched(own.filter((tag) => paired.has(familyOf(tag)))).map(
    ({ start, end, kind, role, text }): Problem => ({
      start,
      end,
      ...(kind === "admonition" && role === "open" && !hidesText(start, source, context) && { severity: "warning" }),
      message:
        role === "open"
          ? `The ${kind} ${quoted(text)} is never closed. Close it as the ${sourceName(sourceLocale)} does, on a line of its own if it is there.`
          : `${quoted(text)} closes no ${kind}. Restore the opening tag, or delete this one.`,
    }),
  );
  return problems.concat(
    broken.map(({ start, end, kind, text }) => ({
      start,
      end,
      message: `The ${kind} ${quoted(text)} lacks its closing braces. End it as the ${sourceName(sourceLocale)} does.`,
    })),
  );
}

/** An open admonition ends with the file. That harms only where the source has text after its end. */
function hidesText(start: number, tags: Tag[], { pairs, source }: RuleContext): boolean {
  const below = pairs.filter(({ translation }) => translation.some((block) => block.start >= start));
  const blocks = below.flatMap((pair) => pair.source);
  const [first, last] = [blocks[0], blocks.at(-1)];
  if (!first || !last) return true;
  let depth = 0;
  for (const { kind, role, start: at, end } of tags) {
    if (kind !== "admonition" || at < first.start) continue;
    depth += role === "open" ? 1 : role === "close" ? -1 : 0;
    if (depth <= 0) return source.text.slice(end, last.end).trim() !== "";
  }
  return true;
}

/** Every type of admonition ends with the same colons or slashes. */
function familyOf({ kind, name }: Tag): string {
  return kind === "admonition" ? kind : `${kind} ${name}`;
}

function unmatched(tags: Tag[]): Tag[] {
  const stacks = new Map<string, Tag[]>();
  const strays: Tag[] = [];
  for (const tag of tags) {
    const stack = stacks.get(familyOf(tag)) ?? [];
    stacks.set(familyOf(tag), stack);
    if (tag.role === "open") stack.push(tag);
    else if (tag.role === "close" && !stack.pop()) strays.push(tag);
  }
  return strays.concat(...stacks.values());
}
