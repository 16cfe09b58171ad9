import stringWidth from "string-width";

/** After spaces, and between characters of the scripts that are written without spaces. */
const BREAK = /(?<= )(?! )|(?<=[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}])(?=[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}])/u;

/** Wraps to `width` columns, indents included. A path or URL stays whole, so that it can be copied. */
export function wrap(text: string, width: number, firstIndent = "", indent = firstIndent): string[] {
  const lines: string[] = [];
  let line = firstIndent;
  let used = stringWidth(firstIndent);
  let isEmpty = true;
  for (const word of text.split(BREAK)) {
    if (!isEmpty && used + stringWidth(word.trimEnd()) > width) {
      lines.push(line.trimEnd());
      line = indent;
      used = stringWidth(indent);
    }
    line += word;
    used += stringWidth(word);
    isEmpty = false;
  }
  return [...lines, line.trimEnd()];
}

export function widest(texts: string[]): number {
  return texts.reduce((most, text) => Math.max(most, stringWidth(text)), 0);
}

export function padEnd(text: string, width: number): string {
  return text + padding(text, width);
}

export function padStart(text: string, width: number): string {
  return padding(text, width) + text;
}

/** Joins groups of lines with a blank line between them, leaving out the empty ones. */
export function paragraphs(groups: string[][]): string {
  return groups
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}

function padding(text: string, width: number): string {
  return " ".repeat(Math.max(0, width - stringWidth(text)));
}
