import { createRequire } from "node:module";
import type * as Bundle from "./start.js";

// Importing these would also load all that they load on first use, such as streams and promises.
const fs = process.getBuiltinModule("node:fs");
const { hash } = process.getBuiltinModule("node:crypto");
const { cachedDataVersionTag, setFlagsFromString } = process.getBuiltinModule("node:v8");
const { Script } = process.getBuiltinModule("node:vm");

const BUNDLE = new URL("../bundle.js", import.meta.url);
/** Compiled code is trusted as the package is, so it lies there, and never in a folder that a project can fill. */
const FOLDER = new URL("../../node_modules/.cache/transdrift/", import.meta.url);
/** The tag stands for V8's version and flags, and for the processor. */
const COMPILED = new URL(String(cachedDataVersionTag()), FOLDER);
const CHECKSUM_LENGTH = 40;

type Factory = (exports: object, require: NodeJS.Require, bundleUrl: URL) => void;

let loaded: typeof Bundle | undefined;

/** Finding and compiling hundreds of modules takes longer than a cached run, so the CLI is one file, compiled once. */
export function loadBundle(): typeof Bundle {
  if (loaded) return loaded;
  const exports = {};
  (compile().runInThisContext() as Factory)(exports, createRequire(BUNDLE), BUNDLE);
  return (loaded = exports as typeof Bundle);
}

function compile(): InstanceType<typeof Script> {
  const [source, filename] = [fs.readFileSync(BUNDLE, "utf8"), BUNDLE.href];
  const build = fs.readFileSync(new URL("../build-id", import.meta.url), "latin1");
  // Two builds of Node can share a tag, as 20.19 and 20.20 do, and each crashes on the other's code.
  const node = process.version + process.execPath;
  const checksum = (data: Buffer): string => hash("sha1", build + node + hash("sha1", data));
  const stored = attempt(() => fs.readFileSync(COMPILED));
  const cachedData = stored?.subarray(CHECKSUM_LENGTH);
  // V8 checks neither that the data is whole, nor that it came from this source.
  if (cachedData && stored?.toString("latin1", 0, CHECKSUM_LENGTH) === checksum(cachedData))
    return new Script(source, { filename, cachedData });
  if (!attempt(() => (fs.mkdirSync(FOLDER, { recursive: true }), fs.accessSync(FOLDER, fs.constants.W_OK), true)))
    return new Script(source, { filename });

  // V8 would compile each function on its first call, and so keep only what this run uses.
  setFlagsFromString("--no-lazy");
  const script = new Script(source, { filename });
  setFlagsFromString("--lazy");
  const data = script.createCachedData();
  // A write that is cut short, or meets another, fails its checksum and is made again.
  attempt(() => fs.writeFileSync(COMPILED, Buffer.concat([Buffer.from(checksum(data)), data])));
  return script;
}

/** Without the compiled code, a run is only slower. */
function attempt<Value>(action: () => Value): Value | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
