import { spawnSync } from "node:child_process";
import type { Files, Repo } from "../repo.js";

const STATUS: Record<string, string> = { A: "added", D: "removed", M: "modified", R: "renamed", T: "changed" };

/** A reading command that names only object ids, so that its answer cannot change. Paths may follow `--`. */
const FIXED_QUERY =
  /^(--literal-pathspecs )?(log|ls-tree|rev-parse|cat-file blob)( -(?!- |-all|-branches|-tags)\S+)*( [\da-f]{40}(\.\.[\da-f]{40}|\^\{\w+\})?)+( -- .*)?$/;

/** Plumbing over the backing repository. Only moving the checked-out branch touches its work tree. */
export class Git {
  readonly repo: Repo;
  private readonly answers = new Map<string, Buffer>();
  private readonly diffs = new Map<string, ReturnType<Git["readDiff"]>>();

  constructor(repo: Repo) {
    this.repo = repo;
    repo.git("config", "uploadpack.allowAnySHA1InWant", "true");
    repo.git("config", "uploadpack.allowFilter", "true");
  }

  /** The output, or undefined if git fails. */
  bytes(args: string[], input?: Buffer) {
    const key = JSON.stringify(args);
    if (this.answers.has(key)) return this.answers.get(key);
    const { status, stdout } = spawnSync("git", args, { cwd: this.repo.root, input, maxBuffer: 2 ** 28 });
    if (status !== 0) return undefined;
    if (FIXED_QUERY.test(args.join(" "))) this.answers.set(key, stdout);
    return stdout;
  }

  text(...args: string[]) {
    return this.bytes(args)?.toString().trimEnd();
  }

  find(name: string, type = "commit") {
    return this.text("rev-parse", "--verify", "--quiet", "--end-of-options", `${name}^{${type}}`);
  }

  isAncestor(older: string, newer: string) {
    return this.text("merge-base", "--is-ancestor", older, newer) !== undefined;
  }

  /** Makes a commit that no branch points to. */
  commit(parent: string, files: Files, message = "Edit") {
    const time = Number(this.text("log", "-1", "--format=%ct", parent)) + 60;
    const data = (content: string | Uint8Array) => [`data ${Buffer.byteLength(content)}\n`, content, "\n"];
    const stream = [
      `commit refs/scratch\ncommitter Test <test@example.com> ${time} +0000\n`,
      ...data(message),
      `from ${parent}\n`,
      ...Object.entries(files).flatMap(([path, content]) =>
        content === null
          ? [`D ${JSON.stringify(path)}\n`]
          : [`M 100644 inline ${JSON.stringify(path)}\n`, ...data(content)],
      ),
    ];
    const input = Buffer.concat(stream.map((part) => Buffer.from(part)));
    if (!this.bytes(["fast-import", "--quiet", "--force"], input)) throw new Error("git could not commit those files");
    return this.find("refs/scratch")!;
  }

  moveBranch(branch: string, sha: string) {
    if (this.text("branch", "--show-current") === branch) this.repo.git("reset", "--quiet", "--keep", sha);
    else this.repo.git("update-ref", `refs/heads/${branch}`, sha);
  }

  /** The merged tree, or undefined for a conflict. */
  mergeTree(base: string, head: string) {
    return this.text("merge-tree", "--write-tree", base, head);
  }

  /** Oldest first. */
  log(...range: string[]) {
    const records = this.text("log", "--reverse", "-z", "--format=%H%n%T%n%P%n%an%n%ae%n%cI%n%B", ...range) ?? "";
    return records
      .split("\0")
      .filter(Boolean)
      .map((record) => {
        const [sha, tree, parents, name, email, date, ...message] = record.split("\n");
        const author = { name, email, date };
        return {
          sha: sha!,
          parents: parents!.split(" ").flatMap((parent) => (parent ? [{ sha: parent }] : [])),
          commit: { author, committer: author, message: message.join("\n").trimEnd(), tree: { sha: tree } },
        };
      });
  }

  tree(...args: string[]) {
    const records = this.bytes(["--literal-pathspecs", "ls-tree", "-z", "--long", ...args])?.toString() ?? "";
    return [...records.matchAll(/(\d+) (\w+) (\w+) +(\S+)\t([^\0]+)\0/g)].map(([, mode, type, sha, size, path]) => ({
      mode: mode!,
      type: type!,
      sha: sha!,
      path: path!,
      size: size === "-" ? undefined : Number(size),
    }));
  }

  /** The files changed since the merge base of two commit ids. */
  diff(base: string, head: string) {
    const range = `${base}...${head}`;
    if (!this.diffs.has(range)) this.diffs.set(range, this.readDiff(range));
    return this.diffs.get(range)!;
  }

  private readDiff(range: string) {
    const fields = this.text("diff", "--raw", "-z", "--no-abbrev", "--find-renames", range)?.split("\0") ?? [];
    const patches = (this.bytes(["diff", "--no-color", "--find-renames", range])?.toString() ?? "").split(
      /^diff --git /m,
    );
    const files = [];
    for (let field = 0, next = 1; fields[field];) {
      const [, , before, after, [letter] = ""] = fields[field++]!.split(" ");
      const previous = letter === "R" ? fields[field++] : undefined;
      // Git prints a change of type as a deletion and an addition.
      if (letter === "T") next++;
      const patch = /^@@[^]*(?=\n)/m.exec(patches[next++] ?? "")?.[0];
      const additions = patch?.match(/^\+/gm)?.length ?? 0;
      const deletions = patch?.match(/^-/gm)?.length ?? 0;
      files.push({
        sha: letter === "D" ? before : after,
        filename: fields[field++]!,
        previous_filename: previous,
        status: STATUS[letter!],
        additions,
        deletions,
        changes: additions + deletions,
        patch,
      });
    }
    return files;
  }
}
