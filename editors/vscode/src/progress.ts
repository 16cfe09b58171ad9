import * as vscode from "vscode";
import type { NextItem, Overview } from "../../../src/editor/protocol.js";
import type { Server } from "./server.js";

/** Shows one locale of one project: its progress in the status bar, and `next` in the side view. */
export class Progress implements vscode.TreeDataProvider<NextItem>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly bar = vscode.window.createStatusBarItem("progress", vscode.StatusBarAlignment.Left);
  private readonly view = vscode.window.createTreeView("transdrift.next", { treeDataProvider: this });
  private overview: Overview | null = null;
  /** The file or folder whose project is shown. */
  private subject: string | undefined;
  private refreshes = 0;
  private queue = Promise.resolve();

  constructor(
    private readonly server: Server,
    /** The last locale of each project, by its root. */
    private readonly locales: vscode.Memento,
  ) {
    this.bar.name = "Translation progress";
    this.bar.command = "transdrift.next.focus";
  }

  /** The URI of the project that is shown, or failing that of the place where one may be. */
  get root(): string | undefined {
    return this.overview?.root ?? this.candidates()[0];
  }

  /** An overview reads a whole locale, so one runs at a time, and only the newest waits for it. */
  refresh(subject = this.subject): Promise<void> {
    this.subject = subject;
    const turn = ++this.refreshes;
    return (this.queue = this.queue.then(async () => {
      if (turn !== this.refreshes) return;
      let overview: Overview | null = null;
      for (const uri of this.candidates()) overview ??= await this.overviewOf(uri);
      if (turn === this.refreshes) this.show(overview);
    }));
  }

  async chooseLocale(): Promise<void> {
    if (!this.overview) {
      return void vscode.window.showInformationMessage("transdrift has found no translations in this workspace.");
    }
    const { root, locales } = this.overview;
    const locale = await vscode.window.showQuickPick(locales, { placeHolder: "The locale that you translate into" });
    if (!locale) return;
    await this.locales.update(root, locale);
    await this.refresh(root);
  }

  getChildren(parent?: NextItem): NextItem[] {
    return parent ? [] : (this.overview?.next ?? []);
  }

  getTreeItem(item: NextItem): vscode.TreeItem {
    return {
      label: item.path.split("/").slice(-2).join("/"),
      description: item.description,
      tooltip: `${item.path}\n${item.description}`,
      iconPath: new vscode.ThemeIcon(item.isMissing ? "new-file" : "edit"),
      command: { command: "transdrift.openNext", title: "Open", arguments: [item] },
    };
  }

  dispose(): void {
    for (const each of [this.bar, this.view, this.changed]) each.dispose();
  }

  /** A file outside every project leaves the last project in view. */
  private candidates(): string[] {
    const folders = vscode.workspace.workspaceFolders?.map(({ uri }) => uri.toString()) ?? [];
    return [...new Set([this.subject, this.overview?.root, ...folders])].filter((uri) => uri !== undefined);
  }

  private async overviewOf(uri: string): Promise<Overview | null> {
    const overview = await this.server.ask("transdrift/overview", { uri });
    if (!overview || overview.locale) return overview;
    const locale = this.locales.get<string>(overview.root);
    return locale && overview.locales.includes(locale)
      ? this.server.ask("transdrift/overview", { uri, locale })
      : overview;
  }

  private show(overview: Overview | null): void {
    this.overview = overview;
    void vscode.commands.executeCommand("setContext", "transdrift.inProject", overview !== null);
    void vscode.commands.executeCommand("setContext", "transdrift.hasLocale", overview?.locale !== undefined);
    this.view.description = overview?.locale;
    this.changed.fire();
    if (!overview?.locale || !overview.reliable) return this.bar.hide();
    void this.locales.update(overview.root, overview.locale);
    this.bar.text = `$(globe) ${overview.locale} ${overview.reliable}`;
    this.bar.tooltip = `${overview.reliable} of the words in ${overview.locale} are current, or have only minor changes.`;
    this.bar.show();
  }
}
