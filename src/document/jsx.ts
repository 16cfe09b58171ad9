import type { Nodes, Paragraph, PhrasingContent, RootContent } from "mdast";
import type { MdxJsxFlowElement } from "mdast-util-mdx";

export const CODE_ELEMENT = /^(?:code|kbd|samp|tt)$/i;

const PHRASING = new Set<Nodes["type"]>([
  ...(["text", "emphasis", "strong", "delete", "inlineCode", "break", "link", "image"] as const),
  ...(["linkReference", "imageReference", "footnoteReference", "mdxJsxTextElement", "mdxTextExpression"] as const),
]);
const CONTAINERS = new Set<Nodes["type"]>(["root", "blockquote", "list", "listItem", "footnoteDefinition"]);

/**
 * Gives `<Tip>Text</Tip>` the tree that it has when written on three lines: a component that holds a paragraph.
 * Remark puts it inside a paragraph, and the native parser leaves its text outside any.
 */
export function normalizeJsx(node: Nodes): void {
  if (!("children" in node) || !(CONTAINERS.has(node.type) || node.type === "mdxJsxFlowElement")) return;
  const parent: { children: RootContent[] } = node;
  if (holdsPhrasing(node)) parent.children = [paragraphOf(parent.children as PhrasingContent[])];
  if (parent.children.some(isMisplaced)) parent.children = parent.children.flatMap(place);
  for (const child of parent.children) normalizeJsx(child);
}

function isMisplaced(node: RootContent): boolean {
  if (node.type === "paragraph") return node.children.every(isTagOrSpace) && node.children.some(isTag);
  return node.type === "mdxJsxFlowElement" && isCode(node) && holdsPhrasing(node);
}

function place(node: RootContent): RootContent[] {
  if (!isMisplaced(node)) return [node];
  if (node.type !== "paragraph") return [inline(node)];
  return node.children.filter(isTag).map((tag) => {
    if (tag.type === "mdxTextExpression") return { ...tag, type: "mdxFlowExpression" };
    return isCode(tag) ? inline(tag) : ({ ...tag, type: "mdxJsxFlowElement" } as MdxJsxFlowElement);
  });
}

/** Inline code stays in a paragraph, even alone on its line. */
function inline(element: RootContent): Paragraph {
  return paragraphOf([{ ...element, type: "mdxJsxTextElement" } as PhrasingContent]);
}

function paragraphOf(children: PhrasingContent[]): Paragraph {
  const [start, end] = [children[0]?.position?.start, children.at(-1)?.position?.end];
  return { type: "paragraph", children, position: start && end && { start, end } };
}

function holdsPhrasing(node: Nodes): boolean {
  return node.type === "mdxJsxFlowElement" && node.children.some((child) => PHRASING.has(child.type));
}

function isCode(node: Nodes): boolean {
  return "name" in node && CODE_ELEMENT.test(node.name ?? "");
}

function isTag(node: PhrasingContent): boolean {
  return node.type === "mdxJsxTextElement" || node.type === "mdxTextExpression";
}

function isTagOrSpace(node: PhrasingContent): boolean {
  return isTag(node) || (node.type === "text" && node.value.trim() === "");
}
