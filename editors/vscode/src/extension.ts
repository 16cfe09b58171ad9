import { existsSync } from "node:fs";
import * as vscode from "vscode";
import { COMMANDS, type NextItem } from "../../../src/editor/protocol.js";
import { Beside } from "./beside.js";
import { Progress } from "./progress.js";
import { Server } from "./server.js";

let running: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const { commands, window, workspace } = vscode;
  const server = (running = new Server(context));
  const progress = new Progress(server, context.workspaceState);
  const beside = new Beside(server);

  async function markTranslation(): Promise<void> {
    const document = activeFile();
    const isTranslation = document !== undefined && (await beside.align(document)) !== null;
    if (document === activeFile())
      await commands.executeCommand("setContext", "transdrift.isTranslation", isTranslation);
  }

  async function downloadSource(): Promise<void> {
    if (progress.root) await commands.executeCommand(COMMANDS.fetchSource, progress.root);
    else void window.showInformationMessage("Open the project's folder first.");
  }

  context.subscriptions.push(
    progress,
    commands.registerCommand("transdrift.openSourceBeside", (uri?: vscode.Uri) => beside.open(uri)),
    commands.registerCommand("transdrift.chooseLocale", () => progress.chooseLocale()),
    commands.registerCommand("transdrift.openNext", openNext),
    commands.registerCommand("transdrift.downloadSource", downloadSource),
    commands.registerCommand("transdrift.restart", () => server.restart()),
    // The server learns of trust only as it starts.
    workspace.onDidGrantWorkspaceTrust(() => server.restart()),
    workspace.onDidChangeWorkspaceFolders(() => progress.refresh()),
    workspace.onDidChangeTextDocument(({ document }) => beside.outdate(document)),
    window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => beside.follow(textEditor)),
    window.onDidChangeActiveTextEditor(() => {
      void markTranslation();
      const document = activeFile();
      if (document) void progress.refresh(document.uri.toString());
    }),
    server.onDidChange(() => {
      beside.outdate();
      void markTranslation();
      void progress.refresh();
    }),
  );
  void progress.refresh(activeFile()?.uri.toString());
  await server.start();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}

function activeFile(): vscode.TextDocument | undefined {
  const document = vscode.window.activeTextEditor?.document;
  return document?.uri.scheme === "file" ? document : undefined;
}

async function openNext({ path, uri, isMissing }: NextItem): Promise<void> {
  if (isMissing) {
    const start = await vscode.window.showInformationMessage(
      `Start ${path} from its source?`,
      { modal: true },
      "Start",
    );
    if (!start) return;
    await vscode.commands.executeCommand(COMMANDS.start, uri);
    // The server has said why.
    if (!existsSync(vscode.Uri.parse(uri).fsPath)) return;
  }
  await vscode.window.showTextDocument(vscode.Uri.parse(uri));
}
