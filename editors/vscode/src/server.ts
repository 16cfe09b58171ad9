import * as vscode from "vscode";
import { LanguageClient, State } from "vscode-languageclient/node";
import { type About, CHANGED, type InitializationOptions, type Requests } from "../../../src/editor/protocol.js";

/** By name and not by language, since VS Code knows MDX and Markdoc only through other extensions. */
const PAGES = "**/*.{md,markdown,mdoc,mdx,json,jsonc,yaml,yml,ts,tsx,mts,cts,js,jsx,mjs,cjs}";

/** The language server that the extension holds, run on the editor's own Node. */
export class Server {
  private readonly client: LanguageClient;
  private readonly changed = new vscode.EventEmitter<void>();
  /** Earlier answers may be out of date: the server has started or stopped, or a project has changed on disk. */
  readonly onDidChange = this.changed.event;

  constructor(context: vscode.ExtensionContext) {
    this.client = new LanguageClient(
      "transdrift",
      {
        command: process.execPath,
        args: [context.asAbsolutePath("server/dist/cli/main.js"), "lsp", "--stdio"],
        options: { cwd: context.extensionPath, env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" } },
      },
      {
        documentSelector: [{ scheme: "file", pattern: PAGES }],
        initializationOptions: (): InitializationOptions => ({ trusted: vscode.workspace.isTrusted }),
      },
    );
    this.client.onNotification(CHANGED, () => this.changed.fire());
    this.client.onDidChangeState(({ newState }) => {
      if (newState !== State.Starting) this.changed.fire();
    });
  }

  start(): Promise<void> {
    return this.client.start();
  }

  async stop(): Promise<void> {
    if (this.client.state === State.Starting) await this.client.start();
    if (this.client.isRunning()) await this.client.stop();
  }

  async restart(): Promise<void> {
    // A server that is too busy to stop in time is killed, which serves as well.
    await this.stop().catch(() => undefined);
    await this.start();
  }

  /** A failure goes to the log, since these requests are made in the background. */
  async ask<Method extends keyof Requests>(method: Method, about: About): Promise<Requests[Method] | null> {
    if (!this.client.isRunning()) return null;
    try {
      return await this.client.sendRequest<Requests[Method] | null>(method, about);
    } catch (error) {
      this.client.error(`${method} failed.`, error, false);
      return null;
    }
  }
}
