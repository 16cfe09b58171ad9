import { spawn } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { onTestFinished, vi } from "vitest";
import { createMessageConnection } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { TRANSDRIFT } from "../support/cli.js";
import { tempFolder, type Repo } from "../support/repo.js";

const PATIENCE = { timeout: 60_000, interval: 20 };

/** An editor, talking to the built server over real pipes until the test ends. */
export async function startEditor(initializationOptions = {}, env = {}, [node, main] = [process.execPath, TRANSDRIFT]) {
  const child = spawn(node!, [main!, "lsp", "--stdio"], {
    cwd: tempFolder(),
    env: { ...process.env, TRANSDRIFT_CACHE_DIR: tempFolder(), ...env },
  });
  const connection = createMessageConnection(child.stdout, child.stdin);
  onTestFinished(() => void (connection.dispose(), child.kill()));
  const published = new Map<string, { version?: number; diagnostics: object[] }>();
  const pages = new Map<string, { apply: (edit: object) => void }>();
  const editor = { messages: [] as string[], answer: undefined as string | undefined, child, connection, open };
  connection.onNotification("textDocument/publishDiagnostics", (params) => void published.set(params.uri, params));
  connection.onNotification("window/showMessage", ({ message }) => void editor.messages.push(message));
  connection.onRequest(
    "window/showMessageRequest",
    ({ message }) => (editor.messages.push(message), editor.answer ? { title: editor.answer } : null),
  );
  connection.onRequest(
    "workspace/applyEdit",
    ({ edit }) => (pages.get(edit.documentChanges[0].textDocument.uri)!.apply(edit), { applied: true }),
  );
  connection.listen();
  const capabilities = { workspace: { workspaceEdit: { documentChanges: true } } };
  await connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities, initializationOptions });

  function open(repo: Repo, path: string, text = repo.read(path)) {
    const uri = pathToFileURL(join(repo.root, path)).href;
    let document = TextDocument.create(uri, "markdown", 1, text);
    void connection.sendNotification("textDocument/didOpen", {
      textDocument: { uri, languageId: "markdown", version: 1, text },
    });
    const at = (line: number) => ({ textDocument: { uri }, position: { line, character: 0 } });
    const page = {
      uri,
      get text() {
        return document.getText();
      },
      type(now: string) {
        document = TextDocument.create(uri, "markdown", document.version + 1, now);
        void connection.sendNotification("textDocument/didChange", {
          textDocument: { uri, version: document.version },
          contentChanges: [{ text: now }],
        });
      },
      apply: (edit) => page.type(TextDocument.applyEdits(document, edit.documentChanges[0].edits)),
      /** Those of the present text. */
      diagnostics: async () =>
        (await vi.waitUntil(() => published.get(uri)?.version === document.version && published.get(uri), PATIENCE))
          .diagnostics,
      /** Waits until the diagnostics are these, each as its code and its line from 0. */
      shows: (...wanted: string[]) =>
        vi.waitFor(
          async () => {
            const shown = (await page.diagnostics()).map(({ code, range }) => `${code} ${range.start.line}`);
            if (shown.join() !== wanted.join()) throw new Error(`The page shows [${shown}], not [${wanted}].`);
            return shown;
          },
          { ...PATIENCE, timeout: 20_000 },
        ),
      textAt: (range) => document.getText(range),
      hover: async (line: number) => (await connection.sendRequest("textDocument/hover", at(line)))?.contents.value,
      definition: (line: number) => connection.sendRequest("textDocument/definition", at(line)),
      actions: (line: number) =>
        connection.sendRequest("textDocument/codeAction", {
          textDocument: { uri },
          range: { start: at(line).position, end: at(line).position },
          context: { diagnostics: [] },
        }),
      async run(line: number, title: string) {
        const actions = await page.actions(line);
        const action = actions.find((each) => each.title.startsWith(title));
        if (!action) throw new Error(`No action "${title}" among: ${actions.map((each) => each.title)}`);
        if (action.edit) page.apply(action.edit);
        else await connection.sendRequest("workspace/executeCommand", action.command);
      },
    };
    pages.set(uri, page);
    return page;
  }
  return editor;
}
