import type { Parent, PhrasingContent } from "mdast";

/** A line of a site's own syntax, as a node of the tree. */
export interface SiteMarkup extends Parent {
  type: "siteMarkup";
  role: "callout" | "tag" | "include" | "import" | "setting" | "sample";
  name: string;
  /** All of it but a callout's title, which is `children`. */
  written: string;
  /** The file that it names, as written. */
  file?: string;
  /** The indented lines after it are its body. */
  indents?: boolean;
  children: PhrasingContent[];
}

declare module "mdast" {
  interface RootContentMap {
    siteMarkup: SiteMarkup;
  }
  interface BlockContentMap {
    siteMarkup: SiteMarkup;
  }
}
