import { pathToFileURL } from "node:url";
import { MessageType, ShowMessageNotification, type Connection, type WorkspaceEdit } from "vscode-languageserver";
import { z } from "zod";
import { messageOf, UserError } from "../support/errors.js";
import { openProject } from "../project/project.js";
import { visible } from "../report/text.js";
import { createPage } from "../tasks/new-page.js";
import { acceptAt, describeProvider, draftAt } from "./commands.js";
import type { Look } from "./look.js";
import { COMMANDS } from "./protocol.js";
import { fileOf, type Workspace, type WorkspaceOptions } from "./workspace.js";

const Arguments = z.tuple([z.string(), z.int().min(0).optional()]);

/** What commands need of the server. */
interface Host {
  connection: Connection;
  workspace: Workspace;
  inTurn: <Result>(work: () => Promise<Result>) => Promise<Result | null>;
  withLook: <Result>(
    uri: string,
    work: (look: Look, toEdit: (text: string) => WorkspaceEdit) => Result,
  ) => Promise<Result | null>;
  refresh: (all?: boolean) => Promise<unknown>;
  versionOf: (uri: string) => number | undefined;
}

/** Runs what the user asks for. Only here is anything that a project's config names ever run or reached. */
export class Executor {
  /** Undefined in an editor that knows no trust, whose user is asked each time. */
  isTrusted?: boolean;

  constructor(private readonly host: Host) {}

  async execute(command: string, given: unknown): Promise<void> {
    try {
      const [uri, line = 0] = Arguments.parse(given);
      if (command === COMMANDS.fetchSource) await this.#fetchSource(uri, false);
      else if (command === COMMANDS.start) await this.#start(uri);
      else await this.#onBlock(command, uri, line + 1);
      await this.host.refresh(true);
    } catch (error) {
      this.#show(error instanceof z.ZodError ? `${command} takes a URI and a line.` : messageOf(error));
    }
  }

  tell({ root, message, needsFetch }: Parameters<WorkspaceOptions["onProblem"]>[0]): void {
    if (!needsFetch) return this.#show(message);
    if (this.isTrusted === false) return this.#show(`${message} Trust this workspace to download it.`);
    const offer = async (): Promise<void> => {
      if (!(await this.#ask(message, "Download"))) return;
      await this.#fetchSource(pathToFileURL(root).href, true);
      await this.host.refresh(true);
    };
    offer().catch((error: unknown) => this.#show(messageOf(error)));
  }

  async #onBlock(command: string, uri: string, line: number): Promise<void> {
    const { connection, inTurn, withLook, versionOf } = this.host;
    const version = versionOf(uri);
    const open = await inTurn(() => withLook(uri, (look, toEdit) => ({ look, toEdit })));
    if (!open) throw new UserError("That file is no open translation.");
    if (command === COMMANDS.accept) return acceptAt(open.look, line);
    if (command !== COMMANDS.draft) throw new UserError(`There is no command ${command}.`);
    if (!(await this.#allows(describeProvider(open.look.session.project)))) return;
    const text = await draftAt(open.look, line, () => versionOf(uri) !== version);
    const { applied } = await connection.workspace.applyEdit({ label: "Draft", edit: open.toEdit(text) });
    if (!applied) throw new UserError("The editor did not take the draft. Ask for it again, which costs nothing.");
  }

  async #start(uri: string): Promise<void> {
    const found = await this.host.inTurn(() => this.host.workspace.sessionOf(uri));
    if (!found) throw new UserError("That page is in no project.");
    await createPage(found.session.project, found.file, undefined);
  }

  async #fetchSource(uri: string, wasAsked: boolean): Promise<void> {
    const root = await this.host.workspace.rootOf(fileOf(uri) ?? "");
    if (root !== undefined && (wasAsked || (await this.#allows("download the source repository"))))
      await openProject({ cwd: root, fetchesSource: true });
  }

  async #allows(deed: string): Promise<boolean> {
    if (this.isTrusted === false)
      throw new UserError(`This would ${deed}, as the project's config says. Trust this workspace first.`);
    return (
      this.isTrusted ??
      this.#ask(`This will ${deed}, as the project's config says. Do you trust this project?`, "Allow")
    );
  }

  async #ask(question: string, title: string): Promise<boolean> {
    return (await this.host.connection.window.showWarningMessage(asText(question), { title }))?.title === title;
  }

  #show(message: string): void {
    void this.host.connection.sendNotification(ShowMessageNotification.type, {
      type: MessageType.Warning,
      message: asText(message),
    });
  }
}

/** VS Code makes a link, even to a command, of Markdown in a message. */
function asText(message: string): string {
  return `transdrift: ${visible(message.replace(/\s*\n\s*/g, " ")).replaceAll("](", "] (")}`;
}
