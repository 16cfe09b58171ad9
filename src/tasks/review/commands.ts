import { distance } from "fastest-levenshtein";
import type { Block, Document } from "../../document/types.js";
import { languageOf } from "../../rules/code/info.js";
import { isKnown, mainNameOf, SHELLS } from "../../rules/code/languages.js";
import type { ChangedCommand } from "./types.js";

interface Command {
  text: string;
  line: number;
  isInline: boolean;
}

/** Outside a shell sample, a command is known by its program: one of these, or one that the source's samples run. */
const PROGRAMS =
  `sudo sh bash zsh curl wget ssh scp nc rm mv cp chmod chown dd mkdir cd tar eval iex iwr irm powershell pwsh
  npm npx pnpm pnpx yarn bun bunx deno node tsc pip pip3 pipx uv uvx poetry conda python python3 gem bundle ruby composer php
  cargo rustup go dotnet mvn gradle java mix flutter dart make git gh docker podman kubectl helm terraform aws gcloud az
  apt apt-get dnf yum apk pacman snap brew choco winget scoop systemctl`.split(/\s+/);
const PROMPT = /^(?:[$%>❯]|PS[^>]*>|[A-Z]:\\[^>]*>|[\w.-]+@[\w.-]+\S*[$#]) +/;
/** How a Dockerfile, a workflow and a notebook introduce a command. */
const LEAD = /^(?:RUN |(?:- )?(?:run|command|script): |- |!(?=\w))/;
const PIPED_TO_SHELL = /\| ?(?:sudo )?(?:sh|bash|zsh|iex)\b/;
const COMMENT = /\\.|"[^"]*"|'[^']*'|((?<=^|\s)(?:#.*|\/\/ [^;|&$`]*$)|^(?:REM|::) [^;|&$`]*$)/g;
const IN_MARKUP = /<(code|pre|kbd)\b[^<>]*>([^<]+)|\b(?:code|command|cmd)=\{?(["'`])(.+?)\3/gs;
const MOST_COMPARED = 200;

/** The commands that a page newly gives, and its source does not. Prompts, comments and spacing do not count. */
export function findChangedCommands(page: Document, source?: Document, earlier?: Document): ChangedCommand[] {
  const programs = new Set(PROGRAMS);
  for (const { text } of commandsOf(source, programs)) programs.add(/^[a-z][\w-]+(?= )/.exec(text)?.[0] ?? "sh");
  // These start a line of many languages.
  for (const word of ["export", "import", "if", "for", "while", "function", "let", "const", "type"])
    programs.delete(word);
  const [own = [], original = [], old = []] = [page, source, earlier].map((each) => commandsOf(each, programs));
  const [inSource, inEarlier, inPage] = [tally(original), tally(old), tally(own)];
  const lost = original.filter(({ text }) => !inPage.has(text)).slice(0, MOST_COMPARED);
  const seen = new Map<string, number>();
  const changed = new Map<string, ChangedCommand>();
  for (const { text, line, isInline } of own) {
    if (!isInline) seen.set(text, (seen.get(text) ?? 0) + 1);
    // Prose may repeat a command. A sample that does has put it in another's place, if one is lost.
    const times = isInline || lost.length === 0 ? 1 : (seen.get(text) ?? 1);
    if (times <= Math.max(inSource.get(text) ?? 0, inEarlier.get(text) ?? 0) || changed.has(text)) continue;
    changed.set(text, { text, line, original: changed.size < MOST_COMPARED ? nearest(text, lost) : undefined });
  }
  return [...changed.values()];
}

function commandsOf(document: Document | undefined, programs: Set<string>): Command[] {
  const isCommand = (text: string): boolean =>
    programs.has(/^(?:\w+=\S+ )*(\S+) (?![=:+|&?<*]|\(|in |is )/.exec(text)?.[1] ?? "") || PIPED_TO_SHELL.test(text);
  return (document?.sections ?? [])
    .flatMap(({ blocks }) => blocks)
    .flatMap((block) => (block.code ? inSample(block, block.code, isCommand) : inProse(block, isCommand)));
}

function inSample(block: Block, code: NonNullable<Block["code"]>, isCommand: (text: string) => boolean): Command[] {
  const language = mainNameOf(languageOf(code));
  const lines = linesOf(code.value);
  const isSession = lines.some(({ text }) => PROMPT.test(text));
  const takesPrompts = SHELLS.has(language) || !isKnown(language);
  return lines.flatMap(({ text: written, index }) => {
    // In a session, `#` is also root's prompt.
    const asRoot = language === "console" && /^# [ -~]+$/.test(written) && isCommand(written.slice(2));
    const text = bare(asRoot ? written.slice(2) : written);
    // What starts as a sentence does, or with a sign, is output.
    const isTyped = SHELLS.has(language) && !isSession && /^(?:[a-z_./~$("']|[A-Z]\w*[-=_])/.test(text);
    const isPrompted = takesPrompts && PROMPT.test(written) && (SHELLS.has(language) || written.startsWith("$"));
    const line = block.line + index + Number(code.fenced);
    return text !== "" && (isTyped || isPrompted || isCommand(text)) ? { text, line, isInline: false } : [];
  });
}

function inProse({ inlineCode, samples, text, line }: Block, isCommand: (text: string) => boolean): Command[] {
  const inMarkup = Array.from(text.matchAll(IN_MARKUP), (match) => match[2] ?? match[4] ?? "");
  return [...inlineCode.map(({ value }) => value), ...samples, ...inMarkup]
    .flatMap(linesOf)
    .map((each) => bare(each.text))
    .flatMap((command) => (isCommand(command) ? { text: command, line, isInline: true } : []));
}

/** A line that ends in a backslash goes on in the next, unless it is a comment. */
function linesOf(code: string): { text: string; index: number }[] {
  const lines: { text: string; index: number }[] = [];
  let goesOn = false;
  for (const [index, line] of code.split("\n").entries()) {
    const last = lines.at(-1);
    if (last && goesOn) last.text = `${last.text.slice(0, -1)} ${line.trim()}`;
    else lines.push({ text: line.trim(), index });
    goesOn = withoutComment(line).endsWith("\\");
  }
  return lines;
}

function bare(line: string): string {
  return withoutComment(line.replace(PROMPT, "").replace(LEAD, "")).replace(/\s+/g, " ").trim();
}

function withoutComment(line: string): string {
  return line.replace(COMMENT, (all, comment?: string) => (comment === undefined ? all : ""));
}

function tally(commands: Command[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { text } of commands) counts.set(text, (counts.get(text) ?? 0) + 1);
  return counts;
}

/** The source's command that this one most likely stands for. */
function nearest(text: string, lost: Command[]): string | undefined {
  const gapTo = (other: string): number =>
    text.startsWith(other)
      ? 0
      : distance(text.slice(0, 300), other.slice(0, 300)) / Math.max(text.length, other.length);
  const [best] = lost.map((each) => ({ ...each, gap: gapTo(each.text) })).sort((a, b) => a.gap - b.gap);
  return best && best.gap < 0.6 ? best.text : undefined;
}
