// Writes a hash of the built code beside it. The cache trusts only what the same code wrote.
// Also makes the binaries executable, which tsc does not.
import { createHash } from "node:crypto";
import { chmodSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const [folder = "dist"] = process.argv.slice(2);
const hash = createHash("sha1").update(readFileSync("package.json"));
for (const file of readdirSync(folder, { recursive: true }).sort()) {
  if (file.endsWith(".js")) hash.update(readFileSync(join(folder, file)));
}
writeFileSync(join(folder, "build-id"), hash.digest("hex"));

const { bin } = JSON.parse(readFileSync("package.json", "utf8"));
for (const file of Object.values(bin))
  chmodSync(
    file.replace("dist", () => folder),
    0o755,
  );
