import type { Root } from "mdast";

/** Turns Markdown or MDX into mdast, and throws on MDX that does not parse. */
export type Parser = (text: string, isMdx: boolean) => Root;

/** The native parser, or remark where its binary cannot load or `TRANSDRIFT_PARSER=remark` asks for it. */
export async function loadParser(): Promise<Parser> {
  if (process.env.TRANSDRIFT_PARSER === "remark") return loadRemarkParser();
  return loadNativeParser().catch(loadRemarkParser);
}

export async function loadNativeParser(): Promise<Parser> {
  const { markdownToMdast, mdxToMdast } = await import("satteri");
  const options = { features: { gfm: true, frontmatter: true } };
  return (text, isMdx) => (isMdx ? mdxToMdast : markdownToMdast)(text, options);
}

export async function loadRemarkParser(): Promise<Parser> {
  const [{ unified }, parse, gfm, frontmatter, mdx] = await Promise.all([
    import("unified"),
    import("remark-parse"),
    import("remark-gfm"),
    import("remark-frontmatter"),
    import("remark-mdx"),
  ]);
  const markdown = unified().use(parse.default).use(gfm.default).use(frontmatter.default, ["yaml", "toml"]);
  const withMdx = markdown().use(mdx.default);
  return (text, isMdx) => (isMdx ? withMdx : markdown).parse(text);
}
