import { existsSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { CONFIG_FILE } from "../config/config.js";
import { messageOf, NotFetched } from "../support/errors.js";
import { findRoot, findUnconfiguredRoot } from "../project/project.js";
import { realLocation } from "../storage/files/paths.js";
import { Session } from "./session.js";
import { Watched } from "./watched.js";

export interface WorkspaceOptions {
  source?: string;
  cache?: boolean;
  /** Told once of each reason why a project cannot be opened. */
  onProblem: (problem: { root: string; message: string; needsFetch: boolean }) => void;
}

interface Entry {
  openedAt: number;
  watched: Watched;
  session: Promise<Session | undefined>;
}

/** The projects that open files belong to, each opened on first use. */
export class Workspace {
  readonly #entries = new Map<string, Entry>();
  readonly #unconfigured = new Map<string, Promise<string>>();
  readonly #told = new Map<string, string>();

  constructor(private readonly options: WorkspaceOptions) {}

  /** Undefined where the URI is in no project that can be read. */
  async sessionOf(uri: string): Promise<{ session: Session; file: string } | undefined> {
    const file = fileOf(uri);
    const root = file === undefined ? undefined : await this.rootOf(file);
    if (file === undefined || root === undefined) return undefined;
    const entry = this.#entries.get(root) ?? this.#open(root);
    this.#entries.set(root, entry);
    const session = await entry.session;
    return session && { session, file };
  }

  async rootOf(file: string): Promise<string | undefined> {
    let folder = file;
    // A page that is not begun may have no folder yet.
    while (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
      if (dirname(folder) === folder) return undefined;
      folder = dirname(folder);
    }
    const configured = findRoot(folder);
    if (configured) return configured;
    const top = this.#unconfigured.get(folder) ?? findUnconfiguredRoot(folder);
    this.#unconfigured.set(folder, top);
    return top;
  }

  /** Forgets a project that was read before one of its files was made. */
  async noticeNew(uri: string): Promise<void> {
    const file = fileOf(uri);
    const root = file && (await this.rootOf(file));
    const entry = root ? this.#entries.get(root) : undefined;
    const { birthtimeMs = 0 } = (file && statSync(file, { throwIfNoEntry: false })) || {};
    if (!root || !entry || birthtimeMs < entry.openedAt) return;
    this.#entries.delete(root);
    await (await entry.session)?.close();
  }

  get hasChanged(): boolean {
    return [...this.#entries.values()].some(({ watched }) => watched.hasChanged);
  }

  /** Forgets the projects that have changed on disk, or all of them. */
  async refresh({ all = false } = {}): Promise<void> {
    for (const [root, { watched, session }] of this.#entries) {
      if (!all && !watched.hasChanged) continue;
      this.#entries.delete(root);
      await (await session)?.close();
    }
    this.#unconfigured.clear();
  }

  #open(root: string): Entry {
    const watched = new Watched();
    const opening = Session.open(root, watched, this.options).then(
      (session) => {
        this.#told.delete(root);
        return session;
      },
      (error: unknown) => {
        const message = messageOf(error);
        // Most Markdown is in no project at all, and then there is nothing to say.
        const isMeant = existsSync(join(root, CONFIG_FILE)) || existsSync(join(root, "localize.json"));
        if (isMeant && this.#told.get(root) !== message)
          this.options.onProblem({ root, message, needsFetch: error instanceof NotFetched });
        this.#told.set(root, message);
        return undefined;
      },
    );
    return { openedAt: Date.now(), watched, session: opening };
  }
}

/** Undefined for a buffer that is no file on this machine. */
export function fileOf(uri: string): string | undefined {
  try {
    return realLocation(fileURLToPath(uri));
  } catch {
    return undefined;
  }
}
