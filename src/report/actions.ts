// The runner of GitHub Actions obeys what a step prints: `::name::` at the start of a line, and `##[name]` anywhere.
// It trims the line first, and its comparisons pass over characters that have no width.
// The escape character is not among them here: only our own colours hold it, and a backslash would break them.
const UNSEEN = String.raw`\p{Default_Ignorable_Code_Point}\0-\x08\x0E-\x1A\x1C-\x1F\x7F-\x9F`;
const BLANK = String.raw`[${UNSEEN}\t\v\f\p{Z}]`;
const LINE_COMMAND = new RegExp(String.raw`(?<![^\r\n])${BLANK}*:[${UNSEEN}]*(?=:[^\s:])`, "gu");
const INLINE_COMMAND = new RegExp(String.raw`#[${UNSEEN}]*#[${UNSEEN}]*(?=\[)`, "gu");

/** Breaks each command with a backslash, which Markdown does not show. Call it on whole lines, after they are wrapped. */
export function withoutCommands(text: string): string {
  return text.replace(LINE_COMMAND, "$&\\").replace(INLINE_COMMAND, "$&\\");
}

/** The same for JSON, whose value stays as it is: only a string can hold `#`, and no line starts inside one. */
export function jsonWithoutCommands(json: string): string {
  return json.replace(new RegExp(`(${INLINE_COMMAND.source})\\[`, "gu"), "$1\\u005B");
}
