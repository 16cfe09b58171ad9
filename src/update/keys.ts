import type { ComparedSection } from "../compare/types.js";
import { readKeys } from "../document/dictionary/dictionary.js";
import type { Document, TextEdit } from "../document/types.js";
import { readGroups, type Group, type Member } from "./key-tree.js";
import type { Step, UpdateContext } from "./types.js";

/** What may follow a value on its line: a comma and a comment. */
const LINE_TAIL = /^[ \t]*(,?)[ \t]*((?:\/\/|#|\/\*.*\*\/$).*)?$/;

/** Inserts a dictionary's missing keys untranslated, each after the key that it follows there. Lists are never extended. */
export function insertKeys(context: UpdateContext): Step[] {
  const { path, source, translation, sections } = context;
  if (source.fault || translation.fault || !sections.some(({ state }) => state === "missing")) return [];
  const byStart = new Map(sections.map((section) => [section.source?.blocks[0]?.start, section]));
  const starts = [...byStart.keys()].filter((start) => start !== undefined).sort((a, b) => a - b);
  const leavesOf = ({ start, end }: Member): ComparedSection[] =>
    starts.slice(firstFrom(starts, start), firstFrom(starts, end)).flatMap((each) => byStart.get(each) ?? []);

  const walk = (original: Group | undefined, own: Group | undefined): Step[] => {
    if (!original || !own) return [];
    const present = new Map(own.members.map((member) => [member.name, member]));
    const inner: Step[] = [];
    const runs = new Map<Member | undefined, Member[]>();
    let anchor: Member | undefined;
    for (const member of original.members) {
      const partner = present.get(member.name);
      if (partner) {
        anchor = partner;
        inner.push(...walk(member.group, partner.group));
        continue;
      }
      const leaves = leavesOf(member);
      // A translation may nest its keys in another way, and then has some of these elsewhere.
      const isElsewhere =
        leaves.some((leaf) => leaf.translation) || present.get(member.name.split(".")[0] ?? "")?.group;
      if (isElsewhere || !member.isPortable || !leaves.some(({ state }) => state === "missing")) continue;
      if (!runs.has(anchor)) runs.set(anchor, []);
      runs.get(anchor)?.push(member);
    }
    if (own.inherits || own.hasBraces !== original.hasBraces) return inner;
    const added = [...runs].flatMap(([after, members]) =>
      place(context, own, after, members).map(({ member, edits }): Step => {
        return { kind: "section", title: leavesOf(member)[0]?.source?.title ?? member.name, edits };
      }),
    );
    // Where both end on one line, the inner keys come first.
    return [...inner, ...added];
  };
  const own = rootsOf(path, translation);
  return [...rootsOf(path, source)].flatMap(([name, group]) => walk(group, own.get(name)));
}

/** Renames a root key that names the locale, as in Rails, in a copy of the source. */
export function renameLocaleRoot(path: string, document: Document, locale: string): TextEdit[] {
  const root = localeRootOf(path, document, readGroups(path, document.text).get(""));
  if (!root) return [];
  const start = document.text.indexOf(root.name, root.start);
  // YAML 1.1 reads a bare `no` as false.
  const text = locale === "no" && start === root.start ? '"no"' : locale;
  return [{ start, end: start + root.name.length, text }];
}

function rootsOf(path: string, document: Document): Map<string, Group | undefined> {
  const groups = readGroups(path, document.text);
  const root = localeRootOf(path, document, groups.get(""));
  return root ? new Map([["", root.group]]) : groups;
}

/** The reader leaves such a root out of its keys. */
function localeRootOf(path: string, { text }: Document, group: Group | undefined): Member | undefined {
  if (group?.members.length !== 1) return undefined;
  const [first] = readKeys(path, text).keys ?? [];
  return first && first[0] !== first[1].path.join(".") ? group.members[0] : undefined;
}

/** Each placement is valid without the others. Keys that share a new comma or line are one placement. */
function place(
  { source, translation: { text } }: UpdateContext,
  own: Group,
  anchor: Member | undefined,
  members: Member[],
): { member: Member; edits: TextEdit[] }[] {
  const neighbour = anchor ?? own.members[0];
  const [unit, ownUnit] = [indentUnit(source.text), indentUnit(text)];
  const outer = indentAt(text, own.start);
  const indent = neighbour ? indentAt(text, neighbour.start) : outer + (ownUnit ?? unit ?? "  ");
  const copy = (member: Member): string => {
    const [written, margin] = [source.text.slice(member.start, member.end), indentAt(source.text, member.start)];
    // The lines of a template literal are part of its value.
    if (own.hasBraces && written.split("\n").some((line) => line.split("`").length % 2 === 0)) return written;
    return written.replace(/\n([ \t]*)(?=.)/g, (_, spaces: string) => {
      const deeper = spaces.slice(margin.length);
      return `\n${indent}${own.hasBraces && unit && ownUnit ? deeper.replaceAll(unit, ownUnit) : deeper}`;
    });
  };
  const insert = (at: number, added: string): TextEdit => ({ start: at, end: at, text: added });
  const each = (at: number, before: string, after = ""): ReturnType<typeof place> =>
    members.map((member) => ({ member, edits: [insert(at, before + copy(member) + after)] }));
  const together = (...edits: TextEdit[]): ReturnType<typeof place> =>
    members.slice(0, 1).map((member) => ({ member, edits }));
  const lines = (): string => members.map((member) => `\n${indent}${copy(member)}`).join(",");

  if (!neighbour) {
    if (text.slice(own.start + 1, own.end - 1).trim() !== "") return [];
    return together({ start: own.start + 1, end: own.end - 1, text: `${lines()}\n${outer}` });
  }
  const startsLine = text.slice(lineStartAt(text, neighbour.start), neighbour.start) === indent;
  if (!own.hasBraces) {
    if (!startsLine) return [];
    if (anchor) return each(lineEndAt(text, anchor.end), `\n${indent}`);
    return each(neighbour.start, "", `\n${indent}`);
  }
  if (!startsLine) return anchor ? each(anchor.end, ", ") : each(neighbour.start, "", ", ");
  const from = anchor?.end ?? own.start + 1;
  const end = lineEndAt(text, from);
  const [tail, comma, comment] = LINE_TAIL.exec(text.slice(from, end).trimEnd()) ?? [];
  if (tail !== undefined && (comma || !anchor)) return each(end, `\n${indent}`, ",");
  if (!anchor) return [];
  return comment ? together(insert(from, ","), insert(end, lines())) : each(from, `,\n${indent}`);
}

function lineStartAt(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

function lineEndAt(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end === -1 ? text.length : end;
}

function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStartAt(text, offset), offset))?.[0] ?? "";
}

function indentUnit(text: string): string | undefined {
  return /^[ \t]+(?=[\w"'])/m.exec(text)?.[0];
}

function firstFrom(sorted: number[], least: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] ?? 0) < least) low = middle + 1;
    else high = middle;
  }
  return low;
}
