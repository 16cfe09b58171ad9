export type Child = Node | string | false | undefined;

/** Strings become text nodes, so nothing from a page is ever read as HTML. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Pick<HTMLAnchorElement, "className" | "id" | "href" | "target" | "lang" | "dir">>,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const node = Object.assign(document.createElement(tag), properties);
  for (const child of children) if (child) node.append(child);
  return node;
}

export function byId<Type extends HTMLElement = HTMLElement>(id: string): Type {
  return document.getElementById(id) as Type;
}

/** Marks the one link in `parent` that is chosen. */
export function markChosen(parent: HTMLElement, chosen: Element | undefined): void {
  parent.querySelector("[aria-current]")?.removeAttribute("aria-current");
  chosen?.setAttribute("aria-current", "true");
}
