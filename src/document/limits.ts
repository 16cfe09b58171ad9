import { FenceTracker } from "./fence-tracker.js";

const MAX_DEPTH = 100;
/** Prose can hold many a `[` or `*` that opens nothing, and the parsers bear that better. */
const MAX_STRAYS = 1000;
/** MDX looks for the end of each `{` through the rest of the page. This many characters take it under a second. */
const MAX_BRACE_SEARCH = 50_000_000;
/** Checking for a repeated key takes quadratic time. */
const MAX_FRONT_MATTER_LINES = 5000;

const FRONT_MATTER = /^(---|\+\+\+)[ \t]*\n(?:[^]*?\n)??\1[ \t]*$/my;
const CONTAINER_MARKER = /[ \t]*(?:>|(?:[-+*]|\d{1,9}[.)]|\[\^[^\s\]]{1,99}\]:)[ \t])/y;
const TOKEN = /\\.|`[^`]+`|[[\]{}()]|[*_~]+|<\/|\/>|<(?!(?:br|hr|img|input)\b)[A-Za-z>]/g;
const SCRIPT_START = /^(?:import|export)\s/;
/** A script parser goes one level down for each of these. */
const OPERATOR = /=>|[!?~=+*-]|\b(?:new|typeof|void|await)\b/g;

/**
 * Why no parser may see this page, with the remedy. Parsers crawl or overflow their stack on deep nesting,
 * and the native one takes the process with it. This is one rough pass, so the limits lie far past any real page.
 */
export function findExcess(text: string, isMdx: boolean): string | undefined {
  FRONT_MATTER.lastIndex = 0;
  const headEnd = FRONT_MATTER.exec(text)?.[0].split("\n").length ?? 0;
  const [head, body] = [new FrontMatterGauge(), new BodyGauge(isMdx)];
  for (const [index, line] of text.split("\n").entries()) {
    const excess = index < headEnd ? head.read(line) : body.read(line);
    if (excess) return `By line ${index + 1}, ${excess}. Simplify the page, or exclude it in the config.`;
  }
  return undefined;
}

/** The columns at which the open levels begin. */
class Indents {
  private readonly columns: number[] = [];

  /** Opens a level, closes those that it ends, and gives its depth. */
  open(column: number): number {
    while ((this.columns.at(-1) ?? -1) >= column) this.columns.pop();
    return this.columns.push(column);
  }

  /** The depth of the last quote or list marker that starts the line, and where its content begins. */
  openMarkers(line: string): { depth: number; end: number } {
    let [depth, end] = [0, 0];
    CONTAINER_MARKER.lastIndex = 0;
    for (let match = CONTAINER_MARKER.exec(line); match; match = CONTAINER_MARKER.exec(line)) {
      end = CONTAINER_MARKER.lastIndex;
      depth = this.open(end - match[0].trimStart().length);
    }
    return { depth, end };
  }
}

class FrontMatterGauge {
  private readonly indents = new Indents();
  private brackets = 0;
  private lines = 0;

  read(line: string): string | undefined {
    if (++this.lines > MAX_FRONT_MATTER_LINES) return `the front matter is over ${MAX_FRONT_MATTER_LINES} lines long`;
    const indent = line.search(/\S/);
    let depth = indent === -1 ? 0 : this.indents.openMarkers(line).depth || this.indents.open(indent);
    if (indent === 0) this.brackets = 0;
    for (const bracket of line.match(/[[\]{}]/g) ?? []) {
      this.brackets = step(this.brackets, "[{".includes(bracket));
      depth = Math.max(depth, this.brackets);
    }
    return depth > MAX_DEPTH ? `the front matter is nested over ${MAX_DEPTH} deep` : undefined;
  }
}

class BodyGauge {
  private readonly indents = new Indents();
  private readonly fences = new FenceTracker();
  private readonly open = { links: 0, emphasis: 0, braces: 0, brackets: 0, tags: 0 };
  private braceSearch = 0;
  private isScript = false;
  private isAfterBlank = true;

  constructor(private readonly isMdx: boolean) {}

  read(line: string): string | undefined {
    const { open } = this;
    const { depth, end } = this.fences.isOpen ? { depth: 0, end: 0 } : this.indents.openMarkers(line);
    // A long row of spaced dashes is a rule.
    if (depth > MAX_DEPTH && /[^-*\s]/.test(line)) return `quotes or lists are nested over ${MAX_DEPTH} deep`;
    if (this.fences.read(line, end)) return undefined;
    const isBlank = line.trim() === "";
    if (this.isAfterBlank && !isBlank && open.brackets === 0) this.isScript = this.isMdx && SCRIPT_START.test(line);
    this.isAfterBlank = isBlank;
    if (isBlank || line.startsWith("|") || line[end - 1] === " ") open.links = open.emphasis = 0;
    if (open.braces === 0 && !this.isScript) open.brackets = 0;
    let hasScript = this.isScript || open.braces > 0;
    TOKEN.lastIndex = end;
    for (let match = TOKEN.exec(line); match; match = TOKEN.exec(line)) {
      this.count(match[0], line, match.index);
      hasScript ||= open.braces > 0;
      if (open.links > MAX_STRAYS) return `one paragraph has over ${MAX_STRAYS} unclosed \`[\``;
      if (open.emphasis > MAX_STRAYS) return `one paragraph has over ${MAX_STRAYS} unclosed emphasis marks`;
      if (open.braces > MAX_DEPTH) return `over ${MAX_DEPTH} \`{\` are unclosed`;
      if (open.brackets > MAX_DEPTH) return `brackets are nested over ${MAX_DEPTH} deep`;
      if (open.tags > MAX_DEPTH) return `components are nested over ${MAX_DEPTH} deep`;
    }
    if (hasScript && line.length > MAX_STRAYS && countOperators(line) > MAX_STRAYS) {
      return `one line of script has over ${MAX_STRAYS} operators`;
    }
    this.braceSearch += open.braces * line.length;
    return this.braceSearch > MAX_BRACE_SEARCH ? "too many `{` are unclosed for a page of this size" : undefined;
  }

  private count(token: string, line: string, index: number): void {
    const { open } = this;
    if ("*_~".includes(token.charAt(0))) {
      const isText = (offset: number): number => Number((line[offset] ?? " ") > " ");
      open.emphasis = Math.max(0, open.emphasis + token.length * (isText(index + token.length) - isText(index - 1)));
    } else if (token === "[" || token === "]") {
      open.links = step(open.links, token === "[");
    }
    if (!this.isMdx) return;
    if (token === "{" || token === "}") open.braces = step(open.braces, token === "{");
    else if (token === "</" || token === "/>") open.tags = step(open.tags, false);
    else if (token.startsWith("<")) open.tags++;
    else if (token.length === 1 && "([])".includes(token) && (this.isScript || open.braces > 0)) {
      open.brackets = step(open.brackets, "([".includes(token));
    }
  }
}

function countOperators(line: string): number {
  return line.replace(/"[^"]*"|'[^']*'|`[^`]*`/g, "").match(OPERATOR)?.length ?? 0;
}

function step(depth: number, opens: boolean): number {
  return opens ? depth + 1 : Math.max(0, depth - 1);
}
