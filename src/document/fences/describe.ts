import type { TextEdit } from "../types.js";
import type { Line, Mark } from "./lines.js";
import type { FenceFault, MeantBlock } from "./types.js";

/** One fault for each damaged block, and one for two blocks that ran together. */
export function describeFaults(blocks: MeantBlock[]): FenceFault[] {
  return blocks.flatMap((block, index) => {
    if (block.opening === "lost") return [];
    const next = blocks[index + 1];
    const { counterpart } = block.progress;
    const first = describeOpening(block);
    const second = next?.opening === "lost" ? describeMerger(block, next) : describeClosing(block);
    if (!first) return second ? { ...second, leavesOpen: leavesOpen(block), source: counterpart?.aroundCloser } : [];
    if (!second) return { ...first, source: counterpart?.aroundOpener };
    return {
      start: Math.min(first.start, second.start),
      end: second.end,
      message: `${first.message} ${second.message}`,
      repairs: [...first.repairs, ...second.repairs],
      certain: first.certain && second.certain,
      source: counterpart?.aroundOpener,
    };
  });
}

/** Not where the closing fence comes after prose, or has prose on its own line. */
function leavesOpen({ closing, closer }: MeantBlock): boolean {
  return closing === "glued" ? closer?.mark?.form === "trailing" : closing !== "late" && closing !== "sound";
}

function describeOpening(block: MeantBlock): FenceFault | undefined {
  const { opening, opener, closer, gluedCode } = block;
  const { mark } = opener;
  const marker = markerOf(block);
  if (opening === "missing" || !mark) {
    const message = `This code has a closing fence but no opening one. Add ${marker} on a line above it.`;
    const fault = faultAt(opener, message, [insertOpener(block)], startsAsSource(block));
    return { ...fault, end: (closer ?? opener).end };
  }
  if (gluedCode) {
    const code = opener.start + opener.prefix.length + opener.content.length - gluedCode.length;
    const message = "Code is on the same line as its opening fence, where it is not shown. Move it to the next line.";
    const repair = { start: code, end: code, text: `\n${indentOf(opener)}` };
    return faultAt(
      opener,
      message,
      [repair],
      block.progress.counterpart?.code[0] === gluedCode && isAsLongAsSource(block),
    );
  }
  if (opening === "glued") {
    const message =
      "The opening fence follows text on the same line, so it opens nothing. Move it to a line of its own.";
    return faultAt(opener, message, [breakBefore(opener, mark, indentOf(closer ?? opener))], block.closing === "sound");
  }
  if (opening === "sound") return undefined;
  const cause = opening === "short" ? "does not differ from the fences inside its block" : "is mistyped";
  const message = `The opening fence ${mark.marker} ${cause}. Write ${marker}.`;
  return faultAt(opener, message, [replaceMarker(mark, marker)], opening === "mistyped");
}

function describeClosing(block: MeantBlock): FenceFault | undefined {
  const { closing, opener, closer, last } = block;
  const marker = markerOf(block);
  if (!closer?.mark) {
    const message = `This code block is never closed, so any text after it shows as code. Add ${marker} on a line after its code.`;
    return { ...faultAt(opener, message, [insertCloser(block)], endsAsSource(block)), end: last.end };
  }
  const { mark } = closer;
  switch (closing) {
    case "late": {
      const message = "The closing fence comes too late, so prose shows as code. Move it up to the end of the code.";
      const removal = { start: closer.start - 1, end: closer.end, text: "" };
      return {
        ...faultAt(last, message, [insertCloser(block), removal], endsAsSource(block) && block.afterProse === true),
        end: closer.end,
      };
    }
    case "mistyped": {
      const message = `The closing fence ${mark.marker} does not close this block. Write ${marker}.`;
      return faultAt(closer, message, [replaceMarker(mark, marker)], block.opening !== "short");
    }
    case "labelled": {
      const message = `The closing fence carries a language, so it closes nothing. Write ${marker} alone.`;
      const repair = { start: mark.start, end: closer.end, text: marker };
      return faultAt(closer, message, [repair], /^[\w+#-]+$/.test(mark.info) || mark.info === opener.mark?.info);
    }
    case "glued": {
      const message =
        "The closing fence shares its line with other text, so it closes nothing. Give it a line of its own.";
      if (mark.form === "trailing") {
        const repair = { start: mark.start, end: mark.end, text: `\n${indentOf(opener)}${marker}` };
        return faultAt(closer, message, [repair], mark.marker === marker);
      }
      const textStart = closer.start + closer.prefix.length + closer.content.length - mark.info.length;
      const repair = { start: mark.start, end: textStart, text: `${marker}\n${closer.prefix}` };
      return faultAt(closer, message, [repair], endsAsSource(block));
    }
    default:
      return undefined;
  }
}

function describeMerger(block: MeantBlock, next: MeantBlock): FenceFault {
  return {
    start: block.last.start,
    end: next.opener.end,
    message: "Prose between two pieces of code shows as code. Close the fence before it, and open another after it.",
    repairs: [insertCloser(block), insertOpener(next)],
    certain: endsAsSource(block) && startsAsSource(next),
  };
}

function faultAt({ start, end }: Line, message: string, repairs: TextEdit[], certain: boolean): FenceFault {
  return { start, end, message, repairs, certain };
}

function markerOf({ opening, marker, closer, closing }: MeantBlock): string {
  const isOpenerWritten = opening === "sound" || opening === "glued";
  return (!isOpenerWritten && closing === "sound" ? closer?.mark?.marker : marker) ?? "```";
}

/** The prefix that keeps a new line in the same quote or list item. */
function indentOf({ prefix, column }: Line): string {
  return prefix.padEnd(column);
}

function replaceMarker({ start, end }: Mark, text: string): TextEdit {
  return { start, end, text };
}

function breakBefore(line: Line, mark: Mark, indent: string): TextEdit {
  const contentStart = line.start + line.prefix.length;
  const start = contentStart + line.content.slice(0, mark.start - contentStart).trimEnd().length;
  return { start, end: mark.start, text: `\n${indent}` };
}

function insertOpener(block: MeantBlock): TextEdit {
  const { opener, closer, progress } = block;
  const text = `${(closer ?? opener).prefix}${markerOf(block)}${progress.counterpart?.info ?? ""}\n`;
  return { start: opener.start, end: opener.start, text };
}

function insertCloser(block: MeantBlock): TextEdit {
  return { start: block.last.end, end: block.last.end, text: `\n${indentOf(block.opener)}${markerOf(block)}` };
}

function startsAsSource(block: MeantBlock): boolean {
  return block.progress.counterpart?.code[0] === block.opener.content && endsAsSource(block);
}

function endsAsSource(block: MeantBlock): boolean {
  return block.progress.counterpart?.code.at(-1) === block.last.content && isAsLongAsSource(block);
}

function isAsLongAsSource({ progress }: MeantBlock): boolean {
  return progress.counterpart?.code.length === progress.size;
}
