import { createConnection } from "vscode-languageserver/node";
import { serve } from "../../editor/server.js";
import { resolvePath, type SharedOptions } from "../options.js";

export function lsp(options: SharedOptions): void {
  const { source, cache } = options;
  serve(createConnection(process.stdin, process.stdout), { source: source && resolvePath(source, options), cache });
}
