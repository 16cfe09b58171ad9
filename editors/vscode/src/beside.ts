import * as vscode from "vscode";
import type { Alignment } from "../../../src/editor/protocol.js";
import { sourceLineOf } from "./lines.js";
import type { Server } from "./server.js";

/** VS Code does not tell where lines wrap. A narrow guess errs towards showing the block a little low. */
const WRAP_COLUMN = 50;

interface Pair {
  source: vscode.TextDocument;
  /** Asked for again at the next scroll, once either page has changed. */
  alignment?: Promise<Alignment | null>;
}

/** Opens a source beside its translation, and scrolls it along. Only the translation leads, so one can read ahead. */
export class Beside {
  private readonly pairs = new Map<vscode.TextDocument, Pair>();

  constructor(private readonly server: Server) {}

  async open(uri = vscode.window.activeTextEditor?.document.uri): Promise<void> {
    const editor = vscode.window.visibleTextEditors.find(({ document }) => document.uri.toString() === uri?.toString());
    const alignment = editor && (await this.align(editor.document));
    if (!alignment) {
      return void vscode.window.showInformationMessage(
        "Open a translation first. transdrift knows no source for this file.",
      );
    }
    await vscode.window.showTextDocument(editor.document, editor.viewColumn);
    const { document: source } = await showSource(alignment, vscode.ViewColumn.Beside);
    this.pairs.set(editor.document, { source, alignment: Promise.resolve(alignment) });
    await this.follow(editor);
  }

  async follow(editor: vscode.TextEditor): Promise<void> {
    const pair = this.pairs.get(editor.document);
    let beside = vscode.window.visibleTextEditors.find(({ document }) => document === pair?.source);
    if (!pair || !beside) return;
    const alignment = await (pair.alignment ??= this.align(editor.document));
    const top = editor.visibleRanges[0]?.start.line;
    if (!alignment || top === undefined) return;
    // A source in another repository is a copy, which a newer one may replace.
    if (vscode.Uri.parse(alignment.sourceUri).toString() !== pair.source.uri.toString()) {
      beside = await showSource(alignment, beside.viewColumn);
      pair.source = beside.document;
    }
    scrollTo(beside, top === 0 ? 0 : sourceLineOf(alignment.blocks, top));
  }

  /** With no document, every pair is out of date. */
  outdate(document?: vscode.TextDocument): void {
    for (const [translation, pair] of this.pairs) {
      if (translation.isClosed) this.pairs.delete(translation);
      else if (!document || document === translation || document === pair.source) delete pair.alignment;
    }
  }

  align(document: vscode.TextDocument): Promise<Alignment | null> {
    return this.server.ask("transdrift/alignment", { uri: document.uri.toString() });
  }
}

function showSource({ sourceUri }: Alignment, viewColumn?: vscode.ViewColumn): Thenable<vscode.TextEditor> {
  return vscode.window.showTextDocument(vscode.Uri.parse(sourceUri), { viewColumn, preserveFocus: true });
}

/** VS Code keeps a margin of rows above a line that it reveals, so this reveals the line that is that far down. */
function scrollTo(editor: vscode.TextEditor, top: number): void {
  const { document } = editor;
  const settings = vscode.workspace.getConfiguration("editor", document);
  const sticky = settings.get("stickyScroll.enabled") ? settings.get("stickyScroll.maxLineCount", 0) : 0;
  let margin = Math.max(sticky, settings.get("cursorSurroundingLines", 0));
  let line = Math.min(top, document.lineCount - 1);
  for (; line < document.lineCount - 1; line++) {
    margin -= Math.ceil(document.lineAt(line).text.length / WRAP_COLUMN) || 1;
    if (margin < 0) break;
  }
  editor.revealRange(new vscode.Range(line, 0, line, 0), vscode.TextEditorRevealType.AtTop);
}
