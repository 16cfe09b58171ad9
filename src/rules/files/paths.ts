import { posix } from "node:path";

/** Has a scheme, starts at the site's root, stays in the page, or is filled in by a template or a bundler. */
const NOT_RELATIVE = /^(?:[a-z][a-z\d+.-]*:|[/#?@~]|$)|[{}$<>]/i;

/** The path that a relative link names, without its query and fragment. */
export function relativePathOf(url: string): string | undefined {
  return NOT_RELATIVE.test(url) ? undefined : decodedPathOf(url);
}

export function decodedPathOf(url: string): string {
  const path = url.replace(/[?#].*/s, "");
  try {
    return decodeURIComponent(path).normalize("NFC");
  } catch {
    return path;
  }
}

/** Where a relative path leads from a file. */
export function besideFile(file: string, path: string): string {
  return posix.join(posix.dirname(file), path);
}

/** The relative path from a file to a target, both given from the project's root. */
export function pathBetween(file: string, target: string): string {
  return posix.relative(`/${posix.dirname(file)}`, `/${target}`);
}
