import { posix } from "node:path";
import { found, route, type Call } from "./route.js";
import { repositoryView } from "./views.js";

const MAX_INLINE_BYTES = 1024 * 1024;
const MAX_FOLDER_ENTRIES = 1000;
const MAX_TREE_ENTRIES = 100_000;

const base64 = (bytes: Buffer) => bytes.toString("base64").replace(/.{1,60}/g, "$&\n");
const wantsRaw = ({ accept }: Call<unknown>) => /\.raw\b/.test(accept);

function contents(call: Call<unknown>) {
  const { git, defaultBranch } = call.store;
  const commit = found(git.find(call.query.ref ?? defaultBranch));
  const path = call.params.path!.replace(/\/$/, "");
  const view = (entry: ReturnType<typeof git.tree>[number]) => ({
    ...entry,
    mode: undefined,
    name: posix.basename(entry.path),
    type: entry.type === "tree" ? "dir" : "file",
  });
  const entry = path ? found(git.tree(commit, "--", path)[0]) : undefined;
  if (entry?.type !== "blob") {
    return git
      .tree(commit, "--", path ? `${path}/` : ".")
      .slice(0, MAX_FOLDER_ENTRIES)
      .map(view);
  }
  const own = git.bytes(["cat-file", "blob", entry.sha])!;
  // A link to a file of the repository gives that file's content.
  const target = entry.mode === "120000" && git.tree(commit, "--", posix.join(path, "..", own.toString()))[0];
  const bytes = (target && git.bytes(["cat-file", "blob", target.sha])) || own;
  if (wantsRaw(call)) return bytes;
  const inline = bytes.length <= MAX_INLINE_BYTES;
  return { ...view(entry), encoding: inline ? "base64" : "none", content: inline ? base64(bytes) : "" };
}

export const contentRoutes = [
  route("GET", ({ store }) => ({
    ...repositoryView(store),
    allow_merge_commit: true,
    allow_squash_merge: true,
    allow_rebase_merge: true,
  })),
  route("GET contents/{path}", contents),
  route("GET git/blobs/{file_sha}", (call) => {
    const sha = found(call.store.git.find(call.params.file_sha!, "blob"));
    const bytes = call.store.git.bytes(["cat-file", "blob", sha])!;
    return wantsRaw(call) ? bytes : { sha, size: bytes.length, encoding: "base64", content: base64(bytes) };
  }),
  route("GET git/trees/{tree_sha}", ({ store, params, query }) => {
    const sha = found(store.git.find(params.tree_sha!, "tree"));
    // Any value turns recursion on, even "false".
    const tree = query.recursive === undefined ? store.git.tree(sha) : store.git.tree("-r", "-t", sha);
    return { sha, tree: tree.slice(0, MAX_TREE_ENTRIES), truncated: tree.length > MAX_TREE_ENTRIES };
  }),
  route("GET git/commits/{commit_sha}", ({ store: { git }, params }) => {
    const { sha, parents, commit } = git.log("-1", found(git.find(params.commit_sha!)))[0]!;
    return { sha, parents, ...commit };
  }),
  route("GET git/ref/{ref}", ({ store, params }) => {
    const ref = `refs/${params.ref}`;
    return { ref, object: { type: "commit", sha: found(store.git.find(ref)) } };
  }),
  route("GET branches", ({ store, page }) => {
    const lines = store.git.text("for-each-ref", "--format=%(refname:lstrip=2) %(objectname)", "refs/heads")!;
    return page([...lines.matchAll(/(\S+) (\S+)/g)]).map(([, name, sha]) => ({ name, commit: { sha } }));
  }),
  route("GET branches/{branch}", ({ store, params }) => {
    const sha = found(store.git.find(`refs/heads/${params.branch}`));
    return { name: params.branch, commit: store.git.log("-1", sha)[0] };
  }),
  route("GET compare/{basehead}", ({ store: { git }, params, page }) => {
    const [base, head] = params.basehead!.split("...").map((name) => found(git.find(name)));
    const ahead = git.log(`${base}..${found(head)}`);
    const behind = git.log(`${head}..${base}`).length;
    return {
      status: ahead.length > 0 ? (behind ? "diverged" : "ahead") : behind ? "behind" : "identical",
      ahead_by: ahead.length,
      behind_by: behind,
      total_commits: ahead.length,
      base_commit: git.log("-1", base!)[0],
      merge_base_commit: git.log("-1", found(git.text("merge-base", base!, head!)))[0],
      commits: page(ahead),
      files: git.diff(base!, head!).slice(0, 300),
    };
  }),
];
