import type { Socket } from "node:net";
import type { ChildProcessWithoutNullStreams } from "node:child_process";
import { posix } from "node:path";
import { cutOffClones, OFFLINE, runGit, startGit } from "./git.js";

const OBJECT_ID = /^[0-9a-f]{7,64}$/i;
const HEADER = /^([0-9a-f]{40,64}) (\w+) (\d+)$/;
const LINE_FEED = 10;
const LONGEST_REST_MS = 2000;
/** A name that git answers with "missing", and does not try to fetch. */
const ABSENT = "refs/transdrift/absent";

interface GitObject {
  id: string;
  type: string;
  content: Buffer;
}

interface Request {
  name: string;
  answer: (object: GitObject | null) => void;
  next?: Request;
}

/** Reads objects through one `git cat-file --batch`, which starts on first use. Close it when done. */
export class BlobReader {
  readonly #root: string;
  #git: ChildProcessWithoutNullStreams | undefined;
  #first: Request | undefined;
  #last: Request | undefined;
  #prefix: Promise<string> | undefined;
  #env: Record<string, string> = {};
  /** The objects of a partial clone that cannot fetch. Git would exit at each of the others. */
  #atHand: Set<string> | "listing" | undefined;
  #restTimer: NodeJS.Timeout | undefined;
  #header = "";
  #body: { object: GitObject; received: number } | undefined;

  constructor(root: string) {
    this.#root = root;
  }

  /** The content of each blob, or null where git lacks it. */
  async read(ids: string[]): Promise<(Uint8Array | null)[]> {
    const objects = await Promise.all(ids.map(async (id) => (OBJECT_ID.test(id) ? this.#ask(id) : null)));
    return objects.map((object) => (object?.type === "blob" ? object.content : null));
  }

  /** The blob id of a project path at a commit. Anything but a commit's hex id gives null. */
  async resolve(commit: string, path: string): Promise<string | null> {
    if (!OBJECT_ID.test(commit) || /[\0\r\n]/.test(path)) return null;
    for (const spelling of new Set([path, path.normalize("NFD")])) {
      // Git refuses a relative path in a bare repository, where the project's root is the top.
      this.#prefix ??= runGit(this.#root, ["rev-parse", "--show-prefix"]).catch(() => "");
      const fromTop = posix.join((await this.#prefix).replace(/\n$/, ""), spelling);
      if (fromTop.startsWith("../")) return null;
      const object = await this.#ask(`${commit}:${fromTop}`);
      if (object?.type === "blob") return object.id;
    }
    return null;
  }

  /** Keeps git for a read that follows soon, without keeping this process alive. */
  rest(): void {
    if (this.#first) return;
    this.#hold(false);
    clearTimeout(this.#restTimer);
    this.#restTimer = setTimeout(() => this.#first ?? this.close(), LONGEST_REST_MS).unref();
  }

  close(): void {
    this.#stop();
    while (this.#first) this.#answer(null);
  }

  #hold(isHeld: boolean): void {
    const git = this.#git;
    // The pipes of a child process are sockets.
    for (const handle of git ? [git, ...([git.stdin, git.stdout, git.stderr] as Socket[])] : [])
      handle[isHeld ? "ref" : "unref"]();
  }

  #ask(name: string): Promise<GitObject | null> {
    if (this.#restTimer && !this.#first) this.#hold(true);
    return new Promise((answer) => {
      const request = { name, answer };
      if (this.#last) this.#last.next = request;
      else this.#first = request;
      this.#last = request;
      this.#send(name);
    });
  }

  #send(name: string): void {
    if (!this.#atHand && !this.#git && cutOffClones.has(this.#root)) void this.#listObjects();
    if (this.#atHand === "listing") return;
    const isAbsent = /^[0-9a-f]{40,64}$/.test(name) && this.#atHand?.has(name) === false;
    const { stdin } = (this.#git ??= this.#start());
    if (!stdin.writableCorked) {
      stdin.cork();
      process.nextTick(() => stdin.uncork());
    }
    stdin.write(`${isAbsent ? ABSENT : name}\n`);
  }

  async #listObjects(): Promise<void> {
    this.#atHand = "listing";
    const args = ["cat-file", "--batch-all-objects", "--unordered", "--batch-check=%(objectname)"];
    this.#atHand = new Set((await runGit(this.#root, args, { env: OFFLINE }).catch(() => "")).split("\n"));
    this.#resend();
  }

  #resend(): void {
    for (let request = this.#first; request; request = request.next) this.#send(request.name);
  }

  #start(): ChildProcessWithoutNullStreams {
    const git = startGit(this.#root, ["cat-file", "--batch"], this.#env);
    let complaint = "";
    git.stderr.on("data", (chunk: Buffer) => (complaint = chunk.toString()));
    git.stdout.on("data", (chunk: Buffer) => this.#git === git && this.#receive(chunk));
    git.on("error", () => this.#git === git && this.close());
    git.on("close", () => {
      if (this.#git !== git) return;
      if (complaint.includes("promisor remote")) cutOffClones.add(this.#root);
      if (/not a git repository|dubious ownership/.test(complaint)) this.close();
      else this.#skipRequest();
    });
    return git;
  }

  /** Git exits at a damaged object, or one that a partial clone cannot fetch. The others can still be read. */
  #skipRequest(): void {
    this.#stop();
    this.#answer(null);
    // A failed fetch is not worth repeating for every object.
    this.#env = OFFLINE;
    this.#resend();
  }

  #stop(): void {
    this.#git?.stdin.destroy();
    this.#git?.stdout.destroy();
    this.#git = this.#body = undefined;
    this.#header = "";
  }

  #receive(chunk: Buffer): void {
    let offset = 0;
    while (offset < chunk.length) {
      offset = this.#body ? this.#receiveBody(this.#body, chunk, offset) : this.#receiveHeader(chunk, offset);
    }
  }

  #receiveHeader(chunk: Buffer, offset: number): number {
    const end = chunk.indexOf(LINE_FEED, offset);
    this.#header += chunk.toString("latin1", offset, end < 0 ? chunk.length : end);
    if (end < 0) return chunk.length;
    const [, id, type, size] = HEADER.exec(this.#header) ?? [];
    this.#header = "";
    if (id && type) this.#body = { object: { id, type, content: Buffer.allocUnsafeSlow(Number(size)) }, received: 0 };
    else this.#answer(null);
    return end + 1;
  }

  #receiveBody(body: { object: GitObject; received: number }, chunk: Buffer, offset: number): number {
    const { content } = body.object;
    const copied = chunk.copy(content, body.received, offset);
    body.received += copied;
    // A line feed follows the content, perhaps in the next chunk.
    if (offset + copied === chunk.length) return chunk.length;
    this.#body = undefined;
    this.#answer(body.object);
    return offset + copied + 1;
  }

  #answer(object: GitObject | null): void {
    this.#first?.answer(object);
    this.#first = this.#first?.next;
    if (!this.#first) this.#last = undefined;
  }
}

/** The size in bytes of each blob that git has at hand. A partial clone fetches nothing for it. */
export async function readSizes(root: string, ids: string[]): Promise<Map<string, number>> {
  if (ids.length === 0) return new Map();
  const options = { input: `${ids.join("\n")}\n`, env: OFFLINE };
  const output = await runGit(root, ["cat-file", "--batch-check", "--buffer"], options).catch(() => "");
  return new Map(Array.from(output.matchAll(/^(\w+) blob (\d+)$/gm), ([, id = "", size]) => [id, Number(size)]));
}
