import { headingKey } from "../support/page-marks.js";
import type { NoticeSection } from "../report/notices-types.js";

/** As much of mdast as the plugin needs, so that it fits any version of remark, and MDX. */
export interface Node {
  type: string;
  value?: string;
  url?: string;
  children?: Node[];
  data?: { id?: unknown; hProperties?: Record<string, unknown> };
}

/** A note goes among `siblings`, after `node`, or first where there is none. */
export interface Place {
  siblings: Node[];
  node?: Node;
}

const UNSEEN = new Set(["yaml", "toml", "mdxjsEsm"]);
const NO_TEXT = new Set(["html", "mdxTextExpression"]);

export function findPlace(root: Node, { anchor, heading, repeat = 0 }: NoticeSection): Place | undefined {
  const siblings = root.children ?? [];
  if (heading === null) {
    const firstSeen = siblings.findIndex(({ type }) => !UNSEEN.has(type));
    return firstSeen === -1 ? undefined : { siblings, node: siblings[firstSeen - 1] };
  }
  const headings = headingsIn(root);
  // Docusaurus has given headings their ids by now. Astro does that later, so there the text must tell.
  return (
    headings.find(({ node }) => (node.data?.hProperties?.id ?? node.data?.id) === anchor) ??
    headings.filter(({ node }) => headingKey(textOf(node)) === headingKey(heading))[repeat]
  );
}

export function insertAt({ siblings, node }: Place, note: Node): void {
  siblings.splice(node ? siblings.indexOf(node) + 1 : 0, 0, note);
}

/** A quotation, which every theme styles already. It is built of nodes, so no text is ever read as markup. */
export function noteOf(kind: string, text: string, link?: { url: string; text: string }): Node {
  const children: Node[] = [{ type: "text", value: link ? `${text} ` : text }];
  if (link) children.push({ type: "link", url: link.url, children: [{ type: "text", value: link.text }] });
  return {
    type: "blockquote",
    data: { hProperties: { className: ["transdrift-notice", `transdrift-${kind}`], role: "note" } },
    children: [{ type: "paragraph", children }],
  };
}

function headingsIn({ children: siblings = [] }: Node): Required<Place>[] {
  return siblings.flatMap((node) => (node.type === "heading" ? { siblings, node } : headingsIn(node)));
}

function textOf({ type, value, children = [] }: Node): string {
  return NO_TEXT.has(type) ? "" : (value ?? children.map(textOf).join(""));
}
