// An ESLint rule that refuses import cycles. Those of the published plugins pass over imports of types.
import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import ts from "typescript";

/** @type {Map<string, Import[]>} */
const known = new Map();

/** @typedef {{ file: string, offset: number }} Import */

/** @type {(file: string, text: string) => Import[]} */
function readImports(file, text) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
    .map(({ fileName, pos }) => ({ file: resolve(dirname(file), fileName.replace(/\.js$/, ".ts")), offset: pos }));
}

/**
 * The chain of imports that leads from one file to another, if there is one.
 * @type {(from: string, to: string, seen: Set<string>) => string[] | undefined}
 */
function findChain(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from) || !existsSync(from)) return undefined;
  seen.add(from);
  const imports = known.get(from) ?? readImports(from, readFileSync(from, "utf8"));
  known.set(from, imports);
  for (const { file } of imports) {
    const chain = findChain(file, to, seen);
    if (chain) return [from, ...chain];
  }
  return undefined;
}

/** @type {import("eslint").Rule.RuleModule} */
export const noCycle = {
  create: (context) => ({
    Program() {
      const { filename, sourceCode, cwd } = context;
      for (const { file, offset } of readImports(filename, sourceCode.text)) {
        const chain = findChain(file, filename, new Set())?.map((each) => relative(cwd, each));
        if (chain)
          context.report({ loc: sourceCode.getLocFromIndex(offset), message: `Import cycle: ${chain.join(" > ")}` });
      }
    },
  }),
};
