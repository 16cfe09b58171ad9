import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node";
import { translationsBySize } from "./astro.js";
import { atMost, MAIN, median, print } from "./measure.js";

const EDITS = { warmUp: 100, measured: 1000 };
/** Answers a signal with the size of the heap that is really in use. */
const REPORT_HEAP = `data:text/javascript,process.on("SIGUSR2", () => (gc(), console.error(process.memoryUsage().heapUsed)));`;

/**
 * Types into the longest translation of a repository, and waits for the diagnostics after each key.
 * @type {(cwd: string, edits?: typeof EDITS) => Promise<void>}
 */
export async function benchEditor(cwd, edits = EDITS) {
  const path = translationsBySize(cwd, "ko", "fr").at(-1) ?? "";
  const check = median(9, [MAIN, "check", path], { cwd });
  const child = spawn(process.execPath, ["--expose-gc", "--import", REPORT_HEAP, MAIN, "lsp", "--stdio"], { cwd });
  const connection = createMessageConnection(child.stdout, child.stdin);
  /** @type {(value?: unknown) => void} */
  let onDiagnostics = () => undefined;
  connection.onNotification("textDocument/publishDiagnostics", () => onDiagnostics());
  connection.listen();
  /** @type {(method: string, params: object) => Promise<number>} */
  const timed = async (method, params) => {
    const start = performance.now();
    await Promise.all([
      new Promise((resolve) => (onDiagnostics = resolve)),
      connection.sendNotification(method, params),
    ]);
    return (performance.now() - start) / 1000;
  };
  /** @type {() => Promise<number>} */
  const heap = () =>
    new Promise((resolve) => {
      child.stderr.once("data", (data) => resolve(Number(data) / 2 ** 20));
      child.kill("SIGUSR2");
    });
  try {
    await connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });
    const [uri, text] = [pathToFileURL(join(cwd, path)).href, readFileSync(join(cwd, path), "utf8")];
    await timed("textDocument/didOpen", { textDocument: { uri, languageId: "mdx", version: 0, text } });
    const prose = text
      .split("\n")
      .flatMap((line, index) => (/^\p{L}.{60,}\.$/u.test(line) ? { line: index, character: line.length } : []));
    /** @type {number[]} */
    const times = [];
    let before = 0;
    for (let version = 1; version <= edits.warmUp + edits.measured; version++) {
      // Ten keys in one paragraph, and then on to the next.
      const at = prose[Math.floor(version / 10) % prose.length];
      const contentChanges = [{ range: { start: at, end: at }, text: version % 5 === 0 ? " " : "a" }];
      times.push(await timed("textDocument/didChange", { textDocument: { uri, version }, contentChanges }));
      if (version === edits.warmUp) before = await heap();
    }
    const after = await heap();
    const seconds = times.sort((a, b) => a - b)[times.length >> 1] ?? 0;
    print(`check of the longest page, warm`, check, `${path}, ${Math.round(Buffer.byteLength(text) / 1000)} KB`);
    print("diagnostics after a keystroke", { seconds }, atMost(seconds / check.seconds, 0.33, "of that"));
    const growth = atMost(after / before, 1.1, `times that after ${edits.measured} more edits`);
    console.log(`The server's heap was ${before.toFixed(0)} MB, and ${growth}.`);
  } finally {
    connection.dispose();
    child.kill();
  }
}
