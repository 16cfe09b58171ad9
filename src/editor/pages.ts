import type { Diagnostic } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { decodeText, MAX_PAGE_BYTES } from "../document/decode.js";
import { syntaxOf } from "../document/formats.js";
import { PageBuffer } from "./buffer.js";
import { diagnose, diagnoseSource, ofFinding } from "./diagnostics.js";
import { lookAt, lookAtSource, type Look } from "./look.js";
import type { Session } from "./session.js";
import type { Workspace } from "./workspace.js";

/** What is known of one version of an open file. Only a translation has a `look`. */
export interface OpenPage {
  version: number;
  diagnostics: Diagnostic[];
  look?: Look;
}

const START = { line: 0, character: 0 };

/** Analyses open files, and keeps the last result of each. */
export class OpenPages {
  readonly #last = new Map<string, OpenPage & { session: Session }>();

  constructor(private readonly workspace: Workspace) {}

  async of(document: TextDocument): Promise<OpenPage> {
    // The document goes on changing while this waits.
    const { uri, version } = document;
    const raw = document.getText();
    const found = syntaxOf(uri) ? await this.workspace.sessionOf(uri) : undefined;
    const role = await found?.session.roleOf(found.file);
    if (!found || !role) return { version, diagnostics: [] };
    const { session } = found;
    const last = this.#last.get(uri);
    if (last?.version === version && last.session === session) return last;
    if (Buffer.byteLength(raw) > MAX_PAGE_BYTES) {
      const message = decodeText(Buffer.from(raw)).problem ?? "";
      return {
        version,
        diagnostics: [{ range: { start: START, end: START }, code: "unreadable", source: "transdrift", message }],
      };
    }
    const buffer = new PageBuffer(raw);
    if (!role.page) return { version, diagnostics: (role.findings ?? []).map((each) => ofFinding(each, buffer)) };
    const look = role.translation && (await lookAt(session, role.page, role.translation, buffer));
    const diagnostics = look ? diagnose(look) : diagnoseSource(await lookAtSource(session, role.page, buffer), buffer);
    const page = { version, diagnostics, look, session };
    this.#last.set(uri, page);
    return page;
  }

  forget(uri: string): void {
    this.#last.delete(uri);
  }
}
