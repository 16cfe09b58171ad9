/** The compiled modules of `browser/`, each after those that it imports. They share one scope in the page. */
export const BROWSER_MODULES = [
  "dom",
  "labels",
  "route",
  "select",
  "cards",
  "grid",
  "next-steps",
  "detail",
  "main",
].map((name) => new URL(`browser/${name}.js`, import.meta.url));

/** Joins compiled modules into one script. tsc starts each import and export on a line of its own. */
export function joinModules(modules: string[]): string {
  return modules.map((code) => code.replace(/^import .*|^export (?:\{\};)?/gm, "")).join("\n");
}
