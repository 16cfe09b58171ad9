const FENCE = /^([ \t>]*(?:(?:[-*+]|\d+[.)]) +)?)(`{3,}|~{3,})([^`]*)$/;
const LOOKALIKES = ["``", "'''", "´´´", "｀｀｀", "‘‘‘", "\\`\\`\\`", "` ` `", "``~"];

/**
 * Each gives edits as [index, lines removed, ...lines added], last first, or nothing where the block does not allow it.
 * @type {Record<string, (place: object) => Array<[number, number, ...string[]]> | false | undefined>}
 */
const DAMAGES = {
  "left-open": ({ block }) => [[block.close, 1]],
  "never-opened": ({ block }) => !/[^\s>]/.test(block.prefix) && [[block.open, 1]],
  "mistyped-opener": ({ block, pick }) => [[block.open, 1, block.prefix + pick(LOOKALIKES) + block.info]],
  "mistyped-closer": ({ block, pick }) => [[block.close, 1, block.indent + pick(LOOKALIKES)]],
  "mistyped-both": ({ block, pick }) => {
    const marker = pick(LOOKALIKES);
    return [
      [block.close, 1, block.indent + marker],
      [block.open, 1, block.prefix + marker + block.info],
    ];
  },
  "shorter-closer": ({ block, lines }) => [
    [block.open, 1, block.prefix + lines[block.close].slice(block.indent.length).trim() + block.marker[0] + block.info],
  ],
  "mixed-markers": ({ block }) => [[block.close, 1, block.indent + (block.marker[0] === "`" ? "~~~" : "```")]],
  "labelled-closer": ({ block }) => {
    const language = /^\w+/.exec(block.info)?.[0];
    return language && [[block.close, 1, block.indent + block.marker + language]];
  },
  "opener-glued-to-prose": ({ block, lines, previous }) => {
    const above = lines.findLastIndex((line, index) => index < block.open && contentOf(line));
    if (above <= (previous?.close ?? -1) || !isProse(lines[above]) || /[^\s>]/.test(block.prefix)) return undefined;
    return [[above, block.open - above + 1, `${lines[above]} ${block.marker}${block.info}`]];
  },
  "opener-glued-to-code": ({ block, lines }) => {
    const code = contentOf(lines[block.open + 1]);
    return code && !code.includes("`") && [[block.open, 2, `${lines[block.open]} ${code}`]];
  },
  "closer-glued-to-code": ({ block, lines }) => {
    const code = lines[block.close - 1];
    return contentOf(code) && !code.endsWith("`") && [[block.close - 1, 2, code + block.marker]];
  },
  "closer-glued-to-prose": ({ block, lines, below }) =>
    isProse(lines[below]) && [
      [block.close, below - block.close + 1, `${lines[block.close]} ${contentOf(lines[below])}`],
    ],
  "late-closer": ({ block, lines, below, next }) => {
    if (!isProse(lines[below]) || block.indent.includes(">")) return undefined;
    let end = below;
    while (end < (next?.open ?? lines.length) && contentOf(lines[end])) end++;
    return [
      [end, 0, lines[block.close]],
      [block.close, 1],
    ];
  },
  "blocks-run-together": ({ block, lines, next }) =>
    next?.prefix === block.indent &&
    next.marker === block.marker &&
    lines.slice(block.close + 1, next.open).some(isProse) && [
      [next.open, 1],
      [block.close, 1],
    ],
  "wrapped-page": ({ lines }) => wrap(lines, 0),
  "wrapped-body": ({ lines, body }) => body > 0 && wrap(lines, body),
};

/**
 * Damages one fence of a page, chosen by `random`. The lines, 1-based, are those of the damaged block in the new text.
 * @param {string} text
 * @param {() => number} random
 * @returns {{text: string, line: number, endLine: number, kind: string} | null}
 */
export function damageFence(text, random) {
  const pick = (items) => items[Math.floor(random() * items.length)];
  const lines = text.split("\n");
  const body = lines[0] === "---" ? lines.indexOf("---", 1) + 1 : 0;
  const blocks = findBlocks(lines, body).filter(({ close }) => close !== undefined);
  const block = pick(blocks.filter(({ open, close }) => lines.slice(open + 1, close).some(contentOf)));
  if (!block) return null;

  const position = blocks.indexOf(block);
  const below = lines.findIndex((line, index) => index > block.close && contentOf(line));
  const place = { lines, body, block, below, pick, previous: blocks[position - 1], next: blocks[position + 1] };
  const [kind, edits] = pick(
    Object.entries(DAMAGES)
      .map(([name, damage]) => [name, damage(place)])
      .filter(([, possible]) => possible),
  );
  const length = lines.length;
  for (const edit of edits) lines.splice(...edit);
  const first = Math.min(block.open, edits.at(-1)[0]);
  const last = Math.max(block.close, edits[0][0] + edits[0][1] - 1) + lines.length - length;
  return { text: lines.join("\n"), line: first + 1, endLine: Math.max(first, last) + 1, kind };
}

/** Whether a page ends inside a code block, and so was damaged already. */
export function endsInsideFence(text) {
  return findBlocks(text.split("\n"), 0).some(({ close }) => close === undefined);
}

function wrap(lines, start) {
  return [
    [lines.at(-1) === "" ? lines.length - 1 : lines.length, 0, "```"],
    [start, 0, "```markdown"],
  ];
}

/** The blocks outside comments. Kept apart from the product's own scan, which it is there to judge. */
function findBlocks(lines, body) {
  const blocks = [];
  let open;
  let inComment = false;
  for (let index = body; index < lines.length; index++) {
    const line = lines[index];
    const [, prefix, marker, info] = FENCE.exec(line) ?? [];
    if (open) {
      if (!marker?.startsWith(open.marker) || info.trim()) continue;
      blocks.push({ ...open, close: index, indent: prefix });
      open = undefined;
    } else if (inComment || /<!--|\{\/\*/.test(line.replace(/`[^`]*`/g, ""))) {
      inComment = !/-->|\*\//.test(line);
    } else if (marker) {
      open = { open: index, prefix, marker, info };
    }
  }
  return open ? [...blocks, open] : blocks;
}

function contentOf(line) {
  return line.replace(/^[\s>]+/, "").trimEnd();
}

function isProse(line = "") {
  return /^(?:#+ |[*_[`]{0,2}\p{L})/u.test(contentOf(line)) && !FENCE.test(line);
}
