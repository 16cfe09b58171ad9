/** One HTML text, for engines that take no list. The numbers keep a dropped paragraph from shifting the others. */
export function joinParagraphs(fragments: string[]): string {
  return fragments.map((html, index) => `<p id="${index}">${html}</p>\n`).join("");
}

/** A paragraph that is absent, cut off or repeated is undefined. */
export function splitParagraphs(html: string, count: number): (string | undefined)[] {
  const found = new Map<number, string | undefined>();
  for (const piece of html.split(/<p id=["']?(?=\d)/).slice(1)) {
    const id = Number.parseInt(piece);
    const end = piece.indexOf("</p>");
    found.set(id, found.has(id) || end < 0 ? undefined : piece.slice(piece.indexOf(">") + 1, end));
  }
  return Array.from({ length: count }, (_, index) => found.get(index));
}
