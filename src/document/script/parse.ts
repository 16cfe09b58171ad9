import type * as Babel from "@babel/parser";
import { messageOf } from "../../support/errors.js";
import { lazy } from "../../support/lazy.js";
import { extensionOf } from "../formats.js";
import type { ReadFault } from "../types.js";

export type ScriptFile = ReturnType<typeof Babel.parse>;

/** Samples make these mistakes on purpose, and they do not change how the text is read. */
const HARMLESS = /Redeclaration|^Duplicate|^ModuleExportUndefined$|^DeclarationMissingInitializer$/;

const babel = lazy<typeof Babel>("@babel/parser");

/** Parses JavaScript or TypeScript, and runs none of it. There is no file when the parser could not go on. */
export function parseScript(path: string, text: string): { file?: ScriptFile; fault?: ReadFault } {
  // In a .ts file, `<T>x` is a cast.
  const jsx: Babel.ParserPlugin[] = extensionOf(path).endsWith("ts") ? [] : ["jsx"];
  try {
    const file = babel().parse(text, {
      sourceType: "unambiguous",
      plugins: ["typescript", "decorators-legacy", "decoratorAutoAccessors", ...jsx],
      errorRecovery: true,
      attachComment: false,
      allowAwaitOutsideFunction: true,
      allowReturnOutsideFunction: true,
    });
    const error = file.errors?.find(({ reasonCode }) => !HARMLESS.test(reasonCode));
    return { file, fault: error && faultOf(error) };
  } catch (error) {
    return { fault: faultOf(error) };
  }
}

function faultOf(error: unknown): ReadFault {
  const offset = error instanceof Error && "pos" in error && typeof error.pos === "number" ? error.pos : 0;
  return { offset, message: messageOf(error).replace(/\.? \(\d+:\d+\)$/, "") };
}
