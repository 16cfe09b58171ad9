import { posix } from "node:path";
import { linkKey } from "../../document/link-key.js";

/** Finds the source page that a link leads to. A wrong guess is harmless, since the source fragment must resolve there. */
export class Routes {
  readonly #pages = new Map<string, string | null>();
  readonly #absolute = new Map<string, string | undefined>();

  constructor(sourcePaths: string[]) {
    // A URL drops some of the folders above a page, so each ending of its path is a route, unless two pages share it.
    for (const path of sourcePaths) {
      for (const route of endingsOf(routeOf(path))) this.#pages.set(route, this.#pages.has(route) ? null : path);
    }
  }

  resolve(from: string, url: string): string | undefined {
    const path = decode(url.replace(/\?.*/, ""));
    if (path.startsWith("/")) {
      if (!this.#absolute.has(path)) {
        const known = endingsOf(routeOf(path)).find((ending) => this.#pages.has(ending));
        this.#absolute.set(path, (known === undefined ? undefined : this.#pages.get(known)) ?? undefined);
      }
      return this.#absolute.get(path);
    }
    // A link to a file starts from its folder. Other links start there too, or from the page where that is a folder.
    const bases = [posix.dirname(from), from.replace(/\.\w+$/, "")];
    return bases.map((base) => this.#pages.get(routeOf(posix.join(base, path)))).find(Boolean) ?? undefined;
  }
}

function routeOf(path: string): string {
  return linkKey(path.toLowerCase())
    .replace(/\.(?:mdx?|markdown|mdoc|html)$/, "")
    .replace(/(?:^|\/)(?:_?index|readme)$/, "")
    .replace(/^\//, "")
    .replaceAll(" ", "-");
}

/** Longest first. */
function endingsOf(route: string): string[] {
  return route.split("/").map((_, index, parts) => parts.slice(index).join("/"));
}

function decode(path: string): string {
  try {
    return decodeURI(path).normalize("NFC");
  } catch {
    return path;
  }
}
