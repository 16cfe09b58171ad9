// Renders pages with one JavaScript generator. It reads `{name: text}` as JSON, and prints `{name: html}`, with null for
// a page that fails. It runs apart from vitest, since its packages may be absent.
import { json } from "node:stream/consumers";

const COMPONENTS = ["Tip", "Card"];

const RENDERERS = {
  async mdx() {
    const [{ evaluate }, frontMatter, gfm] = await Promise.all([
      import("@mdx-js/mdx"),
      import("remark-frontmatter"),
      import("remark-gfm"),
    ]);
    const escape = (text) => String(text).replaceAll("<", "&lt;");
    const htmlOf = (child) => child?.html ?? escape(child ?? "");
    const jsx = (type, { children, ...props }) => {
      if (typeof type === "function") return type({ children, ...props });
      const inside = [children].flat(Infinity).map(htmlOf).join("");
      return { html: type === "fragment" ? inside : `<${type} class="${props.className ?? ""}">${inside}</${type}>` };
    };
    // A component shows which props it was given.
    const component = (name) => (props) =>
      jsx("div", { className: [name, ...Object.keys(props).sort()].join(" "), children: props.children });
    const components = Object.fromEntries(COMPONENTS.map((name) => [name, component(name)]));
    const remarkPlugins = [frontMatter.default, gfm.default];
    return async (text) => {
      const options = { jsx, jsxs: jsx, Fragment: "fragment", remarkPlugins, baseUrl: import.meta.url };
      return (await evaluate(text, options)).default({ components }).html;
    };
  },

  async mdsvex() {
    const [mdsvex, svelte, { render }] = await Promise.all([
      import("mdsvex"),
      import("svelte/compiler"),
      import("svelte/server"),
    ]);
    const load = async (source) => {
      const { code } = svelte.compile(source, { generate: "server" }).js;
      const linked = code.replace(/(?<=^import .*)'(svelte[^']*)'/gm, (_, name) => `'${import.meta.resolve(name)}'`);
      return (await import(`data:text/javascript,${encodeURIComponent(linked)}`)).default;
    };
    // doc-builder puts its components in scope of every page.
    for (const name of COMPONENTS)
      globalThis[name] = await load(`<div class="${name} {Object.keys($$restProps).sort().join(' ')}"><slot /></div>`);
    return async (text) => render(await load((await mdsvex.compile(text, { highlight: false })).code)).body;
  },

  async vitepress() {
    const [{ createMarkdownRenderer }, { parse }] = await Promise.all([
      import("vitepress"),
      import("vue/compiler-sfc"),
    ]);
    const markdown = await createMarkdownRenderer(process.cwd(), {}, "/", { warn() {} });
    return (text) => {
      const html = markdown.render(text, { path: "page.md", relativePath: "page.md" });
      // VitePress hands this to Vue as a template.
      return parse(`<template><div>${html}</div></template>`).errors.length > 0 ? null : html;
    };
  },
};

const render = await RENDERERS[process.argv[2]]();
const rendered = {};
for (const [name, text] of Object.entries(await json(process.stdin))) {
  try {
    rendered[name] = await render(text);
  } catch {
    rendered[name] = null;
  }
}
process.stdout.write(JSON.stringify(rendered));
