import type { SourceScan } from "./source.js";

const LONGEST_INFO = 500;
const STATEMENT =
  /^(?:\/\/ ?\S|\/\*+ |<!--|<\w+[ >]|# \S|(?:import|export|const|let|var|function|class|interface|type|enum|declare) [\w{*])/;
const OPTION = /^(?:[a-z][\w-]*(?:=|$)|["'{/])/;

/** The first line of code, where it has been joined to the end of an opening fence's `info`. */
export function findGluedCode(source: SourceScan, info: string, isEmpty: boolean): string | undefined {
  if (source.infos.has(info) || info.length > LONGEST_INFO) return undefined;
  let guess: string | undefined;
  const labels = [...source.infos].filter((label) => info.startsWith(label)).sort((a, b) => b.length - a.length);
  for (const label of labels) {
    const rest = info.slice(label.length).trim();
    if (
      source.code.has(rest) &&
      (label || /\W/.test(rest) || source.blocks.some((block) => !block.info && block.code[0] === rest))
    )
      return rest;
    if (STATEMENT.test(rest) || (label && info[label.length] === " " && startsLikeSource(source, label, rest)))
      guess ??= rest;
  }
  if (guess) return guess;

  // A block is not meant to be empty, so what follows its label and is no option is its code.
  const afterLabel = info.slice((labels[0] ?? "").length).replace(/^\S*\s*/, "");
  if (isEmpty && afterLabel && !/^(?:[\w-]+=|[{[])/.test(afterLabel)) return afterLabel;

  // The options may be translated, or those of an older source.
  for (const { 0: token, index } of info.matchAll(/(?:"[^"]*"|'[^']*'|\S)+/g)) {
    const rest = info.slice(index);
    if (index === 0 ? /^\w/.test(token) && !/[;{]$/.test(info) : /^\/.+\/$/.test(token)) continue;
    if (STATEMENT.test(rest) || (index > 0 && source.code.has(rest) && /^(?:---|\{$|\w+ \w)/.test(rest))) return rest;
  }
  return undefined;
}

/** Such as the same command with translated arguments. */
function startsLikeSource(source: SourceScan, label: string, code: string): boolean {
  const beginning = code.slice(0, 4);
  return (
    !OPTION.test(code) && source.blocks.some((block) => block.info === label && block.code[0]?.startsWith(beginning))
  );
}
