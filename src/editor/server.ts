import { TextDocuments, TextDocumentSyncKind, type Connection, type WorkspaceEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { z } from "zod";
import { messageOf } from "../support/errors.js";
import { visible } from "../report/text.js";
import { actionsAt } from "./actions.js";
import { Executor } from "./execute.js";
import { hoverAt } from "./hover.js";
import type { Look } from "./look.js";
import { overviewOf } from "./overview.js";
import { OpenPages } from "./pages.js";
import { CHANGED, COMMANDS } from "./protocol.js";
import { alignmentOf, definitionAt } from "./source-file.js";
import { Workspace, type WorkspaceOptions } from "./workspace.js";

const POLL_MS = 500;
const Options = z.object({ trusted: z.boolean().optional() }).catch({});
const About = z.object({ uri: z.string(), locale: z.string().optional() });

/** Serves the protocol until the editor ends it. All that it says comes from the analysis that the CLI uses. */
export function serve(connection: Connection, options: Omit<WorkspaceOptions, "onProblem">): void {
  const documents = new TextDocuments(TextDocument);
  const workspace = new Workspace({ ...options, onProblem: (problem) => executor.tell(problem) });
  const pages = new OpenPages(workspace);
  let hasVersionedEdits = false;

  const logged = (error: unknown): null => {
    connection.console.error(visible(messageOf(error)));
    return null;
  };
  // One thing at a time, so that a project is never closed under a request.
  let queue: Promise<unknown> = Promise.resolve();
  const inTurn = <Result>(work: () => Promise<Result>): Promise<Result | null> => {
    const result = queue.then(work).catch(logged);
    queue = result;
    return result;
  };
  const waiting = new Set<string>();
  const publish = (uri: string): void => {
    if (waiting.has(uri)) return;
    waiting.add(uri);
    void inTurn(async () => {
      // Keystrokes that have arrived meanwhile are taken in first.
      await new Promise(setImmediate);
      waiting.delete(uri);
      const document = documents.get(uri);
      const page = document && (await pages.of(document));
      if (!page) pages.forget(uri);
      if (!waiting.has(uri))
        await connection.sendDiagnostics({ uri, version: page?.version, diagnostics: page?.diagnostics ?? [] });
    });
  };
  const refresh = (all = false): Promise<unknown> =>
    inTurn(async () => {
      if (!all && !workspace.hasChanged) return;
      await workspace.refresh({ all });
      for (const uri of documents.keys()) publish(uri);
      await connection.sendNotification(CHANGED);
    });
  const editOf = (uri: string, version: number, { buffer }: Look, text: string): WorkspaceEdit => {
    const edits = buffer.editsTo(text);
    return hasVersionedEdits
      ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
      : { changes: { [uri]: edits } };
  };
  const withLook = async <Result>(
    uri: string,
    work: (look: Look, toEdit: (text: string) => WorkspaceEdit) => Result | Promise<Result>,
  ): Promise<Result | null> => {
    const document = documents.get(uri);
    const { look, version = 0 } = (document && (await pages.of(document))) ?? {};
    return look ? work(look, (text) => editOf(uri, version, look, text)) : null;
  };
  const executor = new Executor({
    connection,
    workspace,
    inTurn,
    withLook,
    refresh,
    versionOf: (uri) => documents.get(uri)?.version,
  });

  connection.onInitialize(({ capabilities, initializationOptions }) => {
    hasVersionedEdits = capabilities.workspace?.workspaceEdit?.documentChanges === true;
    executor.isTrusted = Options.parse(initializationOptions).trusted;
    setInterval(() => workspace.hasChanged && void refresh(), POLL_MS).unref();
    return {
      serverInfo: { name: "transdrift" },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        hoverProvider: true,
        definitionProvider: true,
        codeActionProvider: { codeActionKinds: ["quickfix"] },
        executeCommandProvider: { commands: Object.values(COMMANDS) },
        workspace: { workspaceFolders: { supported: true } },
      },
    };
  });
  documents.onDidOpen(({ document }) => {
    pages.forget(document.uri);
    void inTurn(() => workspace.noticeNew(document.uri));
  });
  documents.onDidChangeContent(({ document }) => publish(document.uri));
  documents.onDidClose(({ document }) => publish(document.uri));
  documents.onDidSave(() => void connection.sendNotification(CHANGED));
  connection.onDidChangeWatchedFiles(() => void refresh());
  connection.onHover(({ textDocument, position }) =>
    inTurn(() => withLook(textDocument.uri, (look) => hoverAt(look, position.line + 1))),
  );
  connection.onDefinition(({ textDocument, position }) =>
    inTurn(() => withLook(textDocument.uri, (look) => definitionAt(look, position.line + 1))),
  );
  connection.onCodeAction(({ textDocument: { uri }, range: { start, end } }, cancellation) =>
    inTurn(async () =>
      cancellation.isCancellationRequested
        ? null
        : withLook(uri, (look, toEdit) =>
            actionsAt(look, { line: start.line + 1, endLine: end.line + 1 }, uri, toEdit),
          ),
    ),
  );
  connection.onExecuteCommand(({ command, arguments: given }) => executor.execute(command, given));
  connection.onRequest("transdrift/alignment", (about: unknown) =>
    inTurn(() => withLook(About.parse(about).uri, alignmentOf)),
  );
  connection.onRequest("transdrift/overview", async (about: unknown) => {
    const { uri, locale } = About.parse(about);
    const found = await inTurn(async () => {
      const { session, file = "" } = (await workspace.sessionOf(uri)) ?? {};
      return session && { session, locale: (await session.roleOf(file))?.translation?.locale ?? locale };
    });
    // A whole locale takes a while, and must not hold up what one types.
    return found ? overviewOf(found.session, found.locale).catch(logged) : null;
  });
  connection.onShutdown(async () => void (await inTurn(() => workspace.refresh({ all: true }))));
  documents.listen(connection);
  connection.listen();
}
